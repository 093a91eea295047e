using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>One claim of the table that theorems prints.</summary>
internal sealed record TheoremRow(
    string[] Subject,
    ClaimStatus Expected,
    ClaimStatus Status,
    string Found,
    Action<Utf8JsonWriter> WriteMembers
)
{
    public bool IsUnexpected => Status != ClaimStatus.Unknown && Status != Expected;

    public static TheoremRow Of(Theorem theorem, ClaimVerdict verdict)
    {
        var (claim, scope, expected) = theorem;
        var found =
            verdict.Counterexample is { } counterexample ? $"refuted at {VerdictReport.SizeOf(counterexample.Market)}"
            : verdict.Status == ClaimStatus.Holds
                ? $"holds up to {scope.Size} ({MarketCount.Number(verdict.MarketsCovered)} markets)"
            : "unknown";
        string[] subject =
        [
            claim.Mechanism?.ToString() ?? "some matching",
            string.Join(',', claim.Required.Names()),
            Vocabulary.Name(scope.Constraints),
        ];
        return new(subject, expected, verdict.Status, found, new VerdictReport(claim, scope, verdict).WriteJson);
    }

    /// <summary>Whether some mechanism is stable and strategyproof for both sides.</summary>
    public static TheoremRow Of(ProfileSpace space, ProofResult result, ClaimStatus expected)
    {
        var (status, found) = result.Status switch
        {
            Possibility.Possible => (
                ClaimStatus.Holds,
                $"holds at {space.Size} ({Words.Count(space.Count, "profile")})"
            ),
            Possibility.Impossible => (ClaimStatus.Refuted, $"refuted at {space.Size}"),
            _ => (ClaimStatus.Unknown, "unknown"),
        };
        return new(
            ["some mechanism", "stable, both sides strategyproof", "one-to-one"],
            expected,
            status,
            found,
            json =>
            {
                json.WriteString("status", Vocabulary.Name(status));
                json.WriteString("claim", $"some mechanism is {space.Required.InWords()}");
                json.WriteNull("mechanism");
                json.WriteStrings("require", space.Required.Names());
                json.WriteString("constraints", "one-to-one");
                json.WriteString("size", space.Size);
            }
        );
    }
}
