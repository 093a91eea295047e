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

    private readonly Dictionary<Measure, long> weights = [];

    public Costs(Goal goal, OptionTable table)
    {
        var weight = 1L;
        foreach (var (measure, value) in Terms(goal).Reverse())
        {
            (weights[measure], Offset) = (weight, Offset + (weight * value));
            weight *= Range(goal, measure);
        }
        Ceiling = goal.Objective is { } objective ? Range(goal, objective) - 1 : 0;
        FairnessIsHard = goal.Required.Has(Properties.Fair);
        Forbidden =
            goal.Required.Has(Properties.StronglyNonwasteful) ? Marks.Claiming
            : goal.Required.Has(Properties.Nonwasteful) ? Marks.ClaimingFreeSeat
            : 0;
        (Envy, Claim) = (
            weights.GetValueOrDefault(Measure.EnviousStudents),
            weights.GetValueOrDefault(Measure.ClaimingStudents)
        );
        var (perRank, perUnassigned) = (
            weights.GetValueOrDefault(Measure.RankSum),
            weights.GetValueOrDefault(Measure.Unassigned)
        );
        OfOption =
        [
            .. table.Rank.Select(
                (rank, option) => (rank * perRank) + (table.Place[option] == table.Nowhere ? perUnassigned : 0)
            ),
        ];
        for (var marks = Marks.RuledOut; (int)marks < Exposed.Length; marks++)
        {
            var (envy, claiming) = ((marks & Marks.Envious) != 0 ? Envy : 0, (marks & Marks.Claiming) != 0);
            Exposed[(int)marks] =
                marks == Marks.RuledOut || (marks & Forbidden) != 0 ? Infinite : envy + (claiming ? Claim : 0);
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

    /// <summary>Whether the weights, and prices made of sums of them, stay far below <see cref="Infinite"/>.</summary>
    public static bool Fit(Goal goal) =>
        Terms(goal).Aggregate(1.0, (product, term) => product * Range(goal, term.Measure)) < 1e14;

    private static IEnumerable<(Measure Measure, long Value)> Terms(Goal goal) =>
        goal.Objective is { } objective ? goal.Settled.Append((objective, 0)) : goal.Settled;

    private static long Range(Goal goal, Measure measure) =>
        1 + (goal.Market.StudentCount * (measure == Measure.RankSum ? goal.Market.SchoolCount + 1L : 1));
}
