using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What check prints: whether a matching has the required properties, its audit, and the values asked for.</summary>
internal sealed class CheckReport(LoadedMarket loaded, Audit audit, Demands required, ShownValues shown) : IReport
{
    /// <summary>Null when nothing is violated but a property was left undecided.</summary>
    public bool? Holds => audit.Holds(required);

    private MatchingReport Whole => new(loaded, audit, [Verdict()], WriteVerdict);

    public void WriteText(Terminal terminal)
    {
        Whole.WriteText(terminal);
        if (shown.Names.Count > 0)
            terminal.Paragraph(shown.Names.Zip(shown.Cells("unknown"), (each, value) => $"{each.Name}: {value}"));
    }

    public void WriteJson(Utf8JsonWriter json) => Whole.WriteJson(json);

    private string Verdict()
    {
        var failed = required.All.Prepend(BuiltIns.Feasible).Where(property => audit.AgainstOnly(property).Any());
        return Holds switch
        {
            true => $"Holds: the matching is {required.InWords()}.",
            false => $"Violated: the matching fails {Words.List(failed.Select(property => property.Name))}.",
            null =>
                $"Unknown: the check was stopped before it decided whether the matching is {audit.Unsettled.InWords()}.",
        };
    }

    private void WriteVerdict(Utf8JsonWriter json)
    {
        json.WriteStrings("require", required.Names());
        if (Holds is { } known)
            json.WriteBoolean("holds", known);
        else
            json.WriteNull("holds");
        if (!audit.Unsettled.IsEmpty)
            json.WriteStrings("undecided", audit.Unsettled.Names());
        shown.WriteJson(json);
    }
}
