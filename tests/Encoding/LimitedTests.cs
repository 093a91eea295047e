using Constrained.Solver;

namespace Constrained.Tests;

public class LimitedTests
{
    [Fact]
    public void Work_that_never_heeds_its_token_is_left_behind()
    {
        using var stop = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        void Deaf(CancellationToken _)
        {
            stop.Cancel();
            release.Task.Wait(CancellationToken.None);
        }
        Assert.Equal(Ending.Cancelled, Limited.RunAbandonable(null, Deaf, stop.Token));
        release.SetResult();
    }

    [Fact]
    public void Work_that_runs_out_of_memory_is_an_ending() =>
        Assert.Equal(
            Ending.OutOfMemory,
            Limited.RunAbandonable(long.MaxValue, _ => GC.KeepAlive(new int[int.MaxValue]), default)
        );

    [Fact]
    public void An_internal_error_passes_through() =>
        Assert.Throws<InconsistencyException>(() =>
            Limited.RunAbandonable(long.MaxValue, _ => throw new InconsistencyException("wrong"), default)
        );

    [Fact]
    public void A_listing_that_is_stopped_is_not_complete()
    {
        var goal = new Goal(Cases.Market("three-stable-marriages"), Vocabulary.DefaultRequired);
        var list = Enumeration.List(goal, MatchingSolver.Solve(goal.Market), 10, Methods.All, new(canceled: true));
        Assert.Equal((1, false, false), (list.Matchings.Count, list.IsComplete, list.LimitReached));
    }
}
