using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// A goal's measures as one cost on each option. Each settled measure outweighs everything after it, so with those
/// at their least values the total cost is a constant plus the objective.
/// </summary>
internal sealed class Costs
{
    /// <summary>Larger than any real cost or price, and small enough to add to itself.</summary>
    public const long Infinite = 1L << 60;

    /// <summary>How many combinations of <see cref="Marks"/> there are.</summary>
    public const int MarkSets = 16;

    // Prices are sums of costs, and must stay far below Infinite.
    private const double LargestTotal = 1e14;

    private readonly Dictionary<Measure, long> weights = [];

    public Costs(Goal goal, OptionTable table)
    {
        var weight = 1L;
        foreach (var (measure, value) in Terms(goal).Reverse())
        {
            weights[measure] = weight;
            Offset += weight * value;
            weight *= Range(goal, measure);
        }
        Ceiling = goal.Objective?.BuiltIn is { } objective ? Range(goal, objective) - 1 : 0;
        FairnessIsHard = goal.Required.Has(Properties.Fair);
        Forbidden =
            goal.Required.Has(Properties.StronglyNonwasteful) ? Marks.Claiming
            : goal.Required.Has(Properties.Nonwasteful) ? Marks.ClaimingFreeSeat
            : 0;
        Envy = weights.GetValueOrDefault(Measure.EnviousStudents);
        Claim = weights.GetValueOrDefault(Measure.ClaimingStudents);
        OfOption = OptionCosts(table);
        for (var marks = Marks.RuledOut; (int)marks < MarkSets; marks++)
        {
            var envy = marks.HasFlag(Marks.Envious) ? Envy : 0;
            var claiming = marks.HasFlag(Marks.Claiming);
            var barred = marks == Marks.RuledOut || (marks & Forbidden) != 0;
            Exposed[(int)marks] = barred ? Infinite : envy + (claiming ? Claim : 0);
            Sheltered[(int)marks] = claiming ? envy : Infinite;
        }
    }

    public bool FairnessIsHard { get; }

    /// <summary>The kind of claim that must not occur, if any.</summary>
    public Marks Forbidden { get; }

    /// <summary>The cost of an envious student.</summary>
    public long Envy { get; }

    /// <summary>The cost of a claiming student.</summary>
    public long Claim { get; }

    /// <summary>Whether the question is only whether a matching without waste exists.</summary>
    public bool DecidesWaste => Forbidden != 0 && Ceiling == 0;

    public bool MindsEnvy => FairnessIsHard || Envy > 0;

    public bool MindsClaims => Forbidden != 0 || Claim > 0;

    /// <summary>The cost of the settled measures.</summary>
    public long Offset { get; }

    /// <summary>The largest value that the objective can take.</summary>
    public long Ceiling { get; }

    public long[] OfOption { get; }

    /// <summary>By marks: the further cost of an option.</summary>
    public long[] Exposed { get; } = new long[MarkSets];

    /// <summary>By marks: the further cost if the school's minimum holds her there.</summary>
    public long[] Sheltered { get; } = new long[MarkSets];

    /// <summary>Whether the weights are small enough. The goal's measures must be built in.</summary>
    public static bool Fit(Goal goal) =>
        Terms(goal).Aggregate(1.0, (product, term) => product * Range(goal, term.Measure)) < LargestTotal;

    private static IEnumerable<(Measure Measure, long Value)> Terms(Goal goal)
    {
        var settled = goal.Settled.Select(each => (each.Measure.BuiltIn!.Value, each.Value));
        return goal.Objective?.BuiltIn is { } objective ? settled.Append((objective, 0)) : settled;
    }

    private static long Range(Goal goal, Measure measure) =>
        1 + (goal.Market.StudentCount * (measure == Measure.RankSum ? goal.Market.SchoolCount + 1L : 1));

    private long[] OptionCosts(OptionTable table)
    {
        var perRank = weights.GetValueOrDefault(Measure.RankSum);
        var perUnassigned = weights.GetValueOrDefault(Measure.Unassigned);
        var costs = new long[table.Rank.Length];
        for (var option = 0; option < costs.Length; option++)
            costs[option] = (table.Rank[option] * perRank) + (table.Place[option] == table.Nowhere ? perUnassigned : 0);
        return costs;
    }
}
