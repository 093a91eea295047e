using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What verify prints. It depends on the claim, the scope and the verdict alone, not on how the search was run.</summary>
internal sealed record VerdictReport(Claim Claim, ClaimScope Scope, ClaimVerdict Verdict)
{
    private bool Sampled => Scope.Samples is not null;

    private bool EveryLie =>
        !Sampled
        || Claim
            .Required.Truthful()
            .All(side => Judge.TriesEveryLie(side == Side.Students ? Scope.Schools : Scope.Students, Scope.Partial));

    public static string SizeOf(Market market) => $"{market.StudentCount}x{market.SchoolCount}";

    public void Write(Terminal terminal, bool json, bool latex)
    {
        if (json)
        {
            terminal.Json(writer =>
            {
                WriteJson(writer);
                if (latex)
                    writer.WriteString("latex", string.Join('\n', Latex()));
            });
        }
        else if (latex)
        {
            terminal.Lines(Latex());
        }
        else
        {
            terminal.Lines(Headline());
            if (Verdict.Counterexample is { } counterexample)
                Story.Of(Claim, counterexample).Write(terminal);
        }
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("status", Vocabulary.Name(Verdict.Status));
        json.WriteString("claim", Claim.ToString());
        json.WriteString("mechanism", Claim.IsOpaque ? null : Claim.Mechanism?.ToString());
        json.WriteStrings("require", Claim.Required.Names());
        json.WriteString("constraints", Vocabulary.Name(Scope.Constraints));
        json.WriteString("lists", Vocabulary.Name(Scope.Lists));
        json.WriteString("size", Scope.Size);
        json.WriteBoolean("masterLists", Claim.Reads.HasFlag(Reads.MasterList));
        json.WriteBoolean("sampled", Sampled);
        if (Scope.Samples is { } samples)
        {
            json.WriteNumber("samples", samples);
            json.WriteNumber("seed", Scope.Seed);
            json.WriteBoolean("everyLie", EveryLie);
        }
        json.WritePropertyName("marketsCovered");
        json.WriteRawValue(Verdict.MarketsCovered.ToString(CultureInfo.InvariantCulture));
        if (Verdict.Counterexample is { } counterexample)
            Write(json, counterexample);
        else
            json.WriteNull("counterexample");
    }

    private static string Markets(BigInteger count, string kind = "") =>
        $"{MarketCount.Number(count)} {kind}{(count == 1 ? "market" : "markets")}";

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
        {
            json.WriteStartObject("lie");
            json.WriteString(lie.BySchool ? "school" : "student", lie.Liar);
            json.WriteStrings("report", lie.Report);
            json.WriteString("gets", lie.Gets);
            json.WriteString("insteadOf", lie.InsteadOf);
            MarketJsonWriter.Write(json, "market", lie.Outcome.Market);
            MatchingJson.WriteMember(json, lie.Outcome);
            json.WriteEndObject();
        }
        json.WriteEndObject();
    }

    private IEnumerable<string> Latex() =>
        Headline()
            .Select(line => $"% {line}")
            .Concat(
                Verdict.Counterexample is { } counterexample ? StoryLatex.Lines(Story.Of(Claim, counterexample)) : []
            );

    private IEnumerable<string> Headline()
    {
        var (covered, size) = (
            Verdict.MarketsCovered,
            Verdict.Counterexample is { } found ? SizeOf(found.Market) : null
        );
        var masterLists = Claim.Reads.HasFlag(Reads.MasterList) ? " and master lists" : "";
        yield return $"Claim: {Claim} ({Vocabulary.Name(Scope.Constraints)} constraints, {Vocabulary.Name(Scope.Lists)} lists{masterLists}).";
        yield return (Verdict.Status, Sampled) switch
        {
            (ClaimStatus.Holds, false) => $"Holds: no counterexample among the {Markets(covered)} up to {Scope.Size}.",
            (ClaimStatus.Holds, true) =>
                $"Holds in a sample: no counterexample among {Markets(covered, "random ")} of size {Scope.Size} (seed {Scope.Seed}). Others may refute it.",
            (ClaimStatus.Unknown, _) =>
                $"Unknown: the search was stopped, with no counterexample among the {Markets(covered, Sampled ? "sampled " : "")} covered by then.",
            (_, false) => Verdict.IsMinimal
                ? $"Refuted: the smallest counterexample is {size}."
                : $"Refuted at {size}. The search was stopped, so there may be a smaller counterexample.",
            _ => $"Refuted by a sample (seed {Scope.Seed}), shrunk to {size}"
                + (
                    Verdict.IsMinimal
                        ? ": no student, school or seat can be removed."
                        : " before the search was stopped."
                ),
        };
        if (size is null && Claim.Required.Has(Properties.SchoolStrategyproof))
            yield return "The schools' lies were tried in the one-to-one markets only.";
        if (size is null && !EveryLie)
            yield return "The lists are too long to try every lie, so the lies were sampled too.";
    }
}
