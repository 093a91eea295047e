using Constrained.Solver;
using FsCheck;
using FsCheck.Fluent;
using static Constrained.Tests.Grounding.Questions;

namespace Constrained.Tests.Grounding;

public class GroundingTests
{
    private static readonly Gen<Market> Markets = Gen.OneOf(SmallMarkets.Any(4, 3), SmallMarkets.AnyGeneral(4, 3))
        .Where(market => market.SchoolCount > 0 && market.StudentCount > market.Roster.FixedCount);

    [Theory]
    [InlineData("stable")]
    [InlineData("envy-free-up-to:1,strongly-nonwasteful")]
    [InlineData("fair-within-types,no-vacant-school")]
    [InlineData("fair,cutoff-nonwasteful")]
    [InlineData("target-stable")]
    [InlineData("relaxed-stable")]
    [InlineData("quorum-stable")]
    [InlineData("stable,constrained-efficient")]
    [InlineData("best-fair")]
    [InlineData("pareto-efficient")]
    [InlineData("pareto-efficient,master-list-fair")]
    public void The_solver_lists_the_matchings_with_a_shipped_property(string require) =>
        Seeded.ForAll(Markets, 25, market => ListsTheSame(market, Catalog.Standard.Require(require)));

    [Theory]
    [InlineData("feasible", "blocking-pairs")]
    [InlineData("pareto-efficient", "envy-pairs")]
    [InlineData("nonwasteful", "imbalance")]
    [InlineData("fair", "rank-or-worse:2")]
    public void The_solver_finds_the_least_of_a_shipped_measure(string require, string measure) =>
        Seeded.ForAll(Markets, 25, market =>
            FindsTheLeast(market, Catalog.Standard.Require(require), Catalog.Standard.Measures(measure)[0])
        );

    [Theory]
    [MemberData(nameof(Cases.GeneralNames), MemberType = typeof(Cases))]
    public void The_fewest_blocking_pairs_are_those_of_the_case(string name)
    {
        var measure = Catalog.Standard.Measures("blocking-pairs")[0];
        var result = MatchingSolver.Solve(
            Cases.Market(name),
            new SolveOptions { Demands = default(Demands), Measures = [measure] }
        );
        var least = (long?)Cases.Get(name)["leastBlockingPairs"];
        Assert.Equal(least is null ? SolveStatus.Impossible : SolveStatus.Optimal, result.Status);
        Assert.Equal(least, result.Matching is null ? null : ValueOf(result.Matching, measure));
    }

    // The moved matchings are often infeasible. Parity makes every one of them count.
    [Theory]
    [InlineData("feasible")]
    [InlineData("fair")]
    [InlineData("nonwasteful")]
    [InlineData("strongly_nonwasteful")]
    [InlineData("master_list_fair")]
    [InlineData("everyone_assigned")]
    [InlineData("pareto_efficient")]
    [InlineData("unassigned")]
    [InlineData("rank_sum")]
    [InlineData("worst_rank")]
    [InlineData("envious_students")]
    [InlineData("claiming_students")]
    public void A_built_in_means_in_the_model_what_it_does_to_the_checkers(string name)
    {
        var demands = CatalogOf(
                $"""
                def even(m):
                    total = {name}(m) + sum({name}(move(m, students[0], c)) for c in schools + [None])
                    return total // 2 * 2 == total
                """
            )
            .Require("even");
        Seeded.ForAll(Markets, 25, market => ListsTheSame(market, demands));
    }

    [Theory]
    [InlineData("1000 * rank_sum(m) * unassigned(m) - rank_sum(m) * rank_sum(m)")]
    [InlineData("(997 * rank_sum(m) + load(m, schools[0])) // (500 * unassigned(m) - 701 + rank_sum(m))")]
    [InlineData("(-997 * rank_sum(m) + load(m, schools[0])) // -7")]
    [InlineData("sum(load(m, c) * load(m, c) for c in schools) - 3 * rank_sum(m)")]
    [InlineData("max(abs(300 * load(m, c) - 77 * rank_sum(m)) for c in schools)")]
    [InlineData("sum(load(m, m[s]) - rank(s, m[s]) for s in students if m[s] is not None)")]
    [InlineData("-len([1 for group in combinations(students, unassigned(m))])")]
    [InlineData(
        "sum(rank(s, m[s]) * outranks(schools[0], s, t) for s in [x for x in students if m[x] == m[students[0]]] for t in [[y for y in students if m[y] == m[s]][-1]])"
    )]
    public void Arithmetic_is_exact_however_wide_its_numbers(string expression) => Seeded.ForAll(Markets, 25, market =>
        {
            foreach (var sign in new[] { "", "-" })
            {
                var catalog = CatalogOf($"def value(m):\n    return {sign}({expression})\n");
                FindsTheLeast(market, default, catalog.Measures("value")[0]);
            }
        });

    [Fact]
    public void A_property_may_run_a_mechanism_on_a_lie()
    {
        var demands = CatalogOf(
                """
                def unbeaten(m):
                    return not any(prefers(s, boston(x)[s], m[s]) for s in students if m[s] is not None for x in lies(market, [s]))
                """
            )
            .Require("unbeaten");
        Seeded.ForAll(SmallMarkets.Of(Shape.Plain, ties: false, 3, 3), 25, market => ListsTheSame(market, demands));
    }
}
