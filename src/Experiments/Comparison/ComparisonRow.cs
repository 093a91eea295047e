using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>A line of a comparison. Without a matching it has a reason.</summary>
internal abstract record ComparisonRow(string Name, string Description, Audit? Audit, string? Reason);

/// <summary>A mechanism's matching, and the least rank sum among the matchings with the properties that it guarantees.</summary>
internal sealed record MechanismRow(Mechanism Mechanism, Audit? Audit, string? Reason, ExactAnswer? Own = null)
    : ComparisonRow(Mechanism.Name, Mechanism.Declaration.Title, Audit, Reason)
{
    public bool LotteryUsed { get; init; }

    /// <summary>What it guarantees of its matching of this market.</summary>
    public Demands Promised { get; init; }

    /// <summary>The question that <see cref="Own"/> answers.</summary>
    public Question Question => new(Promised, Measure.RankSum);

    /// <summary>The range in which its rank sum above that optimum lies; one number once the optimum is proved.</summary>
    public (long Least, long Most)? Gap =>
        (Audit, Own) is ({ } audit, { } own)
            ? (Math.Max(0, audit.RankSum - (own.Best ?? audit).RankSum), audit.RankSum - own.Bound)
            : null;
}

/// <summary>What deferred acceptance gives under the capacities alone, audited against all the quotas.</summary>
internal sealed record ReferenceRow(Audit Outcome)
    : ComparisonRow(
        "unconstrained-da",
        $"deferred acceptance with {(Outcome.Matching.Market.Quotas.Has(~ConstraintKinds.Classic) ? "every quota but the capacities" : "the regional caps and minimums")} dropped, for reference only",
        Outcome,
        null
    );

internal sealed record OptimumRow(Optimum Optimum, ExactAnswer Answer)
    : ComparisonRow(
        Optimum.Name,
        $"exact: {Optimum.Question}",
        Answer.Best,
        Answer.Best is not null ? null
            : Answer.Impossible ? $"No matching is {Optimum.Question.Require.InWords()}."
            : $"No matching that is {Optimum.Question.Require.InWords()} was found, or ruled out, in time."
    );
