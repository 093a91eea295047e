namespace Constrained.Verification;

/// <summary>A clause, and the earlier constraints that refute its negation when applied in order.</summary>
/// <param name="Clause">Empty in the last step.</param>
/// <param name="Hints">Indices from 0: the premises, then the steps.</param>
internal sealed record ProofStep(int[] Clause, int[] Hints);
