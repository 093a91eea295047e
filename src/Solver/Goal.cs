using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>One question for the methods: a feasible matching that meets these conditions, and is least in the objective if there is one.</summary>
internal sealed record Goal(Market Market, Properties Required)
{
    private const int SmallSize = 1_000;

    // Sparse means more schools than this, of which a student lists less than one in so many.
    private const int ManySchools = 200;
    private const int SchoolsPerListed = 8;

    /// <summary>The defined properties that are required too.</summary>
    public IReadOnlyList<Property> Defined { get; init; } = [];

    /// <summary>No rank may be larger. An unassigned student's rank is the number of schools plus one.</summary>
    public int WorstRank { get; init; } = int.MaxValue;

    /// <summary>Students who must have a school, if only some must.</summary>
    public IReadOnlySet<int>? MustPlace { get; init; }

    /// <summary>Measures that must stay at their proved least values, each least given those before it.</summary>
    public IReadOnlyList<(MatchingMeasure Measure, long Value)> Settled { get; init; } = [];

    /// <summary>Any measure but the worst rank, which is a limit instead.</summary>
    public MatchingMeasure? Objective { get; init; }

    /// <summary>The required properties, built in and defined.</summary>
    public Demands Demands => Defined.Count == 0 ? Required : new Demands(Defined).And(Required);

    /// <summary>The settled measures and the objective.</summary>
    public IEnumerable<MatchingMeasure> Measures =>
        Settled.Select(settled => settled.Measure).Concat(Objective is null ? [] : [Objective]);

    /// <summary>The listed pairs and the students, with which the methods' time and memory grow.</summary>
    public long Size => Market.PairPriority.Length + Market.StudentCount;

    /// <summary>An exact method usually settles a small market in its first turn, so local search waits for that.</summary>
    public bool IsSmall => Size < SmallSize;

    public bool ForbidsWaste => (Required & (Properties.Nonwasteful | Properties.StronglyNonwasteful)) != 0;

    public bool HasTies => new TieBreaker(Market, Reads.Priorities, TieBreaking.AsListed, 0).HasTies;

    /// <summary>With short lists among many schools a market has many loosely linked parts, where branching without learning loses its way.</summary>
    public bool IsSparse
    {
        get
        {
            var schools = Market.Quotas.Capacity.Count(seats => seats > 0);
            var pairs = Market.PairPriority.Length;
            return schools > ManySchools && pairs < (long)Market.StudentCount * schools / SchoolsPerListed;
        }
    }

    public bool ReadsRanks => WorstRank != int.MaxValue || Counts(Measure.RankSum);

    public bool Counts(Measure measure) => Measures.Any(counted => counted.BuiltIn == measure);

    public bool Minimizes(Measure measure) => Objective?.BuiltIn == measure;

    public bool MayLeaveOut(int student) =>
        !Required.Has(Properties.EveryoneAssigned)
        && WorstRank > Market.SchoolCount
        && MustPlace?.Contains(student) != true;

    /// <summary>The goal that also holds a measure at its least value. A count of zero is a property, which the methods handle best.</summary>
    public Goal Settle(MatchingMeasure measure, long value)
    {
        if (measure.BuiltIn == Measure.WorstRank)
            return this with { WorstRank = (int)value };
        if (value == 0 && measure.ZeroMeans is { } property)
            return this with { Required = Required | property };
        return this with { Settled = [.. Settled, (measure, value)] };
    }

    /// <summary>The matching's audit for every required property if it meets the goal, or else null.</summary>
    /// <exception cref="OperationCanceledException">A check was stopped.</exception>
    public Audit? Confirm(Audit audit, CancellationToken stop)
    {
        if (!PassesQuickChecks(audit))
            return null;

        // The quick checks have seen to it that everyone is assigned.
        var demands = Demands.Without(Properties.EveryoneAssigned);
        var full = audit.Settled.Has(demands) ? audit : Audit.Of(audit.Matching, demands, stop);
        var holds = full.Holds(demands, stop) ?? throw new OperationCanceledException(stop);
        return holds && Settled.All(settled => full.ValueOf(settled.Measure, stop) <= settled.Value) ? full : null;
    }

    private bool PassesQuickChecks(Audit audit) =>
        audit.Satisfies(Required & Audit.AlwaysChecked)
        && audit.WorstRank <= WorstRank
        && (
            audit.Unassigned == 0
            || audit.Matching.SchoolIndex.Index().All(each => each.Item != Matching.None || MayLeaveOut(each.Index))
        );
}
