using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// What a certificate may assume, derived from the market, the required properties and the bounds on measures alone.
/// Each variable states a fact about a matching, and each constraint is true of every feasible matching with those
/// properties and within those bounds. So if the constraints contradict each other, there is no such matching.
/// Saved certificates refer to variables and constraints by number: any change here needs a new format.
/// </summary>
internal sealed partial class Premises
{
    /// <summary>The properties that the premises state.</summary>
    public const Properties CoveredProperties =
        Properties.Fair
        | Properties.Nonwasteful
        | Properties.StronglyNonwasteful
        | Properties.EveryoneAssigned
        | Properties.MasterListFair;

    // Another kind could excuse a claim or relax a quota, and the premises would then be false of some matchings.
    private const ConstraintKinds CoveredKinds =
        ConstraintKinds.Classic
        | ConstraintKinds.ClosableSchools
        | ConstraintKinds.TypeQuotas
        | ConstraintKinds.Ceilings
        | ConstraintKinds.Ratio
        | ConstraintKinds.FixedStudents;

    private readonly Market market;
    private readonly Quotas quotas;

    // For each pair: her, "she is at this school", and "she is at this school or one she likes as much".
    private readonly int[] studentOf;
    private readonly int[] at;
    private readonly int[] content;

    // For each student: "she has a school".
    private readonly int[] assigned;

    // For each school: its acceptable pairs, its fixed students, and "holds more than k students" for k from 0.
    private readonly List<int>[] pairsAt;
    private readonly ILookup<int, int> fixedAt;
    private readonly int[][] holdsMore;

    /// <param name="market">The market.</param>
    /// <param name="required">The properties.</param>
    /// <param name="bounds">The most that some measures may be.</param>
    /// <param name="formula">An empty formula that gets the constraints, if it must be one that streams or can be stopped.</param>
    /// <exception cref="InputException">The premises do not cover the market's constraints or one of the properties.</exception>
    public Premises(
        Market market,
        Properties required,
        IReadOnlyList<(Measure Measure, long Most)>? bounds = null,
        Formula? formula = null
    )
    {
        if ((market.Quotas.Kinds & ~CoveredKinds) != 0 || !CoveredProperties.Has(required))
            throw new InputException("certificates and CNF do not cover these constraints and properties.");
        this.market = market;
        quotas = market.Quotas;
        Formula = formula ?? new Formula();
        studentOf = new int[market.PairPriority.Length];
        at = new int[studentOf.Length];
        content = new int[studentOf.Length];
        pairsAt = [.. Schools.Select(_ => new List<int>())];
        fixedAt = Students.Where(market.Roster.IsFixed).ToLookup(market.Roster.FixedAt);

        assigned = [.. Students.Select(AddStudent)];
        holdsMore = [.. Schools.Select(AddSchool)];
        foreach (var (index, region) in quotas.Regions.Index())
            Between(region.Minimum, region.Capacity, Filling(index));
        // Every student is in some school's count or unassigned.
        int[] everyone = [.. holdsMore.SelectMany(count => count), .. assigned.Select(literal => -literal)];
        Between(market.StudentCount, market.StudentCount, everyone);
        if (LinksLoads)
            Formula.Clause(LoadsAreAllowed(Matching.None, Matching.None));

        if (required.Has(Properties.EveryoneAssigned) || quotas.Ratio is not null)
            Array.ForEach(assigned, literal => Formula.Clause(literal));
        if (required.Has(Properties.Fair))
            AddFairness();
        if (required.Has(Properties.MasterListFair))
            Array.ForEach(pairsAt, AddNoMasterListEnvy);
        if (required.Has(Properties.Nonwasteful) || required.Has(Properties.StronglyNonwasteful))
            AddNoClaims(strong: required.Has(Properties.StronglyNonwasteful), excused: _ => Formula.False);
        foreach (var (measure, most) in bounds ?? [])
            AddBound(measure, most);
    }

    /// <summary>The first premises, and in format 1 the only ones.</summary>
    public Formula Formula { get; }

    /// <summary>For each pair the literal "she is at this school", which is false if the pair is not acceptable.</summary>
    public IReadOnlyList<int> At => at;

    /// <summary>For the search: the literals that say which quotas bind.</summary>
    public List<int> Binding { get; } = [];

    /// <summary>For the search: the constraints of the formula that count students.</summary>
    public List<int> Counting { get; } = [];

    private IEnumerable<int> Students => Enumerable.Range(0, market.StudentCount);

    private IEnumerable<int> Schools => Enumerable.Range(0, market.SchoolCount);

    private IEnumerable<int> PairsOf(int student) =>
        Enumerable
            .Range(market.Preferences.Start[student], market.Preferences.Length(student))
            .Where(market.IsAcceptable);

    private int SchoolOf(int pair) => market.Preferences.Items[pair];

    // Returns the literal "she has a school".
    private int AddStudent(int student)
    {
        var better = Formula.False;
        foreach (var tie in market.Preferences.Groups(student))
        {
            for (var pair = tie.Offset; pair < tie.Offset + tie.Count; pair++)
            {
                studentOf[pair] = student;
                at[pair] = market.IsAcceptable(pair) ? Formula.NewVariable() : Formula.False;
                if (market.IsAcceptable(pair))
                    pairsAt[SchoolOf(pair)].Add(pair);
            }
            int[] ways = [better, .. at.AsSpan(tie.Offset, tie.Count)];
            Formula.AtMost(1, ways);
            better = AnyOf(ways);
            content.AsSpan(tie.Offset, tie.Count).Fill(better);
        }
        return market.Roster.IsFixed(student) ? Formula.True : better;
    }

    // As many of the count's literals are true as there are students, and it has none beyond the capacity.
    private int[] AddSchool(int school)
    {
        var seats = Seats(school, _ => true);
        int[] count =
        [
            .. seats.Take(quotas.Capacity[school]).Select(seat => seat == Formula.True ? seat : Formula.NewVariable()),
        ];
        for (var k = 1; k < count.Length; k++)
            Formula.Clause(-count[k], count[k - 1]);
        Between(count.Length, count.Length, [.. seats, .. count.Select(literal => -literal)]);
        var isClosed = quotas.MayClose[school] ? -Reaches(count, 1) : Formula.False;
        if (MustOpenWithSeveral(school) && Math.Abs(isClosed) != Formula.True)
            Binding.Add(-isClosed);
        if (BindingMinimum(school) > 0)
            Formula.Clause(isClosed, Reaches(count, BindingMinimum(school)));
        return count;
    }

    // A school that may close is not bound by a minimum of 1.
    private int BindingMinimum(int school) =>
        quotas.MayClose[school] && quotas.MinimumIfOpen[school] == 1 ? 0 : quotas.MinimumIfOpen[school];

    private bool MustOpenWithSeveral(int school) => quotas.MayClose[school] && BindingMinimum(school) > 0;

    // A literal for each student who counts and could be at the school, the fixed ones first.
    private int[] Seats(int school, Func<int, bool> counts) =>
        [
            .. fixedAt[school].Where(counts).Select(_ => Formula.True),
            .. pairsAt[school].Where(pair => counts(studentOf[pair])).Select(pair => at[pair]),
        ];

    // Literals of which as many are true as the region counts students.
    private int[] Filling(int region)
    {
        var schools = quotas.Regions[region].Schools;
        return quotas.Regions[region].IsTyped
            ? [.. schools.SelectMany(school => Seats(school, student => quotas.Counts(region, student)))]
            : [.. schools.SelectMany(school => holdsMore[school])];
    }

    private static int Reaches(int[] count, long students) =>
        students <= 0 ? Formula.True
        : students > count.Length ? Formula.False
        : count[students - 1];

    private void Between(long least, long most, int[] literals)
    {
        var first = Formula.Count;
        Formula.AtLeast(least, literals);
        Formula.AtMost(most, literals);
        Counting.AddRange(Enumerable.Range(first, Formula.Count - first));
    }

    // The rest define a new variable, which constrains nothing else.
    private int Reached(long least, int[] literals)
    {
        var reached = Formula.NewVariable();
        var first = Formula.Count;
        Formula.AtLeast(least, literals, when: reached);
        Formula.AtMost(least - 1, literals, when: -reached);
        Counting.AddRange(Enumerable.Range(first, Formula.Count - first));
        return reached;
    }

    private int AnyOf(int[] literals)
    {
        var any = Formula.NewVariable();
        Formula.Clause([-any, .. literals]);
        foreach (var literal in literals)
            Formula.Clause(-literal, any);
        return any;
    }

    private int AnyOf(IEnumerable<int> literals) => AnyOf(literals.ToArray());

    private int Both(int first, int second) => -AnyOf([-first, -second]);
}
