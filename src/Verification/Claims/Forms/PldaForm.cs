using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The sets that can be kept form a matroid, so the scan drops the last application whose removal makes room.</summary>
internal sealed class PldaForm : ProposalForm
{
    protected override int Rejected(OpenMarket market, in Proposals run, int school)
    {
        if (!market.Quotas.SchoolAllows(run.Held, school))
            return LowestAt(market, run, school);
        if (CanKeep(market, run.Held))
            return Matching.None;
        Set givers = default;
        foreach (var other in market.AllSchools)
        {
            var held = run.Held.At(other);
            if (other == school || (!held.IsEmpty && CanKeep(market, run.Held.Without(held.First))))
                givers = givers.With(other);
        }

        return givers.Count == 1 ? LowestAt(market, run, school) : LastInScan(market, run, givers);
    }

    private static int LastInScan(OpenMarket market, in Proposals run, Set schools)
    {
        var last = Matching.None;
        var lastPosition = 0;
        foreach (var school in schools)
        {
            var student = LowestAt(market, run, school);
            var position = market.Priorities[school].PositionOf(market.Known, student);
            if (position < lastPosition)
                continue;
            last = student;
            lastPosition = position;
        }

        return last;
    }

    // A node of the tree needs what its children do, each counting at least its minimum.
    private static bool CanKeep(OpenMarket market, Seating held)
    {
        var quotas = market.Quotas;
        if (quotas.Fixed.Ceilings.Length > 0)
            return quotas.FitsCeiling(held);
        var tree = quotas.Fixed.Tree!;
        Span<int> need = stackalloc int[tree.Root + 1];
        foreach (var node in tree.BottomUp)
        {
            var region = node - market.Schools;
            if (region >= 0 && !quotas.RegionCapacity[region].IsAtLeast(need[node]))
                return false;
            need[tree.Parent[node]] +=
                region < 0
                    ? Math.Max(held.Load(node), quotas.HardMinimum[node].Decide())
                    : Math.Max(need[node], quotas.RegionMinimum[region].Decide());
        }

        return need[tree.Root] <= market.Students;
    }
}
