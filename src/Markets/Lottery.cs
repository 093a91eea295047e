namespace Constrained.Markets;

/// <summary>
/// Lottery numbers that depend on the seed and the names alone; the lower number wins.
/// Published assignments rest on these bits, so they must never change.
/// </summary>
internal static class Lottery
{
    public const ulong Golden = 0x9E3779B97F4A7C15;

    public static ulong Ticket(long seed, string name)
    {
        var state = Mix((ulong)seed);
        foreach (var unit in name)
            state = Mix(state ^ unit);
        return state;
    }

    /// <summary>The number of <paramref name="entry"/> in the separate draw that <paramref name="owner"/> holds.</summary>
    public static ulong InDrawOf(ulong owner, ulong entry) => Mix(Mix(owner) ^ entry);

    /// <summary>One step of SplitMix64.</summary>
    public static ulong Mix(ulong state)
    {
        state += Golden;
        state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        state = (state ^ (state >> 27)) * 0x94D049BB133111EB;
        return state ^ (state >> 31);
    }
}
