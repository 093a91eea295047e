using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The verdict on a certificate.</summary>
/// <param name="Required">The properties that it speaks of, if it got as far as saying.</param>
/// <param name="Steps">How many steps were accepted.</param>
/// <param name="Flaw">Why it proves nothing, or null if it is valid.</param>
internal sealed record CertificateVerdict(Properties? Required, long Steps, string? Flaw)
{
    /// <summary>The matching that a valid certificate proves optimal. Null if it proves that there is none.</summary>
    public Matching? Matching { get; init; }

    /// <summary>That matching's measures, each proved least among the matchings that are least in those before it.</summary>
    public IReadOnlyList<(Measure Measure, long Value)> Values { get; init; } = [];
}
