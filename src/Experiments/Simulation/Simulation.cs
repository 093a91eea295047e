using System.Runtime.ExceptionServices;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>Runs units of an experiment.</summary>
internal sealed class Simulation(Experiment experiment, ExactSolver solve)
{
    /// <summary>
    /// Runs the units in order on several threads, telling <paramref name="progress"/> how many are done. Once stopped it
    /// starts no more, and those under way end with their solves undecided: dropping them would drop the hard markets.
    /// </summary>
    public List<Trial> Run(IReadOnlyList<int> units, int threads, Action<int> progress, CancellationToken stop)
    {
        var trials = new Trial?[units.Count];
        var (started, done) = (0, 0);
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
                while (
                    !halt.IsCancellationRequested
                    && Interlocked.Increment(ref started) - 1 is var index
                    && index < units.Count
                )
                {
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
            var market = experiment.MarketOf(unit);
            var audits = experiment
                .Mechanisms.Select(mechanism =>
                    (mechanism.Name, Audit: Guarantees.Audit(mechanism, mechanism.Match(market)))
                )
                .ToList();
            var questions = experiment
                .Optima.Select(optimum => optimum.Question)
                .Concat(experiment.Exists ? [Question.Existence] : []);
            var answers = questions
                .Select(question =>
                    stop.IsCancellationRequested
                        ? ExactAnswer.Unknown(question)
                        : solve(market, question, experiment.SolveTimeLimit, stop)
                )
                .ToList();
            CrossCheck.Run(audits, answers, new TimedChecks(experiment.SolveTimeLimit, stop));
            var optima = answers
                .Take(experiment.Optima.Count)
                .Select(answer =>
                    StatusOf(answer) is not TrialStatus.Matched and var status
                        ? Tally.Without(status)
                        : Tally.Of(answer.Best!)
                );
            return new(
                unit,
                [.. audits.Select(run => Tally.Of(run.Audit)), .. optima],
                experiment.Exists ? StatusOf(answers[^1]) : TrialStatus.Undecided
            );
        }
        catch (InconsistencyException bug)
        {
            throw new InconsistencyException(
                $"{bug.Message}\nThe market is the one that generate draws with seed {experiment.SeedOf(unit)} at {experiment.Points[experiment.PointOf(unit)].Describe()}."
            );
        }
    }

    private static TrialStatus StatusOf(ExactAnswer answer) =>
        !answer.Settled ? TrialStatus.Undecided
        : answer.Impossible ? TrialStatus.Impossible
        : TrialStatus.Matched;
}
