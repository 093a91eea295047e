using System.Text.Json;
using Constrained.Experiments;
using Constrained.Markets;

namespace Constrained.Reports;

/// <summary>The values that --show asks for, on one matching. One that is not known is null.</summary>
internal sealed record ShownValues(IReadOnlyList<Shown> Names, IReadOnlyList<long?> Values)
{
    /// <summary>Each value in a word or a number.</summary>
    public IEnumerable<string> Cells(string unknown) => Names.Zip(Values, (shown, value) => value is not { } known
                ? unknown
            : !shown.IsProperty ? Words.Number(known)
            : known == 1 ? "yes"
            : "no");

    /// <summary>Writes "values", unless none was asked for.</summary>
    public void WriteJson(Utf8JsonWriter json)
    {
        if (Names.Count == 0)
            return;
        json.WriteStartObject("values");
        foreach (var (shown, value) in Names.Zip(Values))
        {
            if (value is not { } known)
                json.WriteNull(shown.Name);
            else if (shown.IsProperty)
                json.WriteBoolean(shown.Name, known == 1);
            else
                json.WriteNumber(shown.Name, known);
        }
        json.WriteEndObject();
    }
}
