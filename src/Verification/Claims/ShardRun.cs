using System.Diagnostics;
using System.Numerics;
using System.Runtime.ExceptionServices;

namespace Constrained.Verification;

/// <summary>What one shard established about the units Shard, Shard + Shards, Shard + 2 Shards, ...</summary>
/// <param name="Shard">From 0.</param>
/// <param name="Shards">How many share the search.</param>
/// <param name="Markets">Covered by the units that passed; 0 beside a failure.</param>
/// <param name="Reached">All its units below this one passed. It is the number of units when all did.</param>
/// <param name="FirstFailure">The lowest unit that it saw fail.</param>
internal sealed record ClaimTally(int Shard, int Shards, BigInteger Markets, long Reached, long? FirstFailure)
{
    /// <summary>By the index of their size, the markets in which a premise was false, of the units that passed.</summary>
    public IReadOnlyList<BigInteger> PassedOver { get; init; } = [];

    /// <summary>Whether running the shard again could add nothing.</summary>
    public bool IsFinished(long units) => Reached == (FirstFailure ?? units);
}

/// <summary>Runs one shard's units in order on several threads, until one fails or the run is cancelled.</summary>
internal sealed class ShardRun(ClaimSearch search, int shard, int shards, IProgress<double>? progress)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly Stopwatch sinceReport = Stopwatch.StartNew();
    private readonly BigInteger[] passedOver = new BigInteger[search.SizeIndexOf(search.Units - 1) + 1];
    private long nextUnit = shard;
    private long firstSkipped = search.Units;
    private long firstFailed = search.Units;
    private BigInteger markets;
    private ExceptionDispatchInfo? fault;

    /// <summary>What the lowest failing unit found.</summary>
    public Refuting? Failure { get; private set; }

    public ClaimTally Run(CancellationToken cancellation)
    {
        var workers = new Task[search.Workers];
        for (var worker = 0; worker < workers.Length; worker++)
        {
            workers[worker] = Task.Factory.StartNew(
                () => Work(cancellation),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }

        Task.WaitAll(workers, CancellationToken.None);
        fault?.Throw();
        ClaimTally tally =
            firstFailed < search.Units
                ? new(shard, shards, 0, Math.Min(firstSkipped, firstFailed), firstFailed)
                : new(shard, shards, markets, firstSkipped, null);

        // The threads may have gone past a failure, so what they counted in its size would differ from run to run.
        return tally with
        {
            PassedOver = tally.FirstFailure is null ? passedOver : passedOver[..search.SizeIndexOf(firstFailed)],
        };
    }

    private long TakeUnit() => Interlocked.Add(ref nextUnit, shards) - shards;

    private void Work(CancellationToken cancellation)
    {
        for (var unit = TakeUnit(); unit < Volatile.Read(ref firstFailed); unit = TakeUnit())
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                Record(unit, search.RunUnit(unit, cancellation));
            }
            catch (OperationCanceledException)
            {
                lock (gate)
                    firstSkipped = Math.Min(firstSkipped, unit);
                return;
            }
            catch (Exception error)
            {
                // An exception competes with the counterexamples by its unit, so that it too is the same in every run.
                Fail(unit, null, ExceptionDispatchInfo.Capture(error));
            }
        }
    }

    private void Record(long unit, UnitResult result)
    {
        if (result.Failure is not null)
            Fail(unit, result.Failure, null);
        lock (gate)
        {
            markets += result.Markets;
            passedOver[search.SizeIndexOf(unit)] += result.PassedOver;
            if (sinceReport.Elapsed < ReportInterval)
                return;
            sinceReport.Restart();
            progress?.Report(search.ShareBefore(unit));
        }
    }

    private void Fail(long unit, Refuting? failure, ExceptionDispatchInfo? error)
    {
        lock (gate)
        {
            if (unit > firstFailed)
                return;
            firstFailed = unit;
            Failure = failure;
            fault = error;
        }
    }
}
