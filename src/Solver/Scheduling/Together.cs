using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Constrained.Solver;

/// <summary>Runs jobs that share nothing, so that the result cannot depend on the number of workers.</summary>
internal static class Together
{
    public static void Run<T>(IList<T> jobs, int workers, Action<T> run)
    {
        if (jobs.Count == 1 || workers == 1)
        {
            foreach (var job in jobs)
                run(job);
            return;
        }
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = workers };
            Parallel.ForEach(Partitioner.Create(jobs, loadBalance: true), options, run);
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }
}
