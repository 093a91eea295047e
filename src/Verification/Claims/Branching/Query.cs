namespace Constrained.Verification;

/// <summary>Something undecided, such as one student's list. It has one bit in <see cref="Knowledge"/> for each possible value.</summary>
internal readonly record struct Unknown(int FirstBit, int Values)
{
    public const int WordBits = 64;

    public int End => FirstBit + Values;

    /// <summary>An unknown at this bit or after it. A small one never straddles two words, so that asking about it reads one.</summary>
    public static Unknown After(int bit, int values)
    {
        var room = WordBits - (bit % WordBits);
        return new(values <= room || room == WordBits ? bit : bit + room, values);
    }
}

/// <summary>A yes-or-no question about one unknown, as the values that give each answer.</summary>
internal sealed class Query
{
    public Query(Unknown unknown, Func<int, bool> isYes)
    {
        Word = unknown.FirstBit / Unknown.WordBits;
        var words = Masks.Padded(((unknown.End - 1) / Unknown.WordBits) - Word + 1);
        Yes = new ulong[words];
        No = new ulong[words];
        for (var value = 0; value < unknown.Values; value++)
        {
            var bit = unknown.FirstBit + value;
            (isYes(value) ? Yes : No)[(bit / Unknown.WordBits) - Word] |= 1UL << bit;
        }

        IsWide = words > 1;
        FirstYes = Yes[0];
        FirstNo = No[0];
    }

    /// <summary>The word of <see cref="Knowledge"/> at which the masks start.</summary>
    public int Word { get; }

    public ulong[] Yes { get; }

    public ulong[] No { get; }

    /// <summary>Whether the masks have more words than <see cref="FirstYes"/> and <see cref="FirstNo"/>.</summary>
    public bool IsWide { get; }

    public ulong FirstYes { get; }

    public ulong FirstNo { get; }
}
