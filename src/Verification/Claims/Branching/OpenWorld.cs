using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>An undecided market as definitions see it. Lies and promotions come only one at a time; see <see cref="Splitting"/>.</summary>
internal sealed class OpenWorld : World
{
    private const int Whole = -2;
    private const int NoList = -1;

    private readonly OpenMarket market;
    private readonly OpenQuotas quotas;
    private readonly Form? tested;
    private readonly OpenReport truth;
    private readonly OpenReport lie;
    private readonly int[][] members;

    // Of the long lists that an evaluation asks for, the one that gets a member, and which member.
    private int chosenList = Whole;
    private int chosenMember;
    private int listsAsked;
    private int membersOfChosen;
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

    /// <summary>Evaluates it as it stands, splitting the present class as far as it reads.</summary>
    public bool Holds(Definition definition, Assignment? matching) => Evaluate(definition, matching, Whole);

    /// <summary>Evaluates a definition that splits with its long lists empty, which is necessary for it to hold.</summary>
    public bool HoldsOfNone(Definition definition, Assignment? matching) => Evaluate(definition, matching, NoList);

    /// <summary>Whether it holds with each member of each long list, throughout the present class.</summary>
    public bool HoldsOfEach(Definition definition, Assignment? matching)
    {
        for (var list = 0; ; list++)
        {
            var mostMembers = 0;
            for (chosenMember = 0; chosenMember == 0 || chosenMember < mostMembers; chosenMember++)
            {
                foreach (var _ in market.Known.Classes())
                {
                    if (!Evaluate(definition, matching, list))
                        return false;
                    mostMembers = Math.Max(mostMembers, membersOfChosen);
                }
            }

            // No class came to ask for so many lists.
            if (mostMembers == 0)
                return true;
        }
    }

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
        if (chosenList == Whole)
            return AllAssignments.Where(each => market.IsFeasible(each.Seating)).Select(each => each.Assignment);
        if (!IsChosen(AllAssignments.Length))
            return [];
        var (seating, assignment) = AllAssignments[chosenMember];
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
        var list = market.Priorities[chosenMember];
        if (!list.Lists(market.Known, student) || list.IsAt(market.Known, student, 0))
            return [];
        lie.Reset();
        lie.Market.Priorities[chosenMember] = list.Promoted(student);
        return lie.Alone;
    }

    // One member stands for all the lies, since its false lists are undecided too.
    private Report[] Lies(Side side, int[] liars, OpenList[] reports)
    {
        if (!IsChosen(1))
            return [];
        lie.Reset();
        foreach (var liar in liars)
            lie.Market.ListsOf(side)[liar] = reports[liar];
        return lie.Alone;
    }

    private bool Evaluate(Definition definition, Assignment? matching, int list)
    {
        chosenList = list;
        listsAsked = 0;
        membersOfChosen = 0;
        Cancellation = market.Known.Cancellation;
        return definition.Holds(this, matching);
    }

    private bool IsChosen(int count)
    {
        if (listsAsked++ != chosenList)
            return false;
        membersOfChosen = count;
        return chosenMember < count;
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

        public void Reset()
        {
            market.TellTruth();
            Outcome = null;
        }
    }
}
