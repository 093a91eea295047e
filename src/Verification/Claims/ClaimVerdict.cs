using System.Numerics;

namespace Constrained.Verification;

/// <summary>How a search for a counterexample ended.</summary>
public enum ClaimStatus
{
    /// <summary>It was stopped before the end, and had found none.</summary>
    Unknown,

    /// <summary>There is none among the markets of the scope. This says nothing of other markets.</summary>
    Holds,

    /// <summary>It found one.</summary>
    Refuted,
}

/// <summary>The result of testing a claim.</summary>
public sealed class ClaimVerdict
{
    internal ClaimVerdict(
        ClaimStatus status,
        BigInteger marketsCovered,
        Counterexample? counterexample = null,
        bool isMinimal = false
    ) => (Status, MarketsCovered, Counterexample, IsMinimal) = (status, marketsCovered, counterexample, isMinimal);

    /// <summary>The answer.</summary>
    public ClaimStatus Status { get; }

    /// <summary>
    /// The markets in which the claim was found true, with those settled by symmetry. Beside a counterexample,
    /// these are the markets of all smaller sizes, or the samples before it.
    /// </summary>
    public BigInteger MarketsCovered { get; }

    /// <summary>Present exactly when the claim is refuted.</summary>
    public Counterexample? Counterexample { get; }

    /// <summary>
    /// Whether no smaller size has a counterexample or, after sampling, whether no student, school or seat can be
    /// removed from this one. Only cancelling leaves a counterexample that is not minimal.
    /// </summary>
    public bool IsMinimal { get; }
}
