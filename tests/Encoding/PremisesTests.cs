using Constrained.Solver;
using FsCheck.Fluent;

namespace Constrained.Tests;

/// <summary>
/// This is what makes a refutation mean something: the premises hold for exactly the matchings in question.
/// The solver's encodings must too, and are checked beside them, since judging the assignments is most of the cost.
/// </summary>
public class PremisesTests
{
    [Theory]
    [MemberData(nameof(SmallMarkets.ShapesAndTies), MemberType = typeof(SmallMarkets))]
    public void They_admit_exactly_the_required_matchings(Shape shape, bool ties) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties, 4, 3), 15, AssertExact);

    [Theory]
    [MemberData(nameof(SmallMarkets.ExtrasTiesAndMixed), MemberType = typeof(SmallMarkets))]
    public void So_they_do_under_each_further_constraint(Extras extras, bool ties, bool mixed) =>
        Seeded.ForAll(SmallMarkets.General(extras, ties, mixed, 4, 3), 15, AssertExact);

    [Fact]
    public void So_they_do_under_several() => Seeded.ForAll(SmallMarkets.AnyGeneral(4, 3), 200, AssertExact);

    [Theory]
    [InlineData(Extras.Ratio)]
    [InlineData(Extras.Ceilings)]
    [InlineData(Extras.Closable)]
    public void So_they_do_with_larger_loads(Extras extras) =>
        Seeded.ForAll(Assignments.Crowded(extras), 80, AssertExact);

    [Fact]
    public void A_bound_admits_exactly_the_matchings_within_it() =>
        Seeded.ForAll(Gen.OneOf(SmallMarkets.Any(4, 3), SmallMarkets.AnyGeneral(4, 3)), 100, market =>
        {
            var assignments = new Assignments(market);
            var random = ModelTests.RandomFor(market);
            foreach (var measure in Enum.GetValues<Measure>())
            {
                var required = Assignments.EachProperty[random.Below(Assignments.EachProperty.Length)];
                var sample = assignments.All[random.Below(assignments.All.Count)].At;
                var most = ValueOf(measure, market, sample) - random.Below(2);
                var premises = new Premises(market, required, [(measure, most)]);
                assignments.AssertAdmitted(Learner(premises), premises.At, required, at =>
                    ValueOf(measure, market, at) <= most
                );
            }
        });

    // A certificate uses only some premises, so all of those of format 2 are pinned here.
    [Fact]
    public void They_keep_their_numbering()
    {
        (Measure, long)[] bounds = [.. Enum.GetValues<Measure>().Select(measure => (measure, 2L))];
        var rows = Cases
            .General.Select(Cases.Market)
            .SelectMany(_ => Assignments.EachProperty, (market, required) => new Premises(market, required, bounds))
            .SelectMany(premises =>
                Enumerable.Range(0, premises.Formula.Count + premises.Rows.Count).Select(premises.Row)
            )
            .Select(row => $"{row.Least} {string.Join(' ', row.Literals.Zip(row.Weights).Order())}");
        Assert.Equal(14159686551616073144UL, Lottery.Ticket(0, string.Join('\n', rows)));
    }

    private static void AssertExact(Market market)
    {
        var assignments = new Assignments(market);
        var combination = Assignments.Combinations[ModelTests.RandomFor(market).Below(Assignments.Combinations.Length)];
        foreach (var required in Assignments.EachProperty.Append(combination))
        {
            var premises = new Premises(market, required);
            assignments.AssertAdmitted(Learner(premises), premises.At, required);
            var placesAll = required.Has(Properties.EveryoneAssigned) ? Formula.True : Formula.False;
            var encoding = new MatchingEncoding(market, new Formula(), (kind, _, _) =>
                kind == RequirementKind.Assigned ? placesAll : Formula.True
            );
            PropertyEncoding.Add(encoding, required);
            assignments.AssertAdmitted(new ClauseLearner(encoding.Formula), encoding.At, required);
        }
    }

    private static ClauseLearner Learner(Premises premises)
    {
        var learner = new ClauseLearner(premises.Formula);
        foreach (var row in premises.Rows)
            learner.Require(row, premise: 0);
        return learner;
    }

    private static long ValueOf(Measure measure, Market market, School?[] at)
    {
        var ranks = market
            .Students.Where(s => s.Fixed is null)
            .Select(s => at[s.Index] is { } c ? s.RankOf(c).Value : market.SchoolCount + 1);
        return measure switch
        {
            Measure.Unassigned => at.Count(school => school is null),
            Measure.RankSum => ranks.Sum(),
            Measure.WorstRank => ranks.DefaultIfEmpty().Max(),
            Measure.EnviousStudents => Definitions.Envious(market, at),
            _ => Definitions.Claiming(market, at, strong: true),
        };
    }
}
