using System.Text.Json;
using Constrained.Experiments;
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
    string? Source,
    Action<Utf8JsonWriter> WriteMembers
)
{
    public bool IsUnexpected => Status != ClaimStatus.Unknown && Status != Expected;

    public static TheoremRow Of(Theorem theorem, ClaimVerdict verdict)
    {
        var (claim, scope, expected) = theorem;
        var found = verdict.Status switch
        {
            ClaimStatus.Refuted => $"refuted at {VerdictReport.SizeOf(verdict.Counterexample!.Market)}",
            ClaimStatus.Holds => $"holds up to {scope.Size} ({MarketCount.Number(verdict.MarketsCovered)} markets)",
            _ when verdict.CompletedSizes is [.., var last] => $"unknown after {last.Students}x{last.Schools}",
            _ => "unknown",
        };
        var premises = claim.Premises.Count == 0 ? "" : $" given {new Demands(claim.Premises)}";
        string[] subject =
        [
            claim.Mechanism?.ToString() ?? (claim.Kind == ClaimKind.Existence ? "some matching" : "every market"),
            $"{claim.Required}{premises}",
            Vocabulary.Name(scope.Constraints) + (scope.Ties ? ", ties" : "") + (scope.Partial ? ", partial" : ""),
        ];
        return new(
            subject,
            expected,
            verdict.Status,
            found,
            theorem.Source,
            new VerdictReport(claim, scope, verdict).WriteJson
        );
    }

    public static TheoremRow Of(Impossibility theorem, Possibility possibility)
    {
        var size = VerdictReport.SizeOf(theorem.Quotas);
        var status = possibility switch
        {
            Possibility.Possible => ClaimStatus.Holds,
            Possibility.Impossible => ClaimStatus.Refuted,
            _ => ClaimStatus.Unknown,
        };
        var found = status == ClaimStatus.Unknown ? "unknown" : $"{Vocabulary.Name(status)} at {size}";
        void Write(Utf8JsonWriter json)
        {
            json.WriteString("status", Vocabulary.Name(status));
            json.WriteString("claim", $"some mechanism is {theorem.Required.InWords()}");
            json.WriteNull("mechanism");
            json.WriteStrings("require", theorem.Required.Names());
            json.WriteString("constraints", theorem.Constraints);
            json.WriteString("lists", Vocabulary.Name(theorem.Partial ? ClaimLists.Partial : ClaimLists.Complete));
            json.WriteString("size", size);
        }

        string[] subject =
        [
            "some mechanism",
            new Demands(theorem.Required).ToString(),
            theorem.Constraints + (theorem.Partial ? ", partial" : ""),
        ];
        return new(subject, theorem.Expected, status, found, theorem.Source, Write);
    }
}
