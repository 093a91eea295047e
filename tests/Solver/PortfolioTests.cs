using Constrained.Solver;
using static Constrained.Tests.Questions;

namespace Constrained.Tests;

/// <summary>Scheduling and the memory limit, with the process's use under the test's control.</summary>
public class PortfolioTests
{
    private const long Limit = 1L << 30;

    private static readonly Market Hard = MarketFile.Load(
        Repo.Path("tests", "Data", "hard-markets", "long-search-claims.json")
    );

    private static readonly SolveOptions FewestClaims = new()
    {
        Require = Properties.Fair,
        Minimize = [Measure.ClaimingStudents],
    };

    [Fact]
    public void A_method_gets_more_while_it_achieves_and_less_once_it_stalls()
    {
        var turns = new List<long>();
        var method = Scripted(new Share(First: 1, Least: 0.5, Most: 4), (workspace, work) =>
        {
            turns.Add(work);
            if (turns.Count <= 3)
                workspace.Incumbent.RaiseBound(turns.Count);
        });
        var goal = new Goal(Hard, Properties.Fair) { Objective = Measure.ClaimingStudents };
        var options = new SolveOptions
        {
            Portfolio = [method],
            Pace = new Pace { FirstSlice = 3 },
        };
        var portfolio = new Portfolio(new Workspace(new Incumbent(goal), options, default));
        for (var step = 0; step < 6; step++)
            portfolio.Step();
        Assert.Equal([3 * 1, 6 * 2, 12 * 4, 24 * 4, 48 * 4 / 3, 96 / 2], turns);
    }

    [Theory]
    [InlineData(Measure.ClaimingStudents)]
    [InlineData(Measure.WorstRank)]
    public void When_no_method_fits_the_best_start_is_returned(Measure measure)
    {
        var options = FewestClaims with { Minimize = [measure], MemoryLimit = Limit, MemoryInUse = () => Limit };
        var result = MatchingSolver.Solve(Hard, options);
        Assert.Equal((SolveStatus.Found, true), (result.Status, result.MemoryRanShort));
        Assert.True(result.Audit.Fair);
        Assert.Equal(measure.Criterion().Floor(Hard), result.Bounds[measure]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_method_that_outgrows_the_limit_is_dropped_and_the_others_finish(bool throws)
    {
        var (inUse, turns) = (0L, 0);
        var greedy = Scripted(Share.Fixed(1), (workspace, _) =>
        {
            turns++;
            if (throws)
                throw new InsufficientMemoryException();
            Volatile.Write(ref inUse, 2 * Limit);
            workspace.Token.WaitHandle.WaitOne();
            Volatile.Write(ref inUse, 0);
            workspace.Token.ThrowIfCancellationRequested();
        });
        var market = new MarketGenerator(new MarketRecipe(20, 6, RecipeKind.Minimum) { Alpha = 0.4 }).Generate(1);
        var options = FewestClaims with
        {
            Methods = Methods.Branching,
            Portfolio = [greedy, CutoffSearch.Method],
            Pace = Tiny,
            MemoryLimit = Limit,
            MemoryInUse = () => Volatile.Read(ref inUse),
        };
        var result = MatchingSolver.Solve(market, options);
        Assert.Equal((SolveStatus.Optimal, true, 1), (result.Status, result.MemoryRanShort, turns));
        Assert.Equal(MatchingSolver.Solve(market, FewestClaims).Bounds, result.Bounds);
    }

    [Fact]
    public void A_limit_that_is_not_near_changes_nothing()
    {
        var market = Cases.Market("three-stable-marriages");
        var options = new SolveOptions
        {
            Minimize = [Measure.RankSum],
            MemoryLimit = Limit,
            MemoryInUse = () => Limit / 2,
        };
        var result = MatchingSolver.Solve(market, options);
        Assert.Equal((SolveStatus.Optimal, false), (result.Status, result.MemoryRanShort));
    }

    [Fact]
    public void A_native_call_that_does_not_stop_is_left_behind()
    {
        var never = new TaskCompletionSource<string>();
        Assert.Null(Abandonable.Await(never.Task, new CancellationToken(canceled: true)));
    }

    private static Method Scripted(Share share, Action<Workspace, long> run) =>
        new(Methods.Model, _ => true, _ => share, workspace => new Script(work => run(workspace, work)));

    private sealed class Script(Action<long> run) : IMethod
    {
        public void Run(long work) => run(work);
    }
}
