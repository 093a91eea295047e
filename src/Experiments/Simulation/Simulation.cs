using System.Runtime.ExceptionServices;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>Runs units of an experiment.</summary>
internal sealed class Simulation(Experiment experiment, ExactSolver solve)
{
    // Up to so many listed pairs, a quick mechanism and its audit take a few hundredths of a second.
    private const int InstantPairs = 200_000;

    /// <summary>
    /// Runs the units in order on several threads, telling <paramref name="progress"/> how many are done. Once stopped it
    /// starts no more, and those under way end with their solves undecided: dropping them would drop the hard markets.
    /// </summary>
    public List<Trial> Run(IReadOnlyList<int> units, int threads, Action<int> progress, CancellationToken stop)
    {
        var trials = new Trial?[units.Count];
        var started = 0;
        var done = 0;
        using var halt = CancellationTokenSource.CreateLinkedTokenSource(stop);
        ExceptionDispatchInfo? failure = null;
        // Threads of its own leave the pool free for the timers that end solves.
        var workers = Enumerable
            .Range(0, Math.Min(threads, units.Count))
            .Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning));
        Task.WaitAll([.. workers], CancellationToken.None);
        failure?.Throw();
        return [.. trials.OfType<Trial>()];

        void Work()
        {
            try
            {
                while (!halt.IsCancellationRequested)
                {
                    var index = Interlocked.Increment(ref started) - 1;
                    if (index >= units.Count)
                        return;
                    trials[index] = Run(units[index], halt.Token);
                    progress(Interlocked.Increment(ref done));
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                halt.Cancel();
            }
        }
    }

    public Trial Run(int unit, CancellationToken stop)
    {
        try
        {
            return Run(unit, experiment.MarketOf(unit), stop);
        }
        catch (InconsistencyException bug)
        {
            throw new InconsistencyException($"{bug.Message}\n{Origin(unit)}");
        }
        catch (InputException error)
        {
            throw new InputException([.. error.Problems.SkipLast(1), $"{error.Problems[^1]} {Origin(unit)}"]);
        }
    }

    /// <summary>Null if it was stopped. A quick mechanism on a small market is let finish.</summary>
    private static Audit? AuditOf(Mechanism mechanism, Market market, CancellationToken stop)
    {
        try
        {
            var isInstant = mechanism.IsQuickOn(market) && market.PairPriority.Length <= InstantPairs;
            var cancellation = isInstant ? CancellationToken.None : stop;
            cancellation.ThrowIfCancellationRequested();
            var outcome = mechanism.Run(market, 0, TieBreaking.SingleLottery, null, cancellation);
            return Guarantees.Audit(mechanism, outcome.Matching);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static TrialStatus StatusOf(ExactAnswer answer) =>
        !answer.Settled ? TrialStatus.Undecided
        : answer.Impossible ? TrialStatus.Impossible
        : TrialStatus.Matched;

    private Trial Run(int unit, Market market, CancellationToken stop)
    {
        var runs = experiment
            .Mechanisms.Select(mechanism => (mechanism.Name, Audit: AuditOf(mechanism, market, stop)))
            .ToList();
        var questions = experiment
            .Optima.Select(optimum => optimum.Question)
            .Concat(experiment.Exists ? [experiment.Existence] : []);
        var answers = questions.Select(Answer).ToList();
        var checks = new TimedChecks(experiment.SolveTimeLimit, stop);
        CrossCheck.Run(runs.Where(run => run.Audit is not null).Select(run => (run.Name, run.Audit!)), answers, checks);

        var ofMechanisms = runs.Select(run =>
            TallyOf(run.Audit is null ? TrialStatus.Undecided : TrialStatus.Matched, run.Audit)
        );
        var ofOptima = answers.Take(experiment.Optima.Count).Select(answer => TallyOf(StatusOf(answer), answer.Best));
        return new(
            unit,
            [.. ofMechanisms, .. ofOptima],
            experiment.Exists ? StatusOf(answers[^1]) : TrialStatus.Undecided
        );

        ExactAnswer Answer(Question question) =>
            stop.IsCancellationRequested
                ? ExactAnswer.Unknown(question)
                : solve(market, question, experiment.SolveTimeLimit, stop);

        Tally TallyOf(TrialStatus status, Audit? audit)
        {
            if (status != TrialStatus.Matched)
                return Tally.Without(status);
            long?[] values = [.. experiment.Shown.Select(shown => checks.ValueOf(audit!, shown.Criterion))];
            return Tally.Of(audit!) with { Values = values.Length > 0 ? values : null };
        }
    }

    private string Origin(int unit) =>
        $"The market is the one that generate draws with seed {experiment.SeedOf(unit)} at {experiment.Points[experiment.PointOf(unit)].Describe()}.";
}
