using Constrained.Markets;
using Constrained.Verification;
using static Constrained.Verification.Formula;

namespace Constrained.Solver;

/// <summary>The literals that say which quotas bind, whoever wants to move.</summary>
internal sealed class QuotaLevels
{
    private readonly Formula formula;

    public QuotaLevels(MatchingEncoding matching, bool strong)
    {
        formula = matching.Formula;
        var quotas = matching.Market.Quotas;
        Refuses = new int[quotas.Capacity.Length];
        Keeps = new int[quotas.Capacity.Length];
        RegionFull = new int[quotas.Regions.Length];
        RegionTight = new int[quotas.Regions.Length];
        for (var school = 0; school < Refuses.Length; school++)
        {
            var (full, tight) = Levels(matching.Seats(school), BindingMinimum(quotas, school), quotas.Capacity[school]);
            // Under strong nonwastefulness, whether a ceiling fits depends on the seat that she leaves.
            var noCeiling = strong ? False : -(matching.Ceilings?.TakesOneMore(school) ?? True);
            var tooLarge = matching.Ratio?.CannotGrow(school) ?? False;
            Refuses[school] = Either(full, -matching.Open[school], noCeiling, tooLarge);
            Keeps[school] = Either(tight, matching.Ratio?.CannotShrink(school) ?? False);
        }
        foreach (var (index, region) in quotas.Regions.Index())
        {
            var levels = Levels(matching.RegionSeats(index), region.Minimum, region.Capacity);
            RegionFull[index] = levels.Full;
            RegionTight[index] = levels.Tight;
        }
    }

    /// <summary>For each school: it can take nobody more, wherever she comes from.</summary>
    public int[] Refuses { get; }

    /// <summary>For each school: nobody can leave it, wherever she goes.</summary>
    public int[] Keeps { get; }

    public int[] RegionFull { get; }

    /// <summary>For each region: it is at its positive minimum.</summary>
    public int[] RegionTight { get; }

    // The last student may leave a school that may close.
    private static int BindingMinimum(Quotas quotas, int school) =>
        quotas.MayClose[school] && quotas.MinimumIfOpen[school] == 1 ? 0 : quotas.MinimumIfOpen[school];

    private int Either(int usual, params int[] others) =>
        others.All(other => other == False) ? usual : formula.Or([usual, .. others]);

    private (int Full, int Tight) Levels(int[] seats, int minimum, int capacity)
    {
        var full =
            capacity == 0 ? True
            : capacity > seats.Length ? False
            : formula.NewVariable();
        var tight = minimum == 0 ? False : formula.NewVariable();
        formula.AtLeast(capacity, seats, when: full);
        formula.AtMost(minimum, seats, when: tight);
        if (full is not (True or False))
            formula.AtMost(capacity - 1, seats, when: -full);
        if (tight != False)
            formula.AtLeast(minimum + 1L, seats, when: -tight);
        if (minimum < capacity)
            formula.Clause(-full, -tight);
        return (full, tight);
    }
}
