using Constrained.Markets;

namespace Constrained.Solver.Grounding;

/// <summary>
/// Branch and bound for a measure in <see cref="PenaltyForm"/>, with a minimum-cost flow for each case. Without
/// penalties, as for a sum of squared ranks, the first flow is the optimum.
/// </summary>
/// <remarks>
/// A case is split on a trigger. Where it does not fire, its options are closed and its loads are bounded, which a flow
/// can keep to. Where it fires, so does each trigger that it implies, and a penalty whose triggers all fire is a cost of
/// its options. The other penalties are left out, and they are positive, so the flow costs no more than any matching of
/// the case. If that matching is due none of them, it is the best of the case.
/// </remarks>
internal sealed class PenaltySearch : IMethod
{
    // Every trigger is compared with every other.
    private const int MostTriggers = 4000;

    // OR-Tools multiplies each cost by the number of nodes, in 64 bits.
    private const double LargestFlowCost = 1e17;

    // What one flow costs, for each option.
    private const int WorkPerOption = 100;

    // Where it applies it is far faster than the model.
    private const double ShareBesideModel = 16;

    private static readonly Scope Quotas = Scope.NestedQuotas with { Properties = Properties.EveryoneAssigned };

    private readonly Workspace workspace;
    private readonly OptionTable table;
    private readonly PenaltyForm form;
    private readonly int[] minimum;
    private readonly int[] capacity;
    private readonly bool[][] implies;

    // The least bound first, and of those the newest, which dives for good matchings.
    private readonly PriorityQueue<Case?, (long Bound, long Age)> open = new([(null, (long.MinValue, 0))]);
    private long made;

    private PenaltySearch(Workspace workspace, OptionTable table, PenaltyForm form)
    {
        this.workspace = workspace;
        this.table = table;
        this.form = form;
        minimum = [.. table.Minimum];
        capacity = [.. table.Capacity];
        implies = new bool[form.Triggers.Count][];
    }

    public static Method Method { get; } = new(Methods.Branching, Handles, _ => Share.Fixed(ShareBesideModel), Start);

    public void Run(long work)
    {
        var incumbent = workspace.Incumbent;
        for (; work > 0 && workspace.IsOpen; work -= WorkPerOption * form.Cost.Length)
        {
            Explore(open.Dequeue());
            incumbent.RaiseBound(
                open.TryPeek(out _, out var next) ? Math.Min(next.Bound, incumbent.Value) : incumbent.Value
            );
        }
    }

    private static bool Handles(Goal goal) =>
        goal is { Objective.Definition: not null, Settled: [], Market: { StudentCount: > 0, Quotas.Tree: not null } }
        && Quotas.Covers(goal with { Objective = null });

    // Ranks break ties between flows of one cost, so a unit of cost must outweigh them all.
    private static long UnitOf(OptionTable table) => ((table.Nowhere + 1L) * table.Students) + 1;

    private static IMethod Start(Workspace workspace)
    {
        var table = new OptionTable(workspace.Goal.Market);
        var form = PenaltyForm.Of(workspace.Goal.Objective!.Definition!, table, workspace.Token);
        var nodes = table.Root + table.Students + 1;
        return
            form is { Triggers.Count: <= MostTriggers }
            && (form.Dearest() + 1.0) * UnitOf(table) * nodes <= LargestFlowCost
            ? new PenaltySearch(workspace, table, form)
            : new Declined();
    }

    private void Explore(Case? current)
    {
        var (cost, assumed) = Impose(current);
        var unit = UnitOf(table);
        long[] ranked =
        [
            .. cost.Select((each, option) => each == Costs.Infinite ? each : (each * unit) + table.Rank[option]),
        ];
        var choice = MinimumCostFlow.Solve(table, ranked)
            ?? throw new InconsistencyException("OR-Tools refused a flow.");
        if (choice.Length == 0)
            return;
        var bound = form.Constant + choice.Sum(option => cost[option]);
        if (bound >= workspace.Incumbent.Value)
            return;
        var (due, unpaid) = Unpaid(choice, assumed);
        if (bound + due < workspace.Incumbent.Value)
            workspace.Incumbent.Accept(table.MatchingOf(choice), bound + due, "The search over penalties");
        if (due == 0)
            return;
        var trigger = Median(unpaid);
        open.Enqueue(new Case(trigger, Fires: false, current), (bound, -++made));
        open.Enqueue(new Case(trigger, Fires: true, current), (bound, -++made));
    }

    // Sets the table's quotas for the case. Returns its costs, and the triggers that are taken to fire.
    private (long[] Cost, bool[] Assumed) Impose(Case? current)
    {
        minimum.CopyTo(table.Minimum, 0);
        capacity.CopyTo(table.Capacity, 0);
        long[] cost =
        [
            .. form.Cost.Select((each, option) => table.Allows(workspace.Goal, option) ? each : Costs.Infinite),
        ];
        var assumed = new bool[form.Triggers.Count];
        for (var decision = current; decision is not null; decision = decision.Outer)
        {
            if (!decision.Fires)
            {
                Forbid(form.Triggers[decision.Trigger], cost);
                continue;
            }
            var implied = ImpliedBy(decision.Trigger);
            for (var trigger = 0; trigger < assumed.Length; trigger++)
                assumed[trigger] |= implied[trigger];
        }
        foreach (var penalty in form.Penalties.Where(penalty => AllAmong(penalty.Triggers, assumed)))
        {
            foreach (var option in penalty.Options)
                cost[option] = Math.Min(Costs.Infinite, cost[option] + penalty.Weight);
        }
        return (cost, assumed);
    }

    private void Forbid(Trigger trigger, long[] cost)
    {
        foreach (var option in trigger.Options)
            cost[option] = Costs.Infinite;
        foreach (var (node, load, isAtLeast) in trigger.Tests)
        {
            if (isAtLeast)
                table.Capacity[node] = (int)Math.Min(table.Capacity[node], load - 1);
            else
                table.Minimum[node] = (int)Math.Max(table.Minimum[node], load + 1);
        }
    }

    // The weight of the penalties that are due but were not in the flow's cost, and that weight for each trigger left out.
    private (long Due, Dictionary<int, long> ByTrigger) Unpaid(int[] choice, bool[] assumed)
    {
        var loads = new int[table.Root + 1];
        foreach (var option in choice)
            loads[table.Place[option]]++;
        foreach (var node in table.BottomUp)
            loads[table.Parent[node]] += loads[node];
        bool IsTaken(int option) => choice[table.Student[option]] == option;
        bool Holds(LoadTest test) => test.IsAtLeast ? loads[test.Node] >= test.Load : loads[test.Node] <= test.Load;
        bool Fires(int trigger) =>
            form.Triggers[trigger].Tests.Any(Holds) || form.Triggers[trigger].Options.Any(IsTaken);

        long due = 0;
        var byTrigger = new Dictionary<int, long>();
        foreach (var (options, weight, triggers) in form.Penalties)
        {
            if (
                !Array.Exists(options, IsTaken)
                || AllAmong(triggers, assumed)
                || !Array.TrueForAll(triggers, each => assumed[each] || Fires(each))
            )
            {
                continue;
            }

            due += weight;
            foreach (var trigger in triggers.Where(trigger => !assumed[trigger]))
                byTrigger[trigger] = byTrigger.GetValueOrDefault(trigger) + weight;
        }
        return (due, byTrigger);
    }

    // The trigger that settles much of the unpaid weight whether it fires or not: in a school's priorities, the middle one.
    private int Median(Dictionary<int, long> unpaid) =>
        unpaid.Keys.MaxBy(trigger =>
        {
            double charged = 0;
            double prevented = 0;
            foreach (var (other, weight) in unpaid)
            {
                charged += ImpliedBy(trigger)[other] ? weight : 0;
                prevented += ImpliedBy(other)[trigger] ? weight : 0;
            }
            return charged * prevented;
        });

    private bool[] ImpliedBy(int trigger) =>
        implies[trigger] ??= [.. form.Triggers.Select(form.Triggers[trigger].Implies)];

    private static bool AllAmong(int[] triggers, bool[] set) => Array.TrueForAll(triggers, trigger => set[trigger]);

    /// <summary>The matchings of the outer case, or all, in which a trigger fires or does not.</summary>
    private sealed record Case(int Trigger, bool Fires, Case? Outer);

    /// <summary>The form of a measure shows only once it is grounded.</summary>
    private sealed class Declined : IMethod
    {
        public void Run(long work) { }
    }
}
