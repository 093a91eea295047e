using Constrained.Solver;
using static Constrained.Tests.Questions;

namespace Constrained.Tests;

/// <summary>The solver where it takes many slices, or is cut short.</summary>
public class LongSearchTests
{
    private static readonly (Properties Required, Measure Measure)[] HardQuestions =
    [
        (Properties.Fair, Measure.ClaimingStudents),
        (Properties.StronglyNonwasteful, Measure.EnviousStudents),
        (Properties.Fair, Measure.RankSum),
    ];

    // The questions here have no defined measure, and the penalty search takes nothing else.
    public static TheoryData<int> EachMethod =>
        [
            .. Enumerable
                .Range(0, Method.All.Count)
                .Where(index => Method.All[index] != Solver.Grounding.PenaltySearch.Method),
        ];

    [Theory]
    [InlineData(Methods.Model, 40)]
    [InlineData(Methods.Branching, 200)]
    [InlineData(Methods.All, 200)]
    internal void Tiny_slices_give_the_same_optima(Methods methods, int markets) =>
        ForQuestions(SmallMarkets.Any(), markets, 3, (market, options, best) =>
            AssertOptimum(MatchingSolver.Solve(market, options with { Methods = methods, Pace = Tiny }), options, best)
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_solve_cancelled_at_any_point_says_nothing_false(bool joined) =>
        ForQuestions(
            joined ? JoinedMarkets.Of(Shape.Nested, ties: true) : SmallMarkets.Any(),
            100,
            1,
            (market, options, best) =>
                AtManyPoints(stop =>
                {
                    var result = MatchingSolver.Solve(market, options with { Pace = stop.Pace }, null, stop.Token);
                    AssertNothingFalse(result, options, best);
                })
        );

    [Theory]
    [MemberData(nameof(EachMethod))]
    public void A_method_cancelled_at_any_point_says_nothing_false(int index)
    {
        var method = Method.All[index];
        var handled = 0;
        ForQuestions(SmallMarkets.Any(), 200, 3, (market, options, best) =>
        {
            var goal = LastStage(market, options, best);
            if (handled == 40 || !method.Handles(goal))
                return;
            handled++;
            var least =
                best is [] ? long.MaxValue
                : goal.Objective is { } measure ? best[0].ValueOf(measure)
                : 0;
            var starts = StartingPoints.Of(market, default).ToList();
            AtManyPoints(stop =>
            {
                var incumbent = new Incumbent(goal);
                starts.TakeLast(handled % 2).ToList().ForEach(incumbent.Consider);
                RunAlone(
                    method,
                    new Workspace(incumbent, options with { Pace = stop.Pace }, stop.Token) { Starts = starts }
                );
                Assert.InRange(least, incumbent.Bound, incumbent.Value);
            });
        });
        Assert.InRange(handled, 8, 40);
    }

    // Here the lanes share out a deep tree, and CP-SAT's short turns end with no answer.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Bounds_stay_true_throughout_a_long_search(bool regional)
    {
        var recipe = new MarketRecipe(20, 6, regional ? RecipeKind.Regional : RecipeKind.Minimum) { Alpha = 0.4 };
        for (var seed = 1; seed <= 5; seed++)
        {
            var market = new MarketGenerator(recipe).Generate(seed);
            foreach (var (required, measure) in HardQuestions)
            {
                var options = new SolveOptions
                {
                    Require = required,
                    Minimize = [measure],
                    Workers = 1,
                };
                var least = MatchingSolver.Solve(market, options with { Methods = Methods.Model }).Bounds[measure];
                foreach (
                    var method in new[] { CutoffSearch.Method, BoundClimb.Method, ModelSearch.Method }.Take(
                        seed == 1 ? 3 : 2
                    )
                )
                {
                    var goal = new Goal(market, required) { Objective = measure };
                    var incumbent = new Incumbent(goal, now => Assert.InRange(least, now.Bound, now.Value));
                    RunAlone(
                        method,
                        new Workspace(incumbent, options with { Pace = Tiny }, default),
                        longest: 1L << 40
                    );
                    Assert.True(incumbent.IsProved);
                }
            }
        }
    }

    [Theory]
    [InlineData("long-search-claims", Properties.Fair, Measure.ClaimingStudents, 13)]
    [InlineData("long-search-envy", Properties.StronglyNonwasteful, Measure.EnviousStudents, 4)]
    public void Long_searches_keep_their_optima(string name, Properties required, Measure measure, long least)
    {
        var market = MarketFile.Load(Repo.Path("tests", "Data", "hard-markets", name + ".json"));
        var result = MatchingSolver.Solve(market, new SolveOptions { Require = required, Minimize = [measure] });
        Assert.Equal((SolveStatus.Optimal, least), (result.Status, result.Audit.ValueOf(measure)));
    }

    [Theory]
    [InlineData(Shape.Minimum, true)]
    [InlineData(Shape.Plain, true)]
    [InlineData(Shape.Overlapping, false)]
    public void Many_slices_give_the_same_matching_on_any_number_of_cores(Shape shape, bool ties) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties, 14, 5), 12, market =>
        {
            var options = new SolveOptions
            {
                Require = Properties.Fair,
                Minimize = [Measure.RankSum],
                Pace = Tiny,
            };
            Assert.Equal(
                MatchingSolver.Solve(market, options with { Workers = 1 }).Matching.SchoolIndex,
                MatchingSolver.Solve(market, options with { Workers = 4 }).Matching.SchoolIndex
            );
        });

    // At each of the first checkpoints, then ever further apart, until a run ends before it is cancelled.
    private static void AtManyPoints(Action<Countdown> run)
    {
        for (var checkpoints = 0; checkpoints < 2_000; checkpoints += 1 + (checkpoints / 4))
        {
            using var stop = new Countdown(checkpoints);
            run(stop);
            if (!stop.IsCancellationRequested)
                return;
        }
    }

    private static void RunAlone(Method method, Workspace workspace, long longest = 20_000)
    {
        try
        {
            var running = method.Start(workspace);
            for (var work = Tiny.FirstSlice; work < longest && workspace.IsOpen; work *= 4)
                running.Run(work);
        }
        catch (OperationCanceledException) when (workspace.Token.IsCancellationRequested)
        {
            // As in a solve, what the incumbent holds by then must stand.
        }
    }
}
