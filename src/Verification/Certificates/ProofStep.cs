namespace Constrained.Verification;

/// <summary>One line of a proof. Constraints are known by indices from 0: the premises, then the steps.</summary>
internal abstract record ProofStep;

/// <summary>A clause, and the earlier constraints that refute its negation when applied in order.</summary>
/// <param name="Clause">Empty in the last step.</param>
/// <param name="Hints">Those constraints.</param>
internal sealed record ClauseStep(int[] Clause, int[] Hints) : ProofStep;

/// <summary>A sum of premises, in ascending order, each times a positive number: a counting argument, or a set of prices.</summary>
internal sealed record SumStep((long Multiplier, int Premise)[] Parts) : ProofStep;
