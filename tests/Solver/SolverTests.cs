using Constrained.Solver;
using FsCheck.Fluent;
using static Constrained.Tests.Questions;

namespace Constrained.Tests;

public class SolverTests
{
    /// <summary>Every combination of the properties that the solver takes.</summary>
    internal static readonly Properties[] Combinations = [.. Enumerable.Range(0, 16).Select(bits => (Properties)bits)];

    private static readonly Methods[] EachWay = [Methods.Model, Methods.Bounds, Methods.Branching, Methods.All];

    internal static List<Audit> Feasible(Market market) =>
        [.. BruteForce.Matchings(market).Select(matching => Audit.Of(matching, Properties.EveryoneAssigned))];

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Known_cases_give_their_counts_and_least_values(string name)
    {
        var (known, market) = (Cases.Get(name).AsObject(), Cases.Market(name));
        foreach (var methods in new[] { Methods.Model, Methods.All })
        {
            void Count(string key, Properties required)
            {
                if (!known.ContainsKey(key))
                    return;
                var list = MatchingSolver.SolveAll(
                    market,
                    100_000,
                    new SolveOptions { Require = required, Methods = methods }
                );
                Assert.Equal(((int)known[key], true), (list.Matchings.Count, list.IsComplete));
            }

            void Least(string key, Properties required, Measure measure)
            {
                if (!known.ContainsKey(key))
                    return;
                var result = MatchingSolver.Solve(
                    market,
                    new SolveOptions
                    {
                        Require = required,
                        Minimize = [measure],
                        Methods = methods,
                    }
                );
                Assert.Equal((long?)known[key], result.Audit?.ValueOf(measure));
                Assert.Equal(known[key] is null ? SolveStatus.Impossible : SolveStatus.Optimal, result.Status);
            }

            Count("feasibleCount", Properties.Feasible);
            Count("fairNonwastefulCount", Properties.Fair | Properties.Nonwasteful);
            Count("fairStronglyNonwastefulCount", Vocabulary.DefaultRequired);
            Least("leastRankSumWhenFair", Properties.Fair, Measure.RankSum);
            Least("leastClaimingStudentsWhenFair", Properties.Fair, Measure.ClaimingStudents);
            Least(
                "leastEnviousStudentsWhenStronglyNonwasteful",
                Properties.StronglyNonwasteful,
                Measure.EnviousStudents
            );
        }
    }

    [Theory]
    [MemberData(nameof(SmallMarkets.ShapesAndTies), MemberType = typeof(SmallMarkets))]
    public void Existence_equals_brute_force(Shape shape, bool ties) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties), 10, market =>
        {
            var feasible = Feasible(market);
            foreach (var (required, methods) in Combinations.SelectMany(_ => EachWay, ValueTuple.Create))
            {
                var result = MatchingSolver.Solve(
                    market,
                    new SolveOptions
                    {
                        Require = required,
                        Methods = methods,
                        Workers = 1,
                    }
                );
                Assert.Equal(
                    feasible.Any(audit => audit.Satisfies(required)) ? SolveStatus.Found : SolveStatus.Impossible,
                    result.Status
                );
                Assert.NotEqual(false, result.Audit?.Satisfies(required));
            }
        });

    [Theory]
    [MemberData(nameof(SmallMarkets.ShapesAndTies), MemberType = typeof(SmallMarkets))]
    public void Optima_and_their_lists_equal_brute_force(Shape shape, bool ties) =>
        ForQuestions(SmallMarkets.Of(shape, ties), 25, 1, (market, options, best) =>
        {
            foreach (var methods in EachWay)
            {
                var list = MatchingSolver.SolveAll(market, 100_000, options with { Methods = methods });
                Assert.Equal(Places(best.Select(audit => audit.Matching)), Places(list.Matchings));
                Assert.True(list.IsComplete);
                AssertOptimum(list.Result, options, best);
            }
        });

    // The cutoff search has no other solver behind it and is cheap, so it gets many more and larger markets.
    [Theory]
    [InlineData(Shape.Plain, true)]
    [InlineData(Shape.Regional, false)]
    [InlineData(Shape.Regional, true)]
    [InlineData(Shape.Minimum, false)]
    [InlineData(Shape.Minimum, true)]
    [InlineData(Shape.Nested, false)]
    [InlineData(Shape.Nested, true)]
    [InlineData(Shape.Mixed, false)]
    [InlineData(Shape.Mixed, true)]
    public void The_cutoff_search_equals_brute_force(Shape shape, bool ties) =>
        ForQuestions(
            SmallMarkets.Of(shape, ties, 6, 4).Where(market => market.Quotas.Tree is not null),
            70,
            20,
            (market, options, best) =>
                AssertOptimum(MatchingSolver.Solve(market, options with { Methods = Methods.Branching }), options, best)
        );

    [Theory]
    [MemberData(nameof(SmallMarkets.ShapesAndTies), MemberType = typeof(SmallMarkets))]
    public void Solving_by_parts_equals_brute_force(Shape shape, bool ties) =>
        ForQuestions(JoinedMarkets.Of(shape, ties), 25, 5, (market, options, best) =>
        {
            foreach (var methods in new[] { Methods.Parts | Methods.Branching, Methods.All })
                AssertOptimum(MatchingSolver.Solve(market, options with { Methods = methods }), options, best);
        });

    [Theory]
    [InlineData(Shape.Regional, false)]
    [InlineData(Shape.Minimum, false)]
    [InlineData(Shape.Minimum, true)]
    [InlineData(Shape.Nested, false)]
    [InlineData(Shape.Nested, true)]
    public void The_cutoff_search_equals_the_model_beyond_brute_force(Shape shape, bool ties) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties, 16, 6), 12, market =>
        {
            foreach (
                var (required, measure) in new[]
                {
                    (Properties.Fair, Measure.ClaimingStudents),
                    (Properties.StronglyNonwasteful, Measure.EnviousStudents),
                    (Properties.Fair | Properties.Nonwasteful, Measure.RankSum),
                }
            )
            {
                var options = new SolveOptions { Require = required, Minimize = [measure] };
                var (model, search) = (
                    MatchingSolver.Solve(market, options with { Methods = Methods.Model }),
                    MatchingSolver.Solve(market, options with { Methods = Methods.Branching })
                );
                Assert.Equal(
                    (model.Status, model.Audit?.ValueOf(measure)),
                    (search.Status, search.Audit?.ValueOf(measure))
                );
            }
        });

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void The_limit_is_reported_only_when_there_are_more(int limit, bool reached)
    {
        var list = MatchingSolver.SolveAll(Cases.Market("three-stable-marriages"), limit);
        Assert.Equal((limit, reached, !reached), (list.Matchings.Count, list.LimitReached, list.IsComplete));
    }

    [Fact]
    public void The_answer_is_the_same_on_any_number_of_cores() =>
        Seeded.ForAll(SmallMarkets.Of(Shape.Minimum, ties: false, 45, 9), 6, market =>
        {
            var options = new SolveOptions { Require = Properties.Fair, Minimize = [Measure.ClaimingStudents] };
            Assert.Equal(
                MatchingSolver.Solve(market, options with { Workers = 1 }).Matching.SchoolIndex,
                MatchingSolver.Solve(market, options with { Workers = 4 }).Matching.SchoolIndex
            );
        });

    [Fact]
    public void A_matching_that_the_checkers_reject_is_an_internal_error()
    {
        var market = Cases.Market("three-stable-marriages");
        var incumbent = new Incumbent(new Goal(market, Vocabulary.DefaultRequired));
        var error = Assert.Throws<InconsistencyException>(() =>
            incumbent.Accept(new Matching(market, [0, 1, Matching.None]), 0, "an engine")
        );
        Assert.Contains("gamma prefers", error.Message);
    }

    private static string[] Places(IEnumerable<Matching> matchings) =>
        [.. matchings.Select(matching => string.Join(',', matching.SchoolIndex)).Order(StringComparer.Ordinal)];
}
