using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What verify prints. It depends on the claim, the scope and the verdict alone, not on how the search was run.</summary>
internal sealed record VerdictReport(Claim Claim, ClaimScope Scope, ClaimVerdict Verdict) : IReport
{
    /// <summary>Whether the counterexample is set as LaTeX.</summary>
    public bool AsLatex { get; init; }

    private VerdictText Text => new(Claim, Scope, Verdict);

    private Story? Story => Verdict.Counterexample is { } counterexample ? Story.Of(Claim, counterexample) : null;

    public static string SizeOf(Market market) => $"{market.StudentCount}x{market.SchoolCount}";

    public void WriteText(Terminal terminal)
    {
        terminal.Lines(AsLatex ? Latex() : Text.Lines());
        if (!AsLatex)
            Story?.Write(terminal);
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        WriteQuestion(json);
        WriteCount(json, "marketsCovered", Verdict.MarketsCovered);
        if (Claim.Premises.Count > 0)
            WriteCount(json, "marketsPassedOver", Verdict.MarketsPassedOver);
        if (Verdict.Status == ClaimStatus.Unknown && Scope.Samples is null)
            json.WriteStrings("completedSizes", Text.CompletedSizes);
        if (Verdict.Counterexample is { } counterexample)
            Write(json, counterexample);
        else
            json.WriteNull("counterexample");
        if (AsLatex)
            json.WriteString("latex", string.Join('\n', Latex()));
    }

    private static void WriteCount(Utf8JsonWriter json, string key, BigInteger count)
    {
        json.WritePropertyName(key);
        json.WriteRawValue(count.ToString(CultureInfo.InvariantCulture));
    }

    private static void Write(Utf8JsonWriter json, Lie lie)
    {
        json.WriteStartObject("lie");
        json.WriteString(lie.BySchool ? "school" : "student", lie.Liar);
        json.WriteStrings("report", lie.Report);
        json.WriteString("gets", lie.Gets);
        json.WriteString("insteadOf", lie.InsteadOf);
        WriteWithMarket(json, lie.Outcome);
        json.WriteEndObject();
    }

    private static void WriteWithMarket(Utf8JsonWriter json, Matching matching)
    {
        MarketJsonWriter.Write(json, "market", matching.Market);
        MatchingJson.WriteMember(json, matching);
    }

    private void WriteQuestion(Utf8JsonWriter json)
    {
        json.WriteString("status", Vocabulary.Name(Verdict.Status));
        json.WriteString("claim", Claim.ToString());
        json.WriteString("mechanism", Claim.IsOpaque ? null : Claim.Mechanism?.ToString());
        json.WriteStrings("require", Claim.Required.Names());
        if (Claim.Premises.Count > 0)
            json.WriteStrings("given", Claim.Premises.Select(premise => premise.Name));
        if (Claim.Assumed != Ignored.None)
            json.WriteStrings("ignores", Text.Assumptions.Select(Vocabulary.Name));
        json.WriteString("constraints", Scope.Quotas is null ? Vocabulary.Name(Scope.Constraints) : null);
        json.WriteString("lists", Vocabulary.Name(Scope.Lists));
        if (Scope.Ties)
            json.WriteBoolean("ties", true);
        json.WriteString("size", Scope.Size);
        json.WriteBoolean("masterLists", Claim.Reads.HasFlag(Reads.MasterList));
        json.WriteBoolean("sampled", Scope.Samples is not null);
        if (Scope.Samples is { } samples)
        {
            json.WriteNumber("samples", samples);
            json.WriteNumber("seed", Scope.Seed);
            json.WriteBoolean("everyLie", Text.EveryLie);
        }
    }

    private void Write(Utf8JsonWriter json, Counterexample counterexample)
    {
        json.WriteStartObject("counterexample");
        json.WriteString("size", SizeOf(counterexample.Market));
        json.WriteBoolean("minimal", Verdict.IsMinimal);
        json.WriteString("text", counterexample.ToString());
        MarketJsonWriter.Write(json, "market", counterexample.Market);
        MatchingJson.WriteMember(json, counterexample.Matching);
        json.WriteObjects("violations", counterexample.Violations, violation =>
            AuditJson.WriteMembers(json, violation)
        );
        if (counterexample.Lie is { } lie)
            Write(json, lie);
        if (counterexample.Others.Count > 0)
        {
            json.WriteObjects("others", counterexample.Others, other =>
            {
                json.WriteString("name", other.Name);
                WriteWithMarket(json, other.Matching);
            });
        }

        json.WriteEndObject();
    }

    private IEnumerable<string> Latex() =>
        Text.Lines().Select(line => $"% {line}").Concat(Story is { } story ? StoryLatex.Lines(story) : []);
}
