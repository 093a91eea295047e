using System.Collections.Concurrent;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>The strict lists over so many partners, numbered. The complete ones come first.</summary>
internal sealed class ListNumbering
{
    private static readonly ConcurrentDictionary<(int Partners, bool Partial), ListNumbering> Made = [];

    private readonly int[][] lists;
    private readonly Dictionary<int, int> numberOf;

    // For each list and partner, None first: the set of partners above, one bit each.
    private readonly byte[] above;
    private readonly int width;

    private ListNumbering(int partners, bool partial)
    {
        lists = StrictLists.All(partners, partial);
        numberOf = lists.Index().ToDictionary(each => KeyOf(each.Item), each => each.Index);
        width = partners + 1;
        above = new byte[lists.Length * width];
        for (var entry = 0; entry < above.Length; entry++)
        {
            foreach (var better in lists[entry / width].Above((entry % width) - 1))
                above[entry] |= Bit(better);
        }
    }

    public int Count => lists.Length;

    public int[] this[int number] => lists[number];

    public static ListNumbering Of(int partners, bool partial) =>
        Made.GetOrAdd((partners, partial), key => new ListNumbering(key.Partners, key.Partial));

    /// <summary>The set of this partner alone; empty for none.</summary>
    public static byte Bit(int partner) => (byte)(partner < 0 ? 0 : 1 << partner);

    public int NumberOf(ReadOnlySpan<int> list) => numberOf[KeyOf(list)];

    /// <summary>The partners that the owner of the list prefers to this one, or to none.</summary>
    public byte Above(int number, int partner) => above[(number * width) + partner + 1];

    private static int KeyOf(ReadOnlySpan<int> list)
    {
        var key = 0;
        foreach (var partner in list)
            key = (key * (ProfileSpace.LongestSide + 1)) + partner + 1;
        return key;
    }
}
