using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Solver.Grounding;

// The words that speak of the market. The world answers them for each value that their arguments may have.
internal sealed partial class Grounder
{
    private const int None = Matching.None;

    private readonly Dictionary<Op, Items> constantLists = [];

    private Value Asked(Apply apply, Value[] arguments)
    {
        var ofRegion = apply.Arguments.LastOrDefault()?.Type.Kind == TypeKind.Region;
        return (apply.Op, arguments) switch
        {
            (Op.Students, _) => Once(Op.Students, () => Items.Of(world.Students)),
            (Op.Schools, _) => Once(Op.Schools, () => Items.Of(world.Schools)),
            (Op.Regions, _) => Once(Op.Regions, () => Items.Of(world.Regions)),
            (Op.Matchings, _) => AllMatchings(),
            (Op.Market, _) => Linear.Zero,
            (Op.SchoolOf, [MatchingValue m, Scalar s]) => Of(s, student => m[student]),
            (Op.Move, [MatchingValue m, Scalar s, Scalar c]) => Of(s, apply.Type, student => m.Move(student, c)),
            (Op.Load, [MatchingValue m, Scalar r]) when ofRegion => Of(r, region => builtIns.Loads.OfRegion(m, region)),
            (Op.Load, [MatchingValue m, Scalar c]) => Of(c, school => builtIns.Loads.OfSchool(m, school)),
            (Op.Capacity, [Scalar x]) => Quota(x, ofRegion ? QuotaKind.RegionCapacity : QuotaKind.SchoolCapacity),
            (Op.Minimum, [Scalar x]) => Quota(x, ofRegion ? QuotaKind.RegionMinimum : QuotaKind.SchoolMinimum),
            (Op.Target, [Scalar c]) => Of(c, school => Linear.Of(world.Target(school))),
            (Op.MayClose, [Scalar c]) => Of(c, school => Linear.Of(world.MayClose(school))),
            (Op.Members, [Scalar r]) => Of(r, apply.Type, region => Items.Of(world.Members(region))),
            (Op.TypeOf, [Scalar s]) => Of(s, student => Linear.Of(world.TypeOf(student))),
            (Op.Acceptable, [Scalar s, Scalar c]) => Of(s, student => builtIns.Acceptable(student, c)),
            (Op.Prefers, [Scalar s, Scalar a, Scalar b]) => Of(s, student => builtIns.Prefers(student, a, b)),
            (Op.Rank, [Scalar s, Scalar c]) => Of(s, student => builtIns.Rank(student, c)),
            (Op.Outranks, [Scalar c, Scalar s, Scalar t]) => Of(c, school =>
                Ordered(s, t, (higher, lower) => world.Outranks(school, higher, lower))
            ),
            (Op.Ahead, [Scalar s, Scalar t]) => Ordered(s, t, (earlier, later) =>
                earlier != None && (later == None || world.Ahead(earlier, later))
            ),
            (Op.Outcome, [Scalar f, Scalar x]) => Case(f, apply.Type, mechanism =>
                Case(x, apply.Type, market => Outcome((int)mechanism, reports[(int)market]))
            ),
            (Op.Lies, [Scalar x, Items agents]) => Case(x, apply.Type, market =>
                Lies(apply, reports[(int)market], agents.All, [])
            ),
            (Op.Promotions, [Scalar x, Scalar s]) => Case(x, apply.Type, market =>
                Of(s, apply.Type, student => Markets(world.Promotions(reports[(int)market], student)))
            ),
            _ => throw new InconsistencyException($"the solver does not know the operation at {apply.Position}."),
        };
    }

    // A question about someone, which is an error about None.
    private Scalar Of(Scalar someone, Func<int, Scalar> question)
    {
        faults.Add(algebra.Equal(someone, None));
        return algebra.Tables.Case(someone, index => index == None ? Linear.Zero : question((int)index));
    }

    private Value Of(Scalar someone, DataType type, Func<int, Value> question) =>
        Case(someone, type, index => index == None ? Failed(type) : question((int)index));

    private Scalar Quota(Scalar holder, QuotaKind kind) => Of(holder, index => Linear.Of(world.Quota(kind, index)));

    private Scalar Ordered(Scalar first, Scalar second, Func<int, int, bool> isBefore) =>
        algebra.Tables.Case(first, second, (a, b) => Linear.Of(a != b && isBefore((int)a, (int)b)));

    private Items Once(Op list, Func<Items> make) =>
        constantLists.TryGetValue(list, out var known) ? known : constantLists[list] = make();

    private Items AllMatchings() => Once(Op.Matchings, () =>
        {
            var matchings = world.Matchings().Select(matching => MatchingValue.Of(matching.SchoolOf));
            return Items.Of(algebra.Budget.Listed(matchings, partsEach: world.Students.Length));
        });

    private Value Outcome(int mechanism, Report report)
    {
        if (mechanism == UnderTest)
        {
            asked.Add(report);
            return Tested!(report);
        }
        try
        {
            return MatchingValue.Of(world.Outcome(Mechanism.All[mechanism], report).SchoolOf);
        }
        catch (InputException)
        {
            // The mechanism refuses this market. The evaluator says so if a matching sought gets this far.
            return Failed(DataType.Matching);
        }
    }

    // Settles one agent after another: whether she is in the list, and who she is.
    private Value Lies(Apply apply, Report report, IReadOnlyList<Item> agents, int[] settled)
    {
        if (settled.Length == agents.Count)
        {
            int[] liars = [.. settled.Where(agent => agent != None).Distinct()];
            var ofSchools = apply.Arguments[1].Type.Item.Kind == TypeKind.School;
            return Markets(ofSchools ? world.SchoolLies(report, liars) : world.StudentLies(report, liars));
        }
        var (isPresent, next) = agents[settled.Length];
        Value With(int agent) => Lies(apply, report, agents, [.. settled, agent]);
        return Case(isPresent, apply.Type, present => present == 1 ? Of((Scalar)next, apply.Type, With) : With(None));
    }

    private Items Markets(IEnumerable<Report> found)
    {
        // A market takes about as much memory as this many terms for each student.
        const int TermsForEachStudent = 2;
        var first = reports.Count;
        reports.AddRange(algebra.Budget.Listed(found, partsEach: TermsForEachStudent * world.Students.Length));
        algebra.Budget.CheckLength(reports.Count);
        return Items.Of(Enumerable.Range(first, reports.Count - first));
    }

    private Scalar SameMarket(Scalar first, Scalar second) =>
        algebra.Tables.Case(first, second, (a, b) => Linear.Of(world.Same(reports[(int)a], reports[(int)b])));
}
