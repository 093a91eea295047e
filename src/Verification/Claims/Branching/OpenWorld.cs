using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>Of the long lists that an evaluation asks for, the one that gets a member, and which. The others are empty.</summary>
internal readonly record struct ChosenMember(int List, int Member = 0)
{
    public static ChosenMember Whole => new(-2);

    public static ChosenMember None => new(-1);

    /// <summary>Whether a lie is only set up, and its list left empty too.</summary>
    public bool IsWithheld { get; init; }

    /// <summary>If set, the mechanism under test is taken to give this after the lie.</summary>
    public Assignment? Outcome { get; init; }
}

/// <summary>An undecided market as definitions see it. Lies and promotions come only one at a time; see <see cref="Splitting"/>.</summary>
internal sealed class OpenWorld : World
{
    private readonly OpenMarket market;
    private readonly OpenQuotas quotas;
    private readonly Form? tested;
    private readonly OpenReport truth;
    private readonly OpenReport lie;
    private readonly int[][] members;

    private ChosenMember choice;
    private int listsAsked;
    private Assignment? truthfulOutcome;

    public OpenWorld(OpenMarket market, Form? tested)
    {
        this.market = market;
        this.tested = tested;
        quotas = market.Quotas;
        truth = new(market);
        lie = new(market.Copy());
        members = Array.ConvertAll(quotas.Fixed.Regions, region => region.Schools);
        Resize(market.Students, market.Schools, members.Length);
    }

    public override Report Truth => truth;

    /// <summary>How many members the chosen list could have in the last evaluation; 0 if that did not ask for it.</summary>
    public int MembersOfChosen { get; private set; }

    /// <summary>The lie or promotion that was the last evaluation's chosen member, if it was one.</summary>
    public OpenMarket? Lied { get; private set; }

    // Feasible or not.
    private (Seating Seating, Assignment Assignment)[] AllAssignments =>
        field ??= [
            .. Combinatorics
                .Tuples(market.Students, _ => Combinatorics.Between(Matching.None, market.Schools - 1))
                .Select(schoolOf => new Assignment(schoolOf, market.Schools))
                .Select(assignment => (Seating.Of(assignment), assignment)),
        ];

    public Assignment ToAssignment(Seating seating) => new(seating.ToSchools(market.Students), market.Schools);

    /// <summary>What the mechanism under test gives in the whole present class.</summary>
    public void SetOutcome(Assignment outcome) => truthfulOutcome = outcome;

    /// <summary>Evaluates it with its long lists cut down as chosen, splitting the present class as far as it reads.</summary>
    public bool Holds(Definition definition, Assignment? matching, ChosenMember chosen)
    {
        choice = chosen;
        listsAsked = 0;
        MembersOfChosen = 0;
        Lied = null;
        Cancellation = market.Known.Cancellation;
        return definition.Holds(this, matching);
    }

    public bool IsFeasible(int member) => market.IsFeasible(AllAssignments[member].Seating);

    public override bool Acceptable(int student, int school) => market.Acceptable(student, school);

    public override bool Prefers(int student, int better, int worse) => market.Prefers(student, better, worse);

    public override bool Outranks(int school, int higher, int lower) => market.Outranks(school, higher, lower);

    public override bool Ahead(int earlier, int later) => market.Ahead(earlier, later);

    public override int Rank(int student, int school) => market.Rank(student, school);

    public override int TypeOf(int student) => quotas.Fixed.Roster.TypeOf(student);

    public override int Target(int school) => quotas.Target[school].Decide();

    public override bool MayClose(int school) => quotas.Fixed.MayClose[school];

    public override int[] Members(int region) => members[region];

    public override int Quota(QuotaKind kind, int index) =>
        IsUnlimited(kind, index) ? market.Students + 1 : QuotaOf(kind, index).Decide();

    public override bool QuotaAtLeast(QuotaKind kind, int index, long seats) =>
        IsUnlimited(kind, index)
            ? seats <= market.Students + 1
            : seats <= int.MaxValue && QuotaOf(kind, index).IsAtLeast((int)Math.Max(seats, 0));

    public override int RegionLoad(Assignment matching, int region) =>
        Seating.Of(matching).CountIn(quotas.Places[region]);

    public override bool Has(Properties property, Assignment matching) => market.Has(property, Seating.Of(matching));

    public override long ValueOf(Measure measure, Assignment matching) => market.ValueOf(measure, Seating.Of(matching));

    public override IEnumerable<Assignment> Matchings()
    {
        if (choice == ChosenMember.Whole)
            return AllAssignments.Where(each => market.IsFeasible(each.Seating)).Select(each => each.Assignment);
        if (!IsChosen(AllAssignments.Length))
            return [];
        var (seating, assignment) = AllAssignments[choice.Member];
        return market.IsFeasible(seating) ? [assignment] : [];
    }

    public override Assignment Outcome(Mechanism? mechanism, Report report)
    {
        var open = (OpenReport)report;
        if (mechanism is not null)
            return ToAssignment(Form.Of(mechanism)!.Run(open.Market));
        return open == truth ? truthfulOutcome! : open.Outcome ??= ToAssignment(tested!.Run(open.Market));
    }

    public override bool Same(Report first, Report second)
    {
        bool Agree(OpenList told, OpenList own) =>
            told == own || told.Decide(market.Known).IsSameAs(own.Decide(market.Known));
        return first == second
            || Enum.GetValues<Side>()
                .All(side => lie.Market.ListsOf(side).Zip(market.ListsOf(side), Agree).All(same => same));
    }

    public override IEnumerable<Report> StudentLies(Report report, int[] students) =>
        Lies(Side.Students, students, market.Lists.StudentLies);

    public override IEnumerable<Report> SchoolLies(Report report, int[] schools) =>
        Lies(Side.Schools, schools, market.Lists.SchoolLies);

    public override IEnumerable<Report> Promotions(Report report, int student)
    {
        if (!IsChosen(market.Schools))
            return [];
        var list = market.Priorities[choice.Member];
        if (!list.Lists(market.Known, student) || list.IsAt(market.Known, student, 0))
            return [];
        lie.Market.TellTruth();
        lie.Market.Priorities[choice.Member] = list.Promoted(student);
        return Told();
    }

    // One member stands for all the lies, since its false lists are undecided too.
    private Report[] Lies(Side side, int[] liars, OpenList[] reports)
    {
        if (!IsChosen(1))
            return [];
        lie.Market.TellTruth();
        foreach (var liar in liars)
            lie.Market.ListsOf(side)[liar] = reports[liar];
        return Told();
    }

    private Report[] Told()
    {
        Lied = lie.Market;
        lie.Outcome = choice.Outcome;
        return choice.IsWithheld ? [] : lie.Alone;
    }

    private bool IsChosen(int count)
    {
        if (listsAsked++ != choice.List)
            return false;
        MembersOfChosen = count;
        return choice.Member < count;
    }

    private bool IsUnlimited(QuotaKind kind, int index) =>
        kind == QuotaKind.RegionCapacity && !quotas.Fixed.Regions[index].HasCapacity;

    private OpenQuota QuotaOf(QuotaKind kind, int index) =>
        kind switch
        {
            QuotaKind.SchoolCapacity => quotas.Capacity[index],
            QuotaKind.SchoolMinimum => quotas.Minimum[index],
            QuotaKind.RegionCapacity => quotas.RegionCapacity[index],
            _ => quotas.RegionMinimum[index],
        };

    private sealed class OpenReport(OpenMarket market) : Report
    {
        public OpenMarket Market => market;

        public Assignment? Outcome { get; set; }

        public Report[] Alone => field ??= [this];
    }
}
