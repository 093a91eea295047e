using System.Text.Json.Serialization;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>What became of one method, or of the question of existence, on one market.</summary>
internal enum TrialStatus
{
    /// <summary>A mechanism's matching, a proved optimum, or a matching that shows existence.</summary>
    Matched,
    Impossible,
    Undecided,
}

/// <summary>One method's result on one market, in students. The counts are 0 unless it matched.</summary>
/// <param name="Status">Whether there is a matching to count.</param>
/// <param name="Envious">With justified envy.</param>
/// <param name="Claiming">Who can claim a seat.</param>
/// <param name="Unassigned">Without a school.</param>
/// <param name="RankSum">As in an audit.</param>
/// <param name="Ranks">At each rank from the first to the worst that anyone got.</param>
internal sealed record Tally(TrialStatus Status, int Envious, int Claiming, int Unassigned, long RankSum, int[] Ranks)
{
    /// <summary>In the order of <see cref="Experiment.Shown"/>, if there are any. One that was not evaluated in time is null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long?[]? Values { get; init; }

    public static Tally Without(TrialStatus status) => new(status, 0, 0, 0, 0, []);

    public static Tally Of(Audit audit)
    {
        var ranks = Enumerable
            .Range(0, audit.Matching.Market.StudentCount)
            .Select(audit.Placement.Rank)
            .Where(rank => rank != Placement.NoRank)
            .ToList();
        var counts = new int[ranks.Count == 0 ? 0 : ranks.Max() + 1];
        ranks.ForEach(rank => counts[rank]++);
        return new(
            TrialStatus.Matched,
            audit.EnviousStudents,
            audit.ClaimingStudents,
            audit.Unassigned,
            audit.RankSum,
            counts
        );
    }
}

/// <summary>All that a summary needs from one unit of an experiment: whole numbers only, so it survives any file format.</summary>
/// <param name="Unit">Its number, from 0.</param>
/// <param name="Tallies">In the order of <see cref="Experiment.Methods"/>.</param>
/// <param name="Exists">Undecided also when the experiment does not ask.</param>
internal sealed record Trial(int Unit, Tally[] Tallies, TrialStatus Exists);
