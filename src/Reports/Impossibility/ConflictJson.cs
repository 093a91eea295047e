using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;

namespace Constrained.Reports;

/// <summary>The "conflict" and "conflictIsMinimal" members of the commands' JSON.</summary>
internal static class ConflictJson
{
    private static readonly string[] KindNames = [.. Enum.GetValues<RequirementKind>().Select(Vocabulary.Name)];

    public static void Write(Utf8JsonWriter json, Conflict conflict)
    {
        json.WriteObjects("conflict", conflict.Requirements, requirement =>
        {
            json.WriteString("kind", KindNames[(int)requirement.Kind]);
            json.WriteIfAny("student", requirement.Student?.Name);
            json.WriteIfAny("school", requirement.School?.Name);
            json.WriteIfAny("region", requirement.Region?.Name);
            json.WriteIfAny("property", requirement.Property);
            if (requirement.Kind != RequirementKind.Definition)
                return;
            json.WriteStartObject("instance");
            foreach (var (variable, value) in requirement.Instance)
                json.WriteString(variable, value);
            json.WriteEndObject();
        });
        json.WriteBoolean("conflictIsMinimal", conflict.IsMinimal);
    }
}
