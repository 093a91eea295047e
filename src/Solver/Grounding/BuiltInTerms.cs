using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Solver.Grounding;

/// <summary>
/// The built-in properties and measures as values, which a definition may negate, count or apply to a moved matching.
/// They are exact on infeasible matchings too. The encodings state them only as demands on the one matching sought.
/// </summary>
internal sealed class BuiltInTerms
{
    private const int None = Matching.None;

    private readonly Market market;
    private readonly World world;
    private readonly Algebra algebra;
    private readonly QuotaTerms quotas;

    public BuiltInTerms(Market market, World world, Algebra algebra)
    {
        this.market = market;
        this.world = world;
        this.algebra = algebra;
        Loads = new Loads(market, algebra);
        quotas = new QuotaTerms(market, world.Students, Loads, algebra);
    }

    public Loads Loads { get; }

    /// <summary>Each student's school, if none of them depends on a choice.</summary>
    public int[]? Known(MatchingValue matching)
    {
        var schools = Enumerable.Range(0, market.StudentCount).Select(student => matching[student]).ToList();
        return schools.TrueForAll(school => school is Linear { Sum: null })
            ? [.. schools.Select(school => (int)school.Low)]
            : null;
    }

    public Scalar Acceptable(int student, Scalar school) =>
        algebra.Tables.Case(school, index => Linear.Of(index != None && world.Acceptable(student, (int)index)));

    public Scalar Prefers(int student, Scalar better, Scalar worse) =>
        algebra.Tables.Case(better, worse, (a, b) => Linear.Of(a != b && world.Prefers(student, (int)a, (int)b)));

    public Scalar Rank(int student, Scalar school) =>
        algebra.Tables.Case(school, index => Linear.Of(world.Rank(student, (int)index)));

    /// <summary>Of any property of a matching but Pareto efficiency.</summary>
    public Scalar Has(Properties property, MatchingValue matching) =>
        property switch
        {
            Properties.Feasible => IsFeasible(matching),
            Properties.Fair => Nobody(student => Envies(matching, student, _ => true)),
            Properties.MasterListFair => Nobody(student =>
                Envies(matching, student, rival => market.MasterRank(student) < market.MasterRank(rival))
            ),
            Properties.Nonwasteful => Nobody(student => Claims(matching, student, strong: false)),
            Properties.StronglyNonwasteful => Nobody(student => Claims(matching, student, strong: true)),
            Properties.EveryoneAssigned => Nobody(student => algebra.Equal(matching[student], None)),
            _ => throw Unknown(Vocabulary.Name(property)),
        };

    public Scalar ValueOf(Measure measure, MatchingValue matching) =>
        measure switch
        {
            Measure.Unassigned => Sum(student => algebra.Equal(matching[student], None)),
            Measure.RankSum => Sum(student => Rank(student, matching[student])),
            Measure.WorstRank => algebra.Max(
                world.Students.Select(student => Rank(student, matching[student])).Append(Linear.Zero)
            ),
            Measure.EnviousStudents => Sum(student => Envies(matching, student, _ => true)),
            Measure.ClaimingStudents => Sum(student => Claims(matching, student, strong: true)),
            _ => throw Unknown(Vocabulary.Name(measure)),
        };

    /// <summary>Whether it is feasible, and none of these feasible matchings is a Pareto improvement.</summary>
    public Scalar IsEfficient(MatchingValue matching, IEnumerable<MatchingValue> others) =>
        algebra.All(others.Select(other => algebra.Not(Improves(other, matching))).Prepend(IsFeasible(matching)));

    /// <summary>Whether the first is better for one student and worse for none.</summary>
    public Scalar Improves(MatchingValue better, MatchingValue worse)
    {
        Scalar Gains(int student, MatchingValue to, MatchingValue from) =>
            ReferenceEquals(to[student], from[student]) ? Linear.Zero : Prefers(student, to[student], from[student]);
        var nobodyLoses = Nobody(student => Gains(student, worse, better));
        return nobodyLoses.Is(0)
            ? nobodyLoses
            : algebra.And(nobodyLoses, algebra.Not(Nobody(student => Gains(student, better, worse))));
    }

    private static InputException Unknown(string name) => new($"the solver does not take {name} in a definition.");

    private Scalar Nobody(Func<int, Scalar> does) => algebra.Not(algebra.Any(world.Students.Select(does)));

    private Scalar Sum(Func<int, Scalar> term) => algebra.Sum(world.Students.Select(term));

    private Scalar IsFeasible(MatchingValue matching)
    {
        if (matching.IsFeasible)
            return Linear.One;
        var students = matching.Origin is { IsFeasible: true } ? [matching.Moved] : world.Students;
        var pairs = students.Select(student =>
            algebra.Or(algebra.Equal(matching[student], None), Acceptable(student, matching[student]))
        );
        return algebra.All(pairs.Concat(quotas.AreMet(matching)));
    }

    // Whether she prefers an acceptable school of which this is true.
    private Scalar Wants(MatchingValue matching, int student, Func<int, Scalar> test) =>
        algebra.Any(
            market
                .Preferences[student]
                .ToArray()
                .Where(school => world.Acceptable(student, school))
                .Select(school => (School: school, Wanted: Prefers(student, Linear.Of(school), matching[student])))
                .Where(each => !each.Wanted.Is(0))
                .Select(each => algebra.And(each.Wanted, test(each.School)))
        );

    private Scalar Envies(MatchingValue matching, int student, Func<int, bool> counts) =>
        Wants(matching, student, school =>
        {
            var priority = Priority(student, school);
            var below = world.Students.Where(rival => counts(rival) && Priority(rival, school) > priority);
            return algebra.Any(below.Select(rival => algebra.Equal(matching[rival], school)));
        });

    private Scalar Claims(MatchingValue matching, int student, bool strong) =>
        Wants(matching, student, school => quotas.LetMove(matching, student, school, freesHerSeat: strong));

    // In an unacceptable pair she comes last.
    private int Priority(int student, int school)
    {
        algebra.Budget.Step();
        var pair = market.Preferences.IndexOf(student, school);
        return pair < 0 ? Market.NotListed : market.PairPriority[pair];
    }
}
