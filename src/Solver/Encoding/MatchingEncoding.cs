using Constrained.Markets;
using Constrained.Verification;
using static Constrained.Verification.Formula;

namespace Constrained.Solver;

/// <summary>The literal under which a requirement is enforced: True for always, False for never.</summary>
internal delegate int Guard(RequirementKind kind, int student, int school);

/// <summary>The same for one instance of a definition's outer <c>all</c>.</summary>
internal delegate int InstanceGuard(string property, IReadOnlyList<(string Variable, string Value)> instance);

/// <summary>The variables that say where each student is, and the constraints that make the matching feasible.</summary>
/// <remarks>Every variable of the encodings is a function of the matching, so each matching is exactly one solution.</remarks>
internal sealed class MatchingEncoding
{
    private const ConstraintKinds HandledKinds =
        ConstraintKinds.Classic
        | ConstraintKinds.ClosableSchools
        | ConstraintKinds.TypeQuotas
        | ConstraintKinds.Ceilings
        | ConstraintKinds.Ratio
        | ConstraintKinds.FixedStudents;

    private readonly Guard guard;
    private readonly Quotas quotas;
    private readonly ILookup<int, int> fixedAt;

    /// <param name="market">The market.</param>
    /// <param name="formula">Gets the constraints.</param>
    /// <param name="guard">Asked once for each requirement that could matter.</param>
    /// <param name="ruledOut">For each pair, whether no matching sought holds it; null if nothing is known.</param>
    /// <param name="mustPlace">Students who always need a school. One with a single pair left gets no variable.</param>
    public MatchingEncoding(
        Market market,
        Formula formula,
        Guard guard,
        bool[]? ruledOut = null,
        Predicate<int>? mustPlace = null
    )
    {
        if (!Handles(market))
            throw new InputException("the solver does not take this market's kinds of constraint.");
        Market = market;
        Formula = formula;
        Linear = new LinearModel(formula);
        this.guard = guard;
        quotas = market.Quotas;
        fixedAt = Enumerable.Range(0, market.StudentCount).Where(market.Roster.IsFixed).ToLookup(market.Roster.FixedAt);
        Applicants = new Applicants(market);
        At = new int[market.PairPriority.Length];
        AtLeast = new int[market.PairPriority.Length];
        Open = new int[market.SchoolCount];
        for (var student = 0; student < market.StudentCount; student++)
            AddStudent(student, ruledOut, mustPlace?.Invoke(student) == true);
        for (var school = 0; school < market.SchoolCount; school++)
            AddSchool(school);
        foreach (var (index, region) in quotas.Regions.Index())
            AddQuotas(RegionSeats(index), region.Minimum, region.Capacity);

        UnaryCount[]? loads = null;
        if (quotas.Ceilings.Length > 0)
            Ceilings = new CeilingEncoding(formula, quotas.Ceilings, loads ??= CountLoads());
        if (quotas.Ratio is { Numerator: > 0 } ratio && market.SchoolCount > 0)
            Ratio = new RatioEncoding(formula, ratio, loads ?? CountLoads());
    }

    public Market Market { get; }

    public Applicants Applicants { get; }

    public Formula Formula { get; }

    public LinearModel Linear { get; }

    /// <summary>For each pair: she is at this school.</summary>
    public int[] At { get; }

    /// <summary>For each pair: she is at this school or one she likes as much.</summary>
    public int[] AtLeast { get; }

    /// <summary>For each school: it holds someone. True for a school that one student could not find closed.</summary>
    public int[] Open { get; }

    public CeilingEncoding? Ceilings { get; }

    public RatioEncoding? Ratio { get; }

    /// <summary>Null if every instance of a definition is always enforced.</summary>
    public InstanceGuard? InstanceGuard { get; init; }

    public static bool Handles(Market market) => (market.Quotas.Kinds & ~HandledKinds) == 0;

    public int Assigned(int student) =>
        Market.Roster.IsFixed(student) ? True
        : Market.Preferences.Length(student) == 0 ? False
        : AtLeast[Market.Preferences.Start[student + 1] - 1];

    /// <summary>She is at this school, which may be <see cref="Matching.None"/>.</summary>
    public int Placed(int student, int school)
    {
        if (school == Matching.None)
            return -Assigned(student);
        if (Market.Roster.FixedAt(student) == school)
            return True;
        var pair = Market.Preferences.IndexOf(student, school);
        return pair < 0 ? False : At[pair];
    }

    /// <summary>The guard of a requirement about one pair.</summary>
    public int Enforced(RequirementKind kind, int student, int pair) =>
        guard(kind, student, Market.Preferences.Items[pair]);

    /// <summary>The guard of one instance of a definition. The instance is put in words only if a conflict may name it.</summary>
    public int Enforced(string property, Func<IReadOnlyList<(string Variable, string Value)>> instance) =>
        InstanceGuard?.Invoke(property, instance()) ?? True;

    /// <summary>Literals of which as many hold as the school has students. Each fixed student is a True.</summary>
    public int[] Seats(int school) => [.. Seats(school, _ => true)];

    /// <summary>The same for the students whom a region counts.</summary>
    public int[] RegionSeats(int region) =>
        [
            .. quotas
                .Regions[region]
                .Schools.SelectMany(school => Seats(school, student => quotas.Counts(region, student))),
        ];

    public IReadOnlyList<(int Literal, long Weight)> Load(int school) => Count(Seats(school));

    public IReadOnlyList<(int Literal, long Weight)> RegionLoad(int region) => Count(RegionSeats(region));

    public Matching Decode(bool[] values)
    {
        var lists = Market.Preferences;
        var schoolOf = Market.FixedOnly();
        for (var student = 0; student < schoolOf.Length; student++)
        {
            for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
            {
                if (At[pair] != False && values[At[pair]])
                    schoolOf[student] = lists.Items[pair];
            }
        }
        return new Matching(Market, schoolOf);
    }

    private static (int Literal, long Weight)[] Count(int[] literals) =>
        Array.ConvertAll(literals, literal => (literal, 1L));

    private IEnumerable<int> Seats(int school, Func<int, bool> counts)
    {
        for (var index = Applicants.Start[school]; index < Applicants.Start[school + 1]; index++)
        {
            if (At[Applicants.Pair[index]] != False && counts(Applicants.Student[index]))
                yield return At[Applicants.Pair[index]];
        }
        foreach (var _ in fixedAt[school].Where(counts))
            yield return True;
    }

    // A chain down her list: each link is the one above it or a school of this tie, and never both.
    private void AddStudent(int student, bool[]? ruledOut, bool mustPlace)
    {
        bool IsOption(int pair) => ruledOut?[pair] != true && Market.IsAcceptable(pair);
        var lists = Market.Preferences;
        var isPinned = mustPlace && Enumerable.Range(lists.Start[student], lists.Length(student)).Count(IsOption) == 1;
        var better = False;
        var ways = new List<int>();
        foreach (var tie in lists.Groups(student))
        {
            ways.Clear();
            for (var pair = tie.Offset; pair < tie.Offset + tie.Count; pair++)
            {
                At[pair] = False;
                if (!IsOption(pair))
                    continue;
                At[pair] = isPinned ? True : Formula.NewVariable();
                ways.Add(At[pair]);
            }
            if (better != False)
                ways.Add(better);
            better = ways.Count <= 1 ? ways.FirstOrDefault(False) : ExactlyOneOf([.. ways]);
            AtLeast.AsSpan(tie.Offset, tie.Count).Fill(better);
        }
        if (quotas.Ratio is not null)
            Formula.Clause(Assigned(student));
        else if (!Market.Roster.IsFixed(student))
            Formula.Clause(-guard(RequirementKind.Assigned, student, Matching.None), Assigned(student));
    }

    private int ExactlyOneOf(int[] options)
    {
        var any = Formula.Or(options);
        Formula.AtMost(1, options);
        return any;
    }

    private void AddSchool(int school)
    {
        var seats = Seats(school);
        AddQuotas(seats, quotas.Minimum[school], quotas.Capacity[school]);
        Open[school] = True;
        if (!quotas.MayClose[school] || quotas.MinimumIfOpen[school] <= 1)
            return;
        Open[school] = Formula.Or(seats);
        Formula.AtLeast(quotas.MinimumIfOpen[school], seats, when: Open[school]);
    }

    private void AddQuotas(int[] seats, int minimum, int capacity)
    {
        Formula.AtMost(capacity, seats);
        Formula.AtLeast(minimum, seats);
    }

    private UnaryCount[] CountLoads() =>
        [.. quotas.Capacity.Select((capacity, school) => UnaryCount.Of(Formula, Seats(school), capacity))];
}
