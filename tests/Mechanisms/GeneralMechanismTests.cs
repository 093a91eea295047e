using FsCheck.Fluent;

namespace Constrained.Tests;

public class GeneralMechanismTests
{
    [Theory]
    [MemberData(nameof(Cases.GeneralNames), MemberType = typeof(Cases))]
    public void Known_cases_give_their_matchings(string name)
    {
        var market = Cases.Market(name);
        var runs = Cases.Get(name)["run"].AsObject();
        foreach (var (mechanism, expected) in runs)
        {
            Assert.Equal(
                Cases.Matching(expected, market).SchoolIndex,
                Mechanism.Named(mechanism).Match(market).SchoolIndex
            );
        }

        if (market.Quotas.Has(ConstraintKinds.TypeMinimums))
            Assert.DoesNotContain(Mechanism.All, mechanism => mechanism.Handles(market));
    }

    [Theory]
    [InlineData(Extras.Closable, Shape.Plain, "sd")]
    [InlineData(Extras.Closable, Shape.Minimum, "sd")]
    [InlineData(Extras.TypeCaps, Shape.Plain, "quota-da")]
    [InlineData(Extras.TypeCaps | Extras.Ceilings, Shape.Overlapping, "cutoff")]
    [InlineData(Extras.Reserves, Shape.Plain, "reserve-da")]
    [InlineData(Extras.Ceilings, Shape.Plain, "plda")]
    [InlineData(Extras.Ceilings | Extras.Eligible, Shape.Overlapping, "ada")]
    [InlineData(Extras.Ratio, Shape.Plain, "qrda")]
    [InlineData(Extras.Eligible, Shape.Regional, "fda")]
    public void Each_mechanism_equals_its_literal_description(Extras extras, Shape shape, string mustRun)
    {
        var runs = 0;
        Seeded.ForAll(SmallMarkets.General(extras, shape, ties: false, 8, 4), 400, market =>
        {
            // Filled lists and roomy schools are what closable schools and a ratio need.
            if (extras is Extras.Closable or Extras.Ratio)
                market = new TieBreaker(market.WithFilledLists(), Reads.Priorities, TieBreaking.AsListed, 0).Strict();
            if (market.Quotas.Ratio is { } ratio)
                market = market.With(new Quotas([.. market.Schools.Select(c => c.Capacity + 4)], ratio: ratio));
            foreach (var mechanism in Mechanism.All.Where(each => each.Handles(market)))
            {
                AssertLiteral(mechanism, market);
                runs += mechanism.Name == mustRun && market.Quotas.IsGeneral ? 1 : 0;
            }
        });
        Assert.InRange(runs, 100, 400);
    }

    [Theory]
    [InlineData(Shape.Minimum, Extras.None)]
    [InlineData(Shape.Nested, Extras.None)]
    [InlineData(Shape.Minimum, Extras.Closable)]
    public void Schools_that_need_no_students_may_refuse_some(Shape shape, Extras extras)
    {
        var runs = 0;
        Seeded.ForAll(SmallMarkets.General(extras | Extras.Eligible, shape, ties: false, 6, 5), 400, drawn =>
        {
            bool IsNeedy(School c) => c.Minimum > 0 || drawn.Regions.Any(r => r.Minimum > 0 && r.Schools.Contains(c));
            var types = drawn.Students.Select(s => drawn.Roster.TypeOf(s.Index));
            var eligible = drawn.Schools.Select(c => IsNeedy(c) ? null : (int[])[c.Index % 2]);
            var market = drawn.With(drawn.Quotas.With(new Roster(drawn.Roster.TypeNames, [.. types], [.. eligible])));
            if (market.IsComplete || !market.Quotas.Has(ConstraintKinds.Minimums | ConstraintKinds.ClosableSchools))
                return;
            foreach (var mechanism in Mechanism.All.Where(each => each.Handles(market)))
            {
                AssertLiteral(mechanism, market);
                Assert.True(
                    Audit.Of(mechanism.Match(market)).Satisfies(mechanism.GuaranteesOn(market)),
                    mechanism.Name
                );
                runs++;
            }
        });
        Assert.InRange(runs, 10, int.MaxValue);
    }

    [Fact]
    public void Plda_equals_its_literal_description_under_the_ceilings_of_nested_caps() =>
        Seeded.ForAll(SmallMarkets.Of(Shape.Nested, ties: false, 8, 4), 200, nested =>
        {
            var capacity = nested.Quotas.Capacity;
            int[][] ceilings =
            [
                .. LiteralMechanisms.AllLoads(capacity).Where(loads => LiteralMechanisms.WithinCaps(nested, loads)),
            ];
            var market = nested.With(new Quotas(capacity, ceilings: ceilings));
            var asRegions = nested.With(
                new Quotas(capacity, regions: [.. nested.Quotas.Regions.Select(r => r with { Minimum = 0 })])
            );
            foreach (var mechanism in ((string[])["plda", "ada", "cutoff", "sd"]).Select(Mechanism.Named))
                Assert.Equal(mechanism.Match(asRegions).SchoolIndex, mechanism.Match(market).SchoolIndex);
        });

    [Theory]
    [InlineData("eadam", false)]
    [InlineData("ada", true)]
    [InlineData("cutoff", true)]
    public void Long_runs_equal_their_literal_descriptions(string name, bool regional)
    {
        var generator = new MarketGenerator(
            new MarketRecipe(24, 10)
            {
                Alpha = 0.2,
                Capacity = regional ? 4 : 2,
                Regions = regional ? 3 : null,
            }
        );
        for (var seed = 0; seed < 15; seed++)
            AssertLiteral(Mechanism.Named(name), generator.Generate(seed));
    }

    [Fact]
    public void The_test_of_convexity_is_its_definition()
    {
        var ceilings = Gen.Choose(1, 5).SelectMany(count => Gen.Choose(0, 2).ArrayOf(3).ArrayOf(count));
        var verdicts = new HashSet<bool>();
        Seeded.ForAll(ceilings, 600, tops =>
        {
            int[][] set = [.. tops.SelectMany(LiteralMechanisms.AllLoads).DistinctBy(loads => string.Concat(loads))];
            bool Has(int[] loads, int less, int more) =>
                set.Any(other =>
                    other
                        .Index()
                        .All(c => c.Item == loads[c.Index] - (c.Index == less ? 1 : 0) + (c.Index == more ? 1 : 0))
                );
            bool Exchanges(int[] u, int[] w, int i) =>
                Enumerable.Range(-1, 4).Any(j => (j < 0 || u[j] < w[j]) && Has(u, i, j) && Has(w, j, i));

            var expected = set.All(u =>
                set.All(w => Enumerable.Range(0, 3).All(i => u[i] <= w[i] || Exchanges(u, w, i)))
            );
            Assert.Equal(expected, MConvexity.Holds(tops));
            verdicts.Add(expected);
        });
        Assert.Equal(2, verdicts.Count);
    }

    [Fact]
    public void Bases_of_one_total_need_not_be_convex() =>
        Assert.False(
            MConvexity.Holds([
                [1, 1, 0, 0],
                [0, 0, 1, 1],
            ])
        );

    [Theory]
    [InlineData("qrda", "[1, 1]", 2, "no way of placing 3 students at 2 schools meets the ratio 1/1")]
    [InlineData("acda", "[1, 2]", 1, "lets a school hold 2 students, and school \"b\" has a capacity of 1")]
    [InlineData("qrda", "[1, 2]", 2, "must take them all, but student \"z\" is not eligible for school \"b\"")]
    [InlineData("da", "[1, 2]", 2, "da does not handle a market with a ratio")]
    public void A_refusal_under_a_ratio_gives_its_cause(string name, string ratio, int capacity, string cause)
    {
        var market = MarketFile.Parse(
            $$"""
            { "students": [{ "name": "x", "type": "t", "preferences": ["a", "b"] },
                { "name": "y", "type": "t", "preferences": ["a", "b"] }, { "name": "z", "preferences": ["a", "b"] }],
              "schools": [{ "name": "a", "capacity": 3 }, { "name": "b", "capacity": {{capacity}}, "eligible": ["t"] }],
              "ratio": {{ratio}} }
            """
        );
        Assert.Contains(cause, Mechanism.Named(name).Refusal(market));
    }

    [Theory]
    [InlineData(Extras.None)]
    [InlineData(Extras.Fixed)]
    public void Each_mechanism_keeps_its_guarantees(Extras further)
    {
        var shapes = SmallMarkets.EachExtra.SelectMany(extra =>
            ((Shape[])[Shape.Plain, Shape.Regional, Shape.Minimum, Shape.Nested]).Select(shape =>
                SmallMarkets.General(extra | further, shape, ties: true)
            )
        );
        Seeded.ForAll(Gen.OneOf(shapes), 1200, drawn =>
        {
            var market = drawn.Quotas.Has(ConstraintKinds.ClosableSchools | ConstraintKinds.Ratio)
                ? drawn.WithFilledLists()
                : drawn;
            foreach (var mechanism in Mechanism.All.Where(each => each.Handles(market)))
            {
                var matching = mechanism.Run(market, 3, TieBreaking.PerSchoolLottery).Matching;
                Assert.True(Definitions.Feasible(market, Definitions.Of(matching)), mechanism.Name);
                Assert.True(Audit.Of(matching).Satisfies(mechanism.GuaranteesOn(market)), mechanism.Name);
            }
        });
    }

    [Fact]
    public void A_fixed_student_takes_a_seat_and_appears_in_no_round()
    {
        var market = new MarketBuilder()
            .AddStudent("fixed", ["b"])
            .AddStudent("free", ["a", "b"])
            .AddSchool("a", 1, ["free"])
            .AddSchool("b", 1)
            .Fix("fixed", "a")
            .Build();
        foreach (var mechanism in Mechanism.All)
        {
            var trace = new Trace();
            Assert.Equal([0, 1], mechanism.Run(market, 0, TieBreaking.SingleLottery, trace).Matching.SchoolIndex);
            Assert.Equal([1], trace.Rounds.SelectMany(round => round.Applied).Select(pair => pair.Student).Distinct());
        }
    }

    [Fact]
    public void The_rounds_of_a_trace_lead_to_the_outcome() =>
        Seeded.ForAll(SmallMarkets.AnyGeneral(7, 4), 400, market =>
        {
            foreach (var mechanism in Mechanism.All.Where(each => each.Handles(market)))
            {
                var trace = new Trace();
                var traced = mechanism.Run(market, 0, TieBreaking.SingleLottery, trace).Matching.SchoolIndex;
                var held = trace.Rounds.Aggregate(Enumerable.Empty<(int, int)>(), (pairs, round) =>
                    [.. pairs.Union(round.Applied).Except(round.Rejected)]
                );
                Assert.Equal(mechanism.Match(market).SchoolIndex, traced);
                Assert.Equal(
                    traced.Index().Where(at => at.Item != Matching.None && !market.Roster.IsFixed(at.Index)),
                    held.Order()
                );
            }
        });

    [Fact]
    public void A_mechanism_that_could_be_slow_says_so_and_can_be_cancelled()
    {
        var market = new MarketGenerator(new MarketRecipe(1000, 100)).Generate(1);
        var cutoff = Mechanism.Named("cutoff");
        Assert.All(Mechanism.All, mechanism => Assert.True(mechanism.IsQuickOn(market)));
        var manyCeilings = market.With(
            new Quotas(market.Quotas.Capacity, ceilings: [.. Enumerable.Repeat(market.Quotas.Capacity, 5000)])
        );
        Assert.False(cutoff.IsQuickOn(manyCeilings));
        Assert.Throws<OperationCanceledException>(() =>
            cutoff.Run(manyCeilings, 0, TieBreaking.SingleLottery, null, new CancellationToken(canceled: true))
        );
    }

    private static void AssertLiteral(Mechanism mechanism, Market market) =>
        Assert.True(
            LiteralMechanisms.Run(mechanism.Name, market).SequenceEqual(Definitions.Of(mechanism.Match(market))),
            mechanism.Name
        );
}
