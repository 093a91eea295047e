using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The schools' loads, summed up so that one move is tested against ceilings or a ratio without a pass over the schools.</summary>
internal sealed class LoadProfile
{
    private readonly int[] loads;
    private readonly int[][] ceilings;

    /// <summary>For each ceiling, how many students would have to go for the loads to fit under it.</summary>
    private readonly int[] excess;

    private readonly int atLeast;
    private readonly int atGreatest;

    public LoadProfile(Quotas quotas, int[] loads)
    {
        this.loads = loads;
        ceilings = quotas.Ceilings;
        excess = new int[ceilings.Length];
        for (var ceiling = 0; ceiling < ceilings.Length; ceiling++)
        {
            for (var school = 0; school < loads.Length; school++)
                excess[ceiling] += Math.Max(0, loads[school] - ceilings[ceiling][school]);
        }
        Least = loads.Length == 0 ? 0 : loads.Min();
        Greatest = loads.Length == 0 ? 0 : loads.Max();
        atLeast = loads.AsSpan().Count(Least);
        atGreatest = loads.AsSpan().Count(Greatest);
    }

    public int Least { get; }

    public int Greatest { get; }

    /// <summary>Whether the loads fit under a ceiling once a student has gone from a school, or from none, to another.</summary>
    public bool FitsCeilingAfter(int from, int to)
    {
        for (var ceiling = 0; ceiling < ceilings.Length; ceiling++)
        {
            var seats = ceilings[ceiling];
            var relieved = from != Matching.None && loads[from] > seats[from] ? 1 : 0;
            if (excess[ceiling] == relieved && loads[to] < seats[to])
                return true;
        }
        return false;
    }

    /// <summary>Whether the ratio holds once a student has gone from a school, or from none, to another.</summary>
    public bool KeepsRatioAfter(Ratio ratio, int from, int to)
    {
        var least = loads[to] == Least && atLeast == 1 ? Least + 1 : Least;
        var greatest = Greatest;
        if (from != Matching.None)
        {
            least = Math.Min(least, loads[from] - 1);
            if (loads[from] == Greatest && atGreatest == 1)
                greatest--;
        }
        return ratio.Allows(least, Math.Max(greatest, loads[to] + 1));
    }
}
