using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Lists the matchings that meet a goal, as the solutions of its model.</summary>
internal sealed class Enumeration
{
    private const string Parameters = CpSat.PlainSearch + " enumerate_all_solutions:true";

    // A relaxed model is refined by each solution that fails the goal. After so many, doubling, the listing starts again.
    private const int FirstPatience = 16;

    private static readonly Comparer<Matching> ByPlaces = Comparer<Matching>.Create(
        (a, b) => a.SchoolIndex.AsSpan().SequenceCompareTo(b.SchoolIndex)
    );

    // Locked, since an abandoned search may still add to it.
    private readonly SortedSet<Matching> matchings = new(ByPlaces);
    private readonly Goal goal;
    private readonly int limit;
    private bool limitReached;

    private Enumeration(Goal goal, int limit)
    {
        this.goal = goal;
        this.limit = limit;
    }

    /// <summary>The list always holds the matching of <paramref name="result"/>, which meets the goal.</summary>
    public static MatchingList List(
        Goal goal,
        SolveResult result,
        int limit,
        Methods methods,
        CancellationToken stop,
        long? memoryLimit = null
    )
    {
        var listing = new Enumeration(goal, limit);
        listing.Add(result.Matching!);
        var ended = Limited.RunAbandonable(memoryLimit, brake => listing.ListAll(methods, brake), stop);
        lock (listing.matchings)
        {
            var isComplete = ended == Ending.Finished && !listing.limitReached;
            return new MatchingList(result, [.. listing.matchings], isComplete, listing.limitReached);
        }
    }

    private void ListAll(Methods methods, CancellationToken stop)
    {
        var model = new GoalModel(goal, Pruning.RuledOut(goal, methods, stop), stop);
        long patience = FirstPatience;
        while (!ListOnce(model, patience, stop) && !limitReached)
            patience *= 2;
    }

    // True if it went through all the solutions.
    private bool ListOnce(GoalModel model, long patience, CancellationToken stop)
    {
        using var enough = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var listed = 0L;
        var answer = model.ToSolver(null, stop).Solve(Parameters, enough.Token, Take);
        stop.ThrowIfCancellationRequested();
        if (enough.IsCancellationRequested)
            return false;
        if (!answer.IsFinal || listed < matchings.Count)
        {
            throw new InconsistencyException(
                $"CP-SAT listed {Words.Count(listed, "matching")} as all there are, but {Words.Number(matchings.Count)} different ones are known."
            );
        }
        return true;

        void Take(bool[] values)
        {
            if (enough.IsCancellationRequested)
                return;
            var matching = model.Decode(values);
            if (goal.Confirm(Audit.Of(matching, goal.Demands, stop), stop) is not null)
            {
                listed++;
                Add(matching);
            }
            else if (model.IsRelaxed)
            {
                model.Refine(values);
                patience--;
            }
            else
            {
                throw new InconsistencyException("CP-SAT listed a matching that the checkers reject.");
            }
            if (limitReached || patience == 0)
                enough.Cancel();
        }
    }

    private void Add(Matching matching)
    {
        lock (matchings)
        {
            limitReached = matchings.Count == limit && !matchings.Contains(matching);
            if (!limitReached)
                matchings.Add(matching);
        }
    }
}
