namespace Constrained.Markets;

/// <summary>SplitMix64. Unlike System.Random, its sequence is the same on every platform and in every release.</summary>
internal sealed class SeededRandom(ulong state)
{
    /// <summary>A generator for one of many independent parts, so that the parts can be drawn in any order.</summary>
    public static SeededRandom For(long seed, long part) =>
        new(Lottery.InDrawOf((ulong)seed, Lottery.Mix((ulong)part)));

    public ulong Next()
    {
        var value = Lottery.Mix(state);
        state += Lottery.Golden;
        return value;
    }

    /// <summary>From 0 up to, but not including, the bound.</summary>
    public int Below(int bound) => (int)Math.BigMul(Next(), (ulong)bound, out _);

    /// <summary>Uniform in [0, 1).</summary>
    public double Uniform() => (Next() >> 11) * (1.0 / (1UL << 53));

    /// <summary>The numbers below <paramref name="count"/> in random order.</summary>
    public int[] Permutation(int count)
    {
        var items = new int[count];
        for (var index = 0; index < count; index++)
        {
            var other = Below(index + 1);
            items[index] = items[other];
            items[other] = index;
        }
        return items;
    }
}
