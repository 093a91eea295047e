using System.Text.Json;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Reads the market file. It checks the shape; <see cref="MarketDraft"/> checks the meaning.</summary>
internal sealed class MarketJsonReader
{
    /// <summary>The format of a market with no key of a later one.</summary>
    public const int FirstFormat = 1;
    public const int NewestFormat = 2;

    // Each list starts with this many keys that must be present.
    private const int RequiredKeys = 2;

    private static readonly string[] MarketKeys =
    [
        "students",
        "schools",
        "format",
        "regions",
        "masterList",
        "ceilings",
        "ratio",
        "$schema",
    ];
    private static readonly string[] StudentKeys = ["name", "preferences", "type", "fixed"];
    private static readonly string[] SchoolKeys =
    [
        "name",
        "capacity",
        "minimum",
        "target",
        "priorities",
        "mayClose",
        "reserves",
        "eligible",
    ];
    private static readonly string[] RegionKeys = ["name", "schools", "capacity", "minimum", "type"];

    private readonly MarketDraft draft;
    private readonly GeneralJsonReader general;
    private readonly string source;

    private MarketJsonReader(Problems problems, string source)
    {
        draft = new MarketDraft(problems);
        general = new GeneralJsonReader(draft.General);
        this.source = source;
    }

    private delegate void ItemReader(ref JsonCursor cursor);

    public static Market Read(Stream utf8, string source, Action<string>? warning = null) =>
        JsonCursor.Read(utf8, source, (ref cursor) =>
        {
            var reader = new MarketJsonReader(cursor.Problems, source);
            if (cursor.Expect(JsonTokenType.StartObject, "a market"))
                reader.ReadMarket(ref cursor);
            cursor.End();
            var market = reader.draft.Build();
            foreach (var sentence in cursor.Problems.Warnings)
                warning?.Invoke(sentence);
            return market;
        });

    private static void ReadEach(ref JsonCursor cursor, string key, ItemReader read)
    {
        if (!cursor.Expect(JsonTokenType.StartArray, $"\"{key}\""))
            return;
        var what = $"each entry of \"{key}\"";
        while (cursor.NextItem())
        {
            if (cursor.Expect(JsonTokenType.StartObject, what))
                read(ref cursor);
        }
    }

    private static bool ReadList(ref JsonCursor cursor, ListDraft list, string what, bool allowTies)
    {
        if (!cursor.Expect(JsonTokenType.StartArray, what))
            return false;
        while (cursor.NextItem())
        {
            if (allowTies && cursor.Token == JsonTokenType.StartArray)
            {
                for (var tied = false; cursor.NextItem(); tied = true)
                    ReadName(ref cursor, list, what, tied);
            }
            else
            {
                ReadName(ref cursor, list, what, tied: false);
                if (cursor.Token == JsonTokenType.String)
                    cursor.ReadPlainNames(list);
            }
        }
        return true;
    }

    private static void ReadName(ref JsonCursor cursor, ListDraft list, string what, bool tied)
    {
        if (cursor.Token == JsonTokenType.String || cursor.Expect(JsonTokenType.String, $"a name in {what}"))
            list.Add(cursor.Text(), cursor.Place, tied);
    }

    private static string Describe(string kind, string? name) =>
        name is not null ? $"{kind} {Words.Quote(name)}"
        : kind.StartsWith("the ", StringComparison.Ordinal) ? kind
        : $"a {kind}";

    private void ReadMarket(ref JsonCursor cursor)
    {
        var place = cursor.Place;
        var seen = 0;
        int? format = null;
        while (cursor.NextKey(MarketKeys, ref seen, "the market") is { } key)
        {
            switch (key)
            {
                case "format":
                    format = ReadFormat(ref cursor);
                    break;
                case "students":
                    ReadEach(ref cursor, key, ReadStudent);
                    break;
                case "schools":
                    ReadEach(ref cursor, key, ReadSchool);
                    break;
                case "regions":
                    ReadEach(ref cursor, key, ReadRegion);
                    break;
                case "masterList":
                    var listPlace = cursor.Place;
                    if (ReadList(ref cursor, draft.MasterList, "\"masterList\"", allowTies: true))
                        draft.EndMasterList(listPlace);
                    break;
                case "$schema":
                    cursor.ReadString("\"$schema\"");
                    break;
                default:
                    general.ReadOfMarket(ref cursor, key);
                    break;
            }
        }
        RequireKeys(place, MarketKeys, seen, "the market", null);
        if (format == FirstFormat)
            general.RefuseKeysRead(draft.Problems);
    }

    // A newer format explains every other error, so it is reported alone.
    private int? ReadFormat(ref JsonCursor cursor)
    {
        var format = cursor.WholeNumber();
        if (format > NewestFormat)
        {
            throw new InputException(
                $"{source}: this market has format {format}, and this version reads up to format {NewestFormat}. "
                    + "A newer version of Constrained is needed."
            );
        }
        if (format is not >= FirstFormat)
        {
            cursor.Problems.Add(
                cursor.Place,
                $"\"format\" must be {FirstFormat} or {NewestFormat}, not {cursor.Found()}."
            );
        }

        cursor.Skip();
        return format;
    }

    private void ReadStudent(ref JsonCursor cursor)
    {
        var place = cursor.Place;
        var seen = 0;
        string? name = null;
        while (cursor.NextKey(StudentKeys, ref seen, "a student") is { } key)
        {
            if (key == "name")
                name = cursor.ReadString("a student's name");
            else if (key == "preferences")
                ReadList(ref cursor, draft.Preferences, "\"preferences\"", allowTies: true);
            else
                general.ReadOfStudent(ref cursor, key);
        }
        RequireKeys(place, StudentKeys, seen, "student", name);
        draft.EndStudent(name, place);
    }

    private void ReadSchool(ref JsonCursor cursor)
    {
        var place = cursor.Place;
        var seen = 0;
        var entry = new Entry("school");
        var hasPriorities = false;
        while (cursor.NextKey(SchoolKeys, ref seen, "a school") is { } key)
        {
            if (key == "priorities")
                hasPriorities = ReadList(ref cursor, draft.Priorities, "\"priorities\"", allowTies: true);
            else if (key is "mayClose" or "reserves" or "eligible")
                general.ReadOfSchool(ref cursor, key);
            else
                entry.Read(ref cursor, key);
        }
        RequireKeys(place, SchoolKeys, seen, "school", entry.Name);
        draft.EndSchool(
            entry.Name,
            place,
            entry.Quota("capacity"),
            entry.Quota("minimum") ?? 0,
            entry.Quota("target"),
            hasPriorities
        );
    }

    private void ReadRegion(ref JsonCursor cursor)
    {
        var place = cursor.Place;
        var seen = 0;
        var entry = new Entry("region");
        while (cursor.NextKey(RegionKeys, ref seen, "a region") is { } key)
        {
            if (key == "schools")
                ReadList(ref cursor, draft.RegionSchools, "a region's \"schools\"", allowTies: false);
            else if (key == "type")
                general.ReadRegionType(ref cursor);
            else
                entry.Read(ref cursor, key);
        }
        RequireKeys(place, RegionKeys, seen, "region", entry.Name);
        draft.EndRegion(entry.Name, place, entry.Quota("capacity"), entry.Quota("minimum") ?? 0);
    }

    private void RequireKeys(long place, string[] keys, int seen, string kind, string? name)
    {
        for (var index = 0; index < RequiredKeys; index++)
        {
            if ((seen & (1 << index)) == 0)
                draft.Problems.Add(place, $"{Describe(kind, name)} lacks \"{keys[index]}\".");
        }
    }

    /// <summary>The name and the quotas of a school or a region.</summary>
    private sealed class Entry(string kind)
    {
        private readonly Dictionary<string, int?> quotas = [];

        public string? Name { get; private set; }

        public int? Quota(string key) => quotas.GetValueOrDefault(key);

        public void Read(ref JsonCursor cursor, string key)
        {
            if (key == "name")
                Name = cursor.ReadString($"a {kind}'s name");
            else
                quotas[key] = cursor.ReadCount(() => $"the {key} of {Describe(kind, Name)}");
        }
    }
}
