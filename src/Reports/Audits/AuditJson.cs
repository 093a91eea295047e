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

    public static void Write(Utf8JsonWriter json, Audit audit)
    {
        json.WriteStartObject("audit");
        json.WriteBoolean("feasible", audit.Feasible);
        foreach (var property in audit.Checked.Each())
            json.WriteBoolean(Key(property), !audit.AgainstOnly(property).Any());
        foreach (var measure in Enum.GetValues<Measure>())
            json.WriteNumber(Key(measure), audit.ValueOf(measure));
        json.WriteObjects("violations", audit.Violations, violation => WriteMembers(json, violation));
        json.WriteEndObject();
    }

    public static void WriteMembers(Utf8JsonWriter json, Violation violation)
    {
        json.WriteString("kind", KindNames[(int)violation.Kind]);
        json.WriteIfAny("student", violation.Student?.Name);
        json.WriteIfAny("school", violation.School?.Name);
        json.WriteIfAny("rival", violation.Rival?.Name);
        json.WriteIfAny("region", violation.Region?.Name);
        json.WriteString("text", violation.ToString());
    }

    private static string Key(Enum member) => JsonNamingPolicy.CamelCase.ConvertName(member.ToString());
}
