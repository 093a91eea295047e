using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The schools of a pool take turns beyond their reserved seats, so a pool over its limit gives up the last seat taken.</summary>
internal abstract class TurnTakingForm : ProposalForm
{
    protected static int LastToTake(OpenMarket market, in Proposals run, Set pool, OpenQuota[] reserved)
    {
        var loser = Matching.None;
        var mostTurns = 1;
        foreach (var school in pool)
        {
            var load = run.Held.Load(school);
            if (load < mostTurns || !reserved[school].IsAtMost(load - mostTurns))
                continue;
            loser = school;
            mostTurns = load - reserved[school].Decide();
        }

        return LowestAt(market, run, loser);
    }
}

internal sealed class FdaForm : TurnTakingForm
{
    protected override int Rejected(OpenMarket market, in Proposals run, int school)
    {
        var quotas = market.Quotas;
        if (!quotas.SchoolAllows(run.Held, school))
            return LowestAt(market, run, school);
        return quotas.Fixed.RegionsOf[school] is [var region] && !quotas.RegionAllows(run.Held, region)
            ? LastToTake(market, run, quotas.Members[region], quotas.Target)
            : Matching.None;
    }
}

internal sealed class EsdaForm : TurnTakingForm
{
    // The extended seats are within n − Σminimum exactly if the minimums can still be met by the n students.
    protected override int Rejected(OpenMarket market, in Proposals run, int school)
    {
        var quotas = market.Quotas;
        if (!quotas.SchoolAllows(run.Held, school))
            return LowestAt(market, run, school);
        var needed = run.Held.Count + quotas.Unmet(run.Held);
        return needed <= market.Students
            ? Matching.None
            : LastToTake(market, run, market.AllSchools, quotas.HardMinimum);
    }
}
