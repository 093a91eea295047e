using Constrained.Definitions;
using Constrained.Solver;
using static Constrained.Tests.Questions;

namespace Constrained.Tests;

/// <summary>What the faster methods take, and what they leave to the model.</summary>
public class MethodScopeTests
{
    private static readonly DefinitionSet Own = DefinitionSet.Parse(
        """
        def minus_placed(m):
            return 0 - 3 * sum(1 for s in students if m[s] is not None)

        def nobody_alone(m):
            return all(sum(1 for s in students if m[s] == c) != 1 for c in schools)
        """
    );

    [Fact]
    public void A_kind_of_constraint_that_a_method_does_not_name_reaches_only_the_model()
    {
        var general = 0;
        Seeded.ForAll(SmallMarkets.AnyGeneral(), 100, market =>
        {
            if ((market.Quotas.Kinds & ~ConstraintKinds.Classic) == 0)
                return;
            general++;
            foreach (
                var (required, measure) in SolverTests.Combinations.SelectMany(
                    _ => Scope.AnyRegions.Measures,
                    ValueTuple.Create
                )
            )
            {
                AssertModelsOnly(new Goal(market, required) { Objective = measure });
            }
        });
        Assert.InRange(general, 25, 100);
    }

    [Fact]
    public void So_does_a_definition() => Seeded.ForAll(JoinedMarkets.Of(Shape.Regional, ties: true), 20, market =>
        {
            var goal = new Goal(market, Properties.Fair) { Objective = Measure.RankSum };
            AssertModelsOnly(goal with { Defined = [Own.Named("nobody-alone").Criterion().AsProperty()] });
            AssertModelsOnly(goal with { Objective = Own.Named("minus-placed").Criterion().AsMeasure() });
        });

    [Theory]
    [InlineData(Extras.Eligible, 150)]
    [InlineData(Extras.Fixed, 100)]
    [InlineData(Extras.Reserves, 25)]
    [InlineData(Extras.All, 25)]
    public void All_methods_together_equal_brute_force_on_the_further_constraints(Extras extras, int markets) =>
        ForQuestions(SmallMarkets.General(extras, ties: true, mixed: true), markets, 3, (market, options, best) =>
            AssertOptimum(MatchingSolver.Solve(market, options with { Pace = Tiny }), options, best)
        );

    [Fact]
    public void Neighbourhoods_improve_a_matching_under_any_constraints()
    {
        var (improvable, improved) = (0, 0);
        Seeded.ForAll(SmallMarkets.AnyGeneral(), 80, market =>
        {
            var fair = SolverTests.Feasible(market).Where(audit => audit.Fair).ToList();
            if (fair.DistinctBy(audit => audit.RankSum).Count() < 2)
                return;
            var incumbent = new Incumbent(new Goal(market, Properties.Fair) { Objective = Measure.RankSum });
            incumbent.Consider(fair.MaxBy(audit => audit.RankSum));
            var before = incumbent.Standing;

            // The second search starts where the first has left nothing to find, which proves nothing.
            for (var search = 0; search < 2; search++)
                new NeighbourhoodSearch(new Workspace(incumbent, new SolveOptions(), default)).Run(1);
            Assert.Equal(before.Bound, incumbent.Bound);
            improvable++;
            improved += incumbent.Value < before.Value ? 1 : 0;
        });
        Assert.InRange(improved, Math.Max(10, 0.9 * improvable), improvable);
    }

    [Fact]
    public void Defined_properties_and_negative_measures_mix_with_the_built_in_ones() =>
        Seeded.ForAll(SmallMarkets.Any(4, 3), 40, market =>
        {
            var options = new SolveOptions { Require = Properties.MasterListFair, Pace = Tiny }
                .And(Own.Named("nobody-alone"))
                .ThenMinimize(Own.Named("minus-placed"))
                .ThenMinimize(Measure.RankSum);
            var result = MatchingSolver.Solve(market, options);
            AssertOptimum(result, options, Best(SolverTests.Feasible(market), options));
            Assert.Equal(
                -3 * (market.StudentCount - result.Audit?.Unassigned),
                result.BoundOf(Own.Named("minus-placed"))
            );
        });

    [Fact]
    public void Setting_the_measures_drops_the_defined_ones()
    {
        var options = new SolveOptions().ThenMinimize(Own.Named("minus-placed")) with { Minimize = [Measure.RankSum] };
        Assert.Equal(["rank-sum"], options.Measures.Select(measure => measure.Name));
    }

    private static void AssertModelsOnly(Goal goal)
    {
        Assert.Equal(
            [ModelSearch.Method],
            Method.All.Where(method => method != NeighbourhoodSearch.Method && method.Handles(goal))
        );
        Assert.Empty(Partition.Of(goal));
        Assert.Null(Pruning.RuledOut(goal, Methods.All, default));
        Assert.False(Pruning.Refutes(goal, default));
    }
}
