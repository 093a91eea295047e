using Constrained.Markets;
using Constrained.Verification;
using static Constrained.Verification.Formula;

namespace Constrained.Solver;

/// <summary>The literal under which a requirement is enforced: True for always, False for never.</summary>
internal delegate int Guard(RequirementKind kind, int student, int school);

/// <summary>The variables that say where each student is, and the constraints that make the matching feasible.</summary>
/// <remarks>Every variable of the encodings is a function of the matching, so each matching is exactly one solution.</remarks>
internal sealed class MatchingEncoding
{
    private const ConstraintKinds HandledKinds =
        ConstraintKinds.RegionalCaps
        | ConstraintKinds.NestedRegions
        | ConstraintKinds.OverlappingRegions
        | ConstraintKinds.Minimums;

    private readonly Guard guard;

    /// <param name="market">The market.</param>
    /// <param name="formula">Gets the constraints.</param>
    /// <param name="guard">Asked once for each requirement that could matter.</param>
    /// <param name="ruledOut">For each pair, whether no matching sought holds it; null if nothing is known.</param>
    public MatchingEncoding(Market market, Formula formula, Guard guard, bool[]? ruledOut = null)
    {
        if (!Handles(market))
            throw new InputException("the solver does not take this market's kinds of constraint.");
        Market = market;
        Formula = formula;
        this.guard = guard;
        Applicants = new Applicants(market);
        At = new int[market.PairPriority.Length];
        AtLeast = new int[market.PairPriority.Length];
        for (var student = 0; student < market.StudentCount; student++)
            AddStudent(student, ruledOut);
        for (var school = 0; school < market.SchoolCount; school++)
            AddQuotas(SeatsOf([school]), market.Quotas.Minimum[school], market.Quotas.Capacity[school]);
        foreach (var region in market.Quotas.Regions)
            AddQuotas(SeatsOf(region.Schools), region.Minimum, region.Capacity);
    }

    public Market Market { get; }

    public Applicants Applicants { get; }

    public Formula Formula { get; }

    /// <summary>For each pair: she is at this school.</summary>
    public int[] At { get; }

    /// <summary>For each pair: she is at this school or one she likes as much.</summary>
    public int[] AtLeast { get; }

    public static bool Handles(Market market) => (market.Quotas.Kinds & ~HandledKinds) == 0;

    public int Assigned(int student) =>
        Market.Preferences.Length(student) == 0 ? False : AtLeast[Market.Preferences.Start[student + 1] - 1];

    /// <summary>The guard of a requirement about one pair.</summary>
    public int Enforced(RequirementKind kind, int student, int pair) =>
        guard(kind, student, Market.Preferences.Items[pair]);

    /// <summary>The literals that place someone at one of these schools.</summary>
    public int[] SeatsOf(int[] schools) =>
        [
            .. schools
                .SelectMany(school => Applicants.Pair[Applicants.Start[school]..Applicants.Start[school + 1]])
                .Select(pair => At[pair])
                .Where(literal => literal != False),
        ];

    public Matching Decode(bool[] values)
    {
        var (lists, schoolOf) = (Market.Preferences, Matching.Empty(Market.StudentCount));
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

    // A chain down her list: each link is the one above it or a school of this tie, and never both.
    private void AddStudent(int student, bool[]? ruledOut)
    {
        var (better, tie) = (False, new List<int>());
        foreach (var group in Market.Preferences.Groups(student))
        {
            tie.Clear();
            for (var pair = group.Offset; pair < group.Offset + group.Count; pair++)
            {
                At[pair] = ruledOut?[pair] != true && Market.IsAcceptable(pair) ? Formula.NewVariable() : False;
                if (At[pair] != False)
                    tie.Add(At[pair]);
            }
            if (better != False)
                tie.Add(better);
            better = tie.Count <= 1 ? tie.FirstOrDefault(False) : ExactlyOneOf([.. tie]);
            AtLeast.AsSpan(group.Offset, group.Count).Fill(better);
        }
        Formula.Clause(-guard(RequirementKind.Assigned, student, Matching.None), Assigned(student));
    }

    private int ExactlyOneOf(int[] options)
    {
        var any = Formula.NewVariable();
        foreach (var option in options)
            Formula.Clause(-option, any);
        Formula.AtLeast(1, options, when: any);
        Formula.AtMost(1, options);
        return any;
    }

    private void AddQuotas(int[] seats, int minimum, int capacity)
    {
        Formula.AtMost(capacity, seats);
        Formula.AtLeast(minimum, seats);
    }
}
