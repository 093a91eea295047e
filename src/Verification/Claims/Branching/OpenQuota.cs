using System.Runtime.CompilerServices;

namespace Constrained.Verification;

/// <summary>One number of the quotas while it is undecided.</summary>
internal sealed class OpenQuota
{
    private readonly Knowledge known;
    private readonly int least;
    private readonly int most;

    // Whether it is at least least + 1, least + 2, ...
    private readonly Query[] atLeast = [];

    public OpenQuota(Knowledge known, int constant)
    {
        this.known = known;
        least = constant;
        most = constant;
    }

    public OpenQuota(Knowledge known, Unknown unknown, int[] byValue)
    {
        this.known = known;
        least = byValue.Min();
        most = byValue.Max();
        atLeast =
        [
            .. Combinatorics
                .Between(least + 1, most)
                .Select(seats => new Query(unknown, value => byValue[value] >= seats)),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAtLeast(int seats) => seats <= least || (seats <= most && known.Ask(atLeast[seats - least - 1]));

    public bool IsAtMost(int seats) => !IsAtLeast(seats + 1);

    /// <summary>Splits the class until the number is known.</summary>
    public int Decide()
    {
        var value = least;
        while (value < most && IsAtLeast(value + 1))
            value++;
        return value;
    }
}
