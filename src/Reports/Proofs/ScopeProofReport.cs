using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What prove prints about all the quotas of a scope.</summary>
internal sealed class ScopeProofReport(
    Demands required,
    ClaimScope scope,
    Demands given,
    ScopeProof proof,
    CancellationToken cancellation
) : IReport
{
    private readonly ProofReport? failed = proof.Failed is var (space, result)
        ? new(space, result, cancellation)
        : null;

    private string Lists => Vocabulary.Name(scope.Lists);

    private string Constraints => Vocabulary.Name(scope.Constraints);

    public void WriteText(Terminal terminal)
    {
        var claim = ProofReport.Claim(required, given);
        var everywhere = $"under all {Constraints} quotas up to {scope.Size} with {Lists} lists";
        switch (proof.Status)
        {
            case Possibility.Possible when proof.GivenCount == 0:
                terminal.Line(
                    $"Possible, but only because no profile {everywhere} is {given.InWords()}. Nothing was tested."
                );
                break;
            case Possibility.Possible:
                var left = given.IsEmpty ? "" : $", in the {Words.Count(proof.GivenCount, "profile")} left";
                terminal.Line($"Possible: {everywhere}, a mechanism is {claim}.");
                terminal.Line(
                    $"One passed the checkers for each of {Words.Count(proof.Tried, "choice")} of quotas{left}. This says nothing of larger markets."
                );
                break;
            case Possibility.Impossible:
                WriteQuotas(terminal, proof.Failed!.Value.Space, claim);
                failed!.WriteProof(terminal);
                break;
            default:
                terminal.Line($"Unknown: {failed!.WhyUnknown()}.");
                terminal.Line(
                    proof.Completed.Count == 0
                        ? "No size was completed."
                        : $"A mechanism exists under all {Constraints} quotas at {Words.List(proof.Completed)}."
                );
                break;
        }
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("status", Vocabulary.Name(proof.Status));
        json.WriteStrings("require", required.Names());
        if (!given.IsEmpty)
            json.WriteStrings("given", given.Names());
        json.WriteString("constraints", Constraints);
        json.WriteString("size", scope.Size);
        json.WriteString("lists", Lists);
        json.WriteStrings("sizesCompleted", proof.Completed);
        json.WriteNumber("quotasDecided", proof.Tried);
        if (!given.IsEmpty && proof.Status == Possibility.Possible)
            json.WriteNumber("profilesGiven", proof.GivenCount);
        if (proof is not { Status: Possibility.Impossible, Failed.Space: var space })
        {
            json.WriteStrings("profiles", []);
            return;
        }
        json.WriteString("impossibleAt", space.Size);
        json.WriteBoolean("quotasAreSmallest", proof.IsSmallest);
        json.WriteNumber("profileCount", space.Count);
        failed!.WriteProof(json);
    }

    private void WriteQuotas(Terminal terminal, ProfileSpace space, string claim)
    {
        terminal.Line($"Impossible: at {space.Size} with {Lists} lists and these quotas, no mechanism is {claim}.");
        terminal.Line(
            proof.IsSmallest
                ? $"One exists at every smaller size, and under all simpler {Constraints} quotas."
                : "Some smaller markets were too large to decide."
        );
        var market = space.MarketAt(0);
        foreach (var table in StoryTables.Quotas(market, withPriorities: false))
            terminal.Paragraph(table.Lines());
        if (market.Roster.HasTypes)
        {
            terminal.Paragraph(
                $"Types: {string.Join(", ", market.Students.Select(student => $"{student} is {student.Type}"))}."
            );
        }

        terminal.Line("");
    }
}
