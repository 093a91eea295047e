using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>The "audit" member of the commands' JSON.</summary>
internal static class AuditJson
{
    private static readonly string[] KindNames = [.. Enum.GetValues<ViolationKind>().Select(Vocabulary.Name)];

    /// <summary>Writes "matching" and "audit", both null when there is no matching.</summary>
    public static void WriteWithMatching(Utf8JsonWriter json, Audit? audit)
    {
        MatchingJson.WriteMember(json, audit?.Matching);
        if (audit is null)
            json.WriteNull("audit");
        else
            Write(json, audit);
    }

    public static void WriteMembers(Utf8JsonWriter json, Violation violation)
    {
        json.WriteString("kind", KindNames[(int)violation.Kind]);
        json.WriteIfAny("student", violation.Student?.Name);
        json.WriteIfAny("school", violation.School?.Name);
        json.WriteIfAny("rival", violation.Rival?.Name);
        json.WriteIfAny("region", violation.Region?.Name);
        if (violation.Instance is { } instance)
        {
            json.WriteString("definition", instance.Property.Name);
            json.WriteStartObject("variables");
            // An inner loop may use an outer one's name again, and then hides it.
            var visible = instance.Variables.GroupBy(variable => variable.Name).Select(same => same.Last());
            foreach (var (name, value) in visible)
                json.WriteString(name, value);
            json.WriteEndObject();
        }
        json.WriteString("text", violation.ToString());
    }

    private static void Write(Utf8JsonWriter json, Audit audit)
    {
        json.WriteStartObject("audit");
        foreach (var property in audit.Settled.BuiltIn.Criteria().Prepend(BuiltIns.Feasible))
            json.WriteBoolean(Key(property), !audit.AgainstOnly(property).Any());
        if (audit.Settled.Defined.Count > 0)
        {
            json.WriteStartObject("definitions");
            foreach (var property in audit.Settled.Defined)
                json.WriteBoolean(property.Name, !audit.AgainstOnly(property).Any());
            json.WriteEndObject();
        }
        foreach (var measure in BuiltIns.Measures)
            json.WriteNumber(Key(measure), audit.ValueOf(measure));
        json.WriteObjects("violations", audit.Violations, violation => WriteMembers(json, violation));
        json.WriteEndObject();
    }

    /// <summary>"rank-sum" becomes "rankSum".</summary>
    private static string Key(Criterion builtIn) =>
        string.Concat(
            builtIn
                .Name.Split('-')
                .Select((word, index) => index == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..])
        );
}
