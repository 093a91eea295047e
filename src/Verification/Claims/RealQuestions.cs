using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The answers that one real market gives.</summary>
internal sealed class RealQuestions(Market market) : MarketQuestions(market.StudentCount, market.Quotas)
{
    private readonly Quotas quotas = market.Quotas;

    public override int Choice(int student, int position) =>
        position < market.Preferences.Length(student) ? market.Preferences[student][position] : None;

    public override bool Acceptable(int student, int school) =>
        market.Preferences.IndexOf(student, school) is >= 0 and var pair && market.IsAcceptable(pair);

    public override bool Outranks(int school, int student, int other) =>
        PriorityOf(school, student) < PriorityOf(school, other);

    public override int OnMasterList(int position) => market.SchoolLists.Master.Items[position];

    public override bool HasSeats(int school, int seats) => quotas.Capacity[school] >= seats;

    public override bool RegionHasSeats(int region, int seats) => quotas.Regions[region].Capacity >= seats;

    public override int Minimum(int school) => quotas.MinimumIfOpen[school];

    public override int Target(int school) => Math.Max(quotas.Target[school], 0);

    public override bool WithinCaps(int[] schoolOf)
    {
        var placement = new Placement(market, Checked(schoolOf));
        return placement.InSchool.Index().All(school => HasSeats(school.Index, school.Item))
            && placement.InRegion.Index().All(region => RegionHasSeats(region.Index, region.Item))
            && quotas.FitsCeiling(placement.InSchool);
    }

    private int PriorityOf(int school, int student)
    {
        var (lists, list) = market.SchoolLists.Of(school);
        return lists.IndexOf(list, student) is >= 0 and var entry && market.Roster.IsEligible(student, school)
            ? lists.Rank(list, entry)
            : Market.NotListed;
    }
}
