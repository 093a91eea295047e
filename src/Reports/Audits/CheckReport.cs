using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What check prints: whether a matching has the required properties, and its audit.</summary>
internal sealed class CheckReport(LoadedMarket loaded, Audit audit, Properties required) : IReport
{
    /// <summary>Null when nothing is violated but a property was left undecided.</summary>
    public bool? Holds { get; } =
        audit.Against(required).Any() ? false
        : audit.Undecided == 0 ? true
        : null;

    private MatchingReport Whole => new(loaded, audit, [Verdict()], WriteVerdict);

    public void WriteText(Terminal terminal) => Whole.WriteText(terminal);

    public void WriteJson(Utf8JsonWriter json) => Whole.WriteJson(json);

    private string Verdict()
    {
        var failed = required
            .Each()
            .Prepend(Properties.Feasible)
            .Where(property => audit.AgainstOnly(property).Any())
            .Select(Vocabulary.Name);
        return Holds switch
        {
            true => $"Holds: the matching is {required.InWords()}.",
            false => $"Violated: the matching fails {Words.List(failed)}.",
            null => "Unknown: the search for a Pareto improvement was stopped before it found one or ruled one out.",
        };
    }

    private void WriteVerdict(Utf8JsonWriter json)
    {
        json.WriteStrings("require", required.Names());
        if (Holds is { } known)
            json.WriteBoolean("holds", known);
        else
            json.WriteNull("holds");
        if (audit.Undecided != 0)
            json.WriteStrings("undecided", audit.Undecided.Names());
    }
}
