using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// Explains an impossible goal by the simplest cause there is: the quotas alone, else the students who must be
/// placed, else the other properties. The first two are counting arguments, which flows settle and clause learning does not.
/// </summary>
internal sealed class ConflictSearch(Goal goal, bool boundedWork, long? memoryLimit, CancellationToken stop)
{
    // In listed pairs.
    private const int LargestSmallMarket = 5_000;
    private const int LargestEncoded = 200_000;

    private static readonly TimeSpan LongestByDefault = TimeSpan.FromSeconds(10);

    private readonly Market market = goal.Market;

    /// <summary>Null if the goal turns out to be possible. Without a time limit the work is fixed, and so is the answer.</summary>
    public static Conflict? Find(
        Goal goal,
        TimeSpan? timeLimit,
        CancellationToken cancellationToken,
        long? memoryLimit = null
    )
    {
        if ((goal.Market.Quotas.Kinds & ~QuotaRequirements.HandledKinds) != 0 || !GoalModel.Handles(goal))
            throw new InputException("the search for a conflict does not take these constraints and properties.");
        using var stop = Deadline.After(timeLimit ?? LongestByDefault, cancellationToken);
        return new ConflictSearch(goal, boundedWork: timeLimit is null, memoryLimit, stop.Token).Run(cancellationToken);
    }

    /// <summary>For a goal that was just found impossible. Another engine does this search, so it is also a second opinion.</summary>
    public static Conflict After(
        Goal goal,
        TimeSpan? timeLimit,
        CancellationToken cancellationToken,
        long? memoryLimit = null
    ) =>
        Find(goal, timeLimit, cancellationToken, memoryLimit)
        ?? throw new InconsistencyException(
            $"the solver found no matching that is {goal.Demands.InWords()}, but the search for a conflict found one."
        );

    private bool? IsPossible(Goal question, CancellationToken limit)
    {
        var options = new SolveOptions { Methods = Methods.Branching, MemoryLimit = memoryLimit };
        var result = new Lexicographic(question, options, null, limit).Run();
        return result.Status == SolveStatus.Unknown ? null : result.Status != SolveStatus.Impossible;
    }

    private Conflict? Run(CancellationToken cancellation)
    {
        // With nested regions feasibility is one flow, which is worth its time even when shrinking gets none.
        var isFlow = market.Quotas.Tree is not null && (market.Quotas.Kinds & ~ConstraintKinds.Classic) == 0;
        var feasible = IsPossible(new Goal(market, Properties.Feasible), isFlow ? cancellation : stop);
        if (feasible == false || (feasible is null && goal.Demands.IsEmpty))
            return ShrinkQuotas();
        var placesEveryone = new Goal(market, Properties.EveryoneAssigned);
        if (goal.Required.Has(Properties.EveryoneAssigned) && IsPossible(placesEveryone, stop) == false)
            return ShrinkPlacements();
        Conflict? core = null;
        var isShrunk = IsWorthShrinking() && Limited.RunAbandonable(memoryLimit, ShrinkCore, stop) == Ending.Finished;
        return isShrunk ? core : Everything();

        void ShrinkCore(CancellationToken brake) => core = new CoreShrinking(goal, boundedWork, brake).Run();
    }

    // The default work finds a core in a large market only if the contradiction needs no case split.
    private bool IsWorthShrinking()
    {
        var pairs = market.PairPriority.Length;
        if (stop.IsCancellationRequested)
            return false;
        return !boundedWork || pairs <= LargestSmallMarket || (pairs <= LargestEncoded && Pruning.Refutes(goal, stop));
    }

    private Conflict ShrinkQuotas() =>
        Shrink([.. QuotaRequirements.Of(market)], kept => new Goal(
            QuotaRequirements.Only(market, kept),
            Properties.Feasible
        ));

    private Conflict ShrinkPlacements()
    {
        var free = market.Students.Where(student => student.Fixed is null);
        var placements = free.Select(student => new Requirement { Kind = RequirementKind.Assigned, Student = student });
        return Shrink([.. placements], kept => new Goal(market, Properties.Feasible)
        {
            MustPlace = kept.Select(each => each.Student!.Value.Index).ToHashSet(),
        });
    }

    // Drops whole runs of requirements while it can, then ever shorter ones, down to one at a time.
    private Conflict Shrink(List<Requirement> kept, Func<List<Requirement>, Goal> question)
    {
        for (var run = kept.Count; ; run = (run + 1) / 2)
        {
            for (var end = kept.Count; end > 0; end -= run)
            {
                List<Requirement> without = [.. kept[..Math.Max(0, end - run)], .. kept[end..]];
                var possible = IsPossible(question(without), stop);
                if (possible is null)
                    return new Conflict(kept, isMinimal: false);
                if (possible == false)
                    kept = without;
            }
            if (run <= 1)
                return new Conflict(kept, isMinimal: true);
        }
    }

    // There are up to two for each pair, so they are kept as numbers and made on demand.
    private Conflict Everything()
    {
        var lists = market.Preferences;
        var ofPairs = PropertyEncoding.RequirementsOfPairs(goal.Required).ToArray();
        var asked = new List<(RequirementKind Kind, int Student, int School)>();
        for (var student = 0; student < market.StudentCount; student++)
        {
            if (!goal.MayLeaveOut(student) && !market.Roster.IsFixed(student))
                asked.Add((RequirementKind.Assigned, student, Matching.None));
            for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
            {
                foreach (var kind in market.IsAcceptable(pair) ? ofPairs : [])
                    asked.Add((kind, student, lists.Items[pair]));
            }
        }
        var grounded = PropertyEncoding.Grounded(goal).ToList();
        Requirement At(int index) =>
            index < asked.Count
                ? Requirement.About(market, asked[index].Kind, asked[index].Student, asked[index].School)
                : new Requirement { Kind = RequirementKind.Definition, Property = grounded[index - asked.Count].Name };
        return new Conflict(new IndexedView<Requirement>(asked.Count + grounded.Count, At), isMinimal: false);
    }
}
