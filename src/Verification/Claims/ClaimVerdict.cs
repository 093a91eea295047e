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

/// <summary>What a search has been through without finding a counterexample.</summary>
/// <param name="Markets">With those passed over.</param>
/// <param name="PassedOver">Because a premise is false in them.</param>
/// <param name="Sizes">Those that it completed.</param>
internal sealed record Coverage(BigInteger Markets, BigInteger PassedOver, IEnumerable<ClaimScope> Sizes)
{
    public static Coverage Nothing { get; } = new(0, 0, []);
}

/// <summary>The result of testing a claim.</summary>
public sealed class ClaimVerdict
{
    internal ClaimVerdict(
        ClaimStatus status,
        Coverage coverage,
        Counterexample? counterexample = null,
        bool isMinimal = false
    )
    {
        Status = status;
        MarketsCovered = coverage.Markets - coverage.PassedOver;
        MarketsPassedOver = coverage.PassedOver;
        CompletedSizes = [.. coverage.Sizes.Select(size => (size.Students, size.Schools))];
        Counterexample = counterexample;
        IsMinimal = isMinimal;
    }

    /// <summary>The answer.</summary>
    public ClaimStatus Status { get; }

    /// <summary>
    /// The markets in which the claim was found true, with those settled by symmetry: those of the completed sizes,
    /// or the samples that passed. Beside a counterexample, only those that come before it.
    /// </summary>
    public BigInteger MarketsCovered { get; }

    /// <summary>The further markets, of the same sizes or samples, in which a given statement is false.</summary>
    public BigInteger MarketsPassedOver { get; }

    /// <summary>The sizes in all of whose markets the claim is true, smallest first. Empty after sampling.</summary>
    public IReadOnlyList<(int Students, int Schools)> CompletedSizes { get; }

    /// <summary>Present exactly when the claim is refuted.</summary>
    public Counterexample? Counterexample { get; }

    /// <summary>
    /// Whether no smaller size has a counterexample or, after sampling, whether no student, school or seat can be
    /// removed from this one. Only cancelling leaves a counterexample that is not minimal.
    /// </summary>
    public bool IsMinimal { get; }
}
