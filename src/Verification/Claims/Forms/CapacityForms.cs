using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class DaForm : ProposalForm
{
    protected override int Rejected(OpenMarket market, in Proposals run, int school) =>
        market.Quotas.SchoolAllows(run.Held, school) ? Matching.None : LowestAt(market, run, school);
}

/// <summary>Deferred acceptance under the caps in its notes, whatever the quotas.</summary>
internal class CappedForm : ProposalForm
{
    private static readonly CappedForm Plain = new();

    public static Seating Under(OpenMarket market, Caps caps, Set students) =>
        Plain.Finish(market, Plain.Start(market, new() { Waiting = students, Notes = caps.Bits })).Held;

    protected sealed override int Rejected(OpenMarket market, in Proposals run, int school) =>
        run.Held.Load(school) <= new Caps(run.Notes)[school] ? Matching.None : LowestAt(market, run, school);
}

/// <summary>No cap is raised above the number of students, since more would change nothing.</summary>
internal sealed class AcdaForm : CappedForm
{
    protected override ulong FirstNotes(OpenMarket market)
    {
        var quotas = market.Quotas;
        if (quotas.Fixed.HasTargets && quotas.Fixed.Ratio is null)
            return Targets(market).Bits;
        Caps caps = default;
        var spare = market.Students;
        foreach (var school in market.AllSchools)
        {
            var minimum = quotas.HardMinimum[school].Decide();
            caps = caps.Plus(school, minimum);
            spare -= minimum;
        }

        if (spare < market.Students || quotas.Fixed.Ratio is not null)
            return Dealt(market, caps, market.AllSchools, new(market.Known, spare)).Bits;
        var outside = market.AllSchools;
        for (var region = 0; region < quotas.Members.Length; region++)
        {
            if (!quotas.Fixed.Regions[region].HasCapacity)
                continue;
            caps = Dealt(market, caps, quotas.Members[region], quotas.RegionCapacity[region]);
            outside -= quotas.Members[region];
        }

        return Dealt(market, caps, outside, new(market.Known, int.MaxValue)).Bits;
    }

    private static Caps Targets(OpenMarket market)
    {
        var quotas = market.Quotas;
        Caps caps = default;
        foreach (var school in market.AllSchools)
        {
            var seats =
                quotas.Fixed.Target[school] == Quotas.NoTarget ? quotas.Capacity[school] : quotas.Target[school];
            caps = caps.Plus(school, Math.Min(seats.Decide(), market.Students));
        }

        return caps;
    }

    private static Caps Dealt(OpenMarket market, Caps caps, Set schools, OpenQuota seats)
    {
        var dealt = 0;
        while (!schools.IsEmpty)
        {
            foreach (var school in schools)
            {
                if (!seats.IsAtLeast(dealt + 1))
                    return caps;
                if (caps[school] == market.Students || market.Quotas.Capacity[school].IsAtMost(caps[school]))
                {
                    schools = schools.Without(school);
                    continue;
                }

                caps = caps.Plus(school, 1);
                dealt++;
            }
        }

        return caps;
    }
}

internal sealed class QuotaDaForm : ProposalForm
{
    protected override int Rejected(OpenMarket market, in Proposals run, int school)
    {
        var quotas = market.Quotas;
        foreach (var region in quotas.Fixed.RegionsOf[school])
        {
            if (!quotas.RegionAllows(run.Held, region))
                return market.Lowest(school, run.Held.At(school) & quotas.Places[region].At(school));
        }

        return quotas.SchoolAllows(run.Held, school) ? Matching.None : LowestAt(market, run, school);
    }
}

internal sealed class ReserveDaForm : ProposalForm
{
    // The lowest student of a type is safe exactly if all of that type fit in its reserve.
    protected override int Rejected(OpenMarket market, in Proposals run, int school)
    {
        var quotas = market.Quotas;
        if (quotas.SchoolAllows(run.Held, school))
            return Matching.None;
        var exposed = run.Held.At(school);
        for (var type = 0; type < quotas.OfType.Length; type++)
        {
            var ofType = exposed & quotas.OfType[type];
            if (quotas.Reserve[school][type].IsAtLeast(ofType.Count))
                exposed -= ofType;
        }

        return market.Lowest(school, exposed);
    }
}
