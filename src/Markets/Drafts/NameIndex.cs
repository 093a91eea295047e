using System.Runtime.CompilerServices;

namespace Constrained.Markets;

/// <summary>
/// Numbers names in the order first seen. Looking names up is most of the time of reading a large market, and
/// a dictionary of strings misses the cache three times for each. Here a short name is its own key and costs one miss.
/// </summary>
internal sealed class NameIndex
{
    public const int Absent = -1;

    private const ulong Hashed = 1UL << 63;

    // Open addressing, at most half full. No name has the key 0.
    private (ulong Key, int Id)[] slots = new (ulong, int)[16];
    private int shift = 60;

    public List<string> Names { get; } = [];

    /// <summary>Up to eight ASCII characters, packed; for any other name a hash, which <see cref="IsExact"/> tells apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf(ReadOnlySpan<char> name)
    {
        var key = 0UL;
        for (var index = name.Length <= 8 ? name.Length - 1 : -1; index >= 0 && key < Hashed; index--)
            key = name[index] is > '\0' and < '\x80' ? (key << 8) | name[index] : Hashed;
        return key is > 0 and < Hashed ? key : Hashed | (uint)string.GetHashCode(name, StringComparison.Ordinal);
    }

    public static bool IsExact(ulong key) => key < Hashed;

    /// <summary>The name that an exact key holds.</summary>
    public static string Unpack(ulong key) =>
        string.Create(sizeof(ulong) - ((int)ulong.LeadingZeroCount(key) / 8), key, (text, packed) =>
        {
            for (var index = 0; index < text.Length; index++)
                text[index] = (char)(byte)(packed >> (8 * index));
        });

    /// <summary>The id, or <see cref="Absent"/>. The name is read only if the key is not exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ulong key, ReadOnlySpan<char> name)
    {
        for (var slot = Home(key); slots[slot].Key != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            if (slots[slot].Key == key && (IsExact(key) || name.SequenceEqual(Names[slots[slot].Id])))
                return slots[slot].Id;
        }
        return Absent;
    }

    /// <summary>Adds a name that is absent, and returns its id.</summary>
    public int Add(ulong key, string name)
    {
        if (2 * Names.Count >= slots.Length)
        {
            var old = slots;
            slots = new (ulong, int)[2 * old.Length];
            shift--;
            foreach (var entry in old)
            {
                if (entry.Key != 0)
                    Place(entry);
            }
        }
        Place((key, Names.Count));
        Names.Add(name);
        return Names.Count - 1;
    }

    private int Home(ulong key) => (int)(((key ^ (key >> 29)) * Lottery.Golden) >> shift);

    private void Place((ulong Key, int Id) entry)
    {
        var slot = Home(entry.Key);
        while (slots[slot].Key != 0)
            slot = (slot + 1) & (slots.Length - 1);
        slots[slot] = entry;
    }
}
