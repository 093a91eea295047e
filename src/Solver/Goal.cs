using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>One question for the engines: a feasible matching that meets these conditions, and is least in the objective if there is one.</summary>
internal sealed record Goal(Market Market, Properties Required)
{
    /// <summary>No rank may be larger. An unassigned student's rank is the number of schools plus one.</summary>
    public int WorstRank { get; init; } = int.MaxValue;

    /// <summary>Students who must have a school, if only some must.</summary>
    public IReadOnlySet<int>? MustPlace { get; init; }

    /// <summary>Measures that must stay at their proved least values, each least given those before it.</summary>
    public IReadOnlyList<(Measure Measure, long Value)> Settled { get; init; } = [];

    /// <summary>A measure that is a sum over the students, so never the worst rank.</summary>
    public Measure? Objective { get; init; }

    public bool ForbidsWaste => (Required & (Properties.Nonwasteful | Properties.StronglyNonwasteful)) != 0;

    public bool HasTies => new TieBreaker(Market, Reads.Priorities, TieBreaking.AsListed, 0).HasTies;

    /// <summary>With short lists among many schools a market has many loosely linked parts, where branching without learning loses its way.</summary>
    public bool IsSparse =>
        Market.Quotas.Capacity.Count(seats => seats > 0) is > 200 and var schools
        && Market.PairPriority.Length < (long)Market.StudentCount * schools / 8;

    /// <summary>The settled measures and the objective.</summary>
    public IEnumerable<Measure> Measures =>
        Settled.Select(settled => settled.Measure).Concat(Objective is { } objective ? [objective] : []);

    public bool ReadsRanks => WorstRank != int.MaxValue || Counts(Measure.RankSum);

    public bool Counts(Measure measure) => Measures.Contains(measure);

    public bool MayLeaveOut(int student) =>
        !Required.Has(Properties.EveryoneAssigned)
        && WorstRank > Market.SchoolCount
        && MustPlace?.Contains(student) != true;

    /// <summary>The goal that also holds a measure at its least value. A count of zero is a property, which engines handle best.</summary>
    public Goal Settle(Measure measure, long value) =>
        (measure, value) switch
        {
            (Measure.WorstRank, _) => this with { WorstRank = (int)value },
            (Measure.Unassigned, 0) => this with { Required = Required | Properties.EveryoneAssigned },
            (Measure.EnviousStudents, 0) => this with { Required = Required | Properties.Fair },
            (Measure.ClaimingStudents, 0) => this with { Required = Required | Properties.StronglyNonwasteful },
            _ => this with { Settled = [.. Settled, (measure, value)] },
        };

    public bool IsMetBy(Audit audit) =>
        audit.Satisfies(Required & Audit.AlwaysChecked)
        && audit.WorstRank <= WorstRank
        && Settled.All(settled => audit.ValueOf(settled.Measure) <= settled.Value)
        && (
            audit.Unassigned == 0
            || audit.Matching.SchoolIndex.Index().All(each => each.Item != Matching.None || MayLeaveOut(each.Index))
        );
}
