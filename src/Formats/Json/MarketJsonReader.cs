using System.Text.Json;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Reads the market file. It checks the shape; <see cref="MarketDraft"/> checks the meaning.</summary>
internal static class MarketJsonReader
{
    public const int Format = 1;

    // Required keys come first.
    private static readonly string[] MarketKeys = ["students", "schools", "format", "regions", "masterList", "$schema"];
    private static readonly string[] StudentKeys = ["name", "preferences"];
    private static readonly string[] SchoolKeys = ["name", "capacity", "minimum", "target", "priorities"];
    private static readonly string[] RegionKeys = ["name", "schools", "capacity", "minimum"];

    private delegate void ItemReader(ref JsonCursor cursor, MarketDraft draft);

    public static Market Read(Stream utf8, string source) => JsonCursor.Read(utf8, source, (ref cursor) =>
        {
            var draft = new MarketDraft(cursor.Problems);
            if (cursor.Expect(JsonTokenType.StartObject, "a market"))
                ReadMarket(ref cursor, draft, source);
            cursor.End();
            return draft.Build();
        });

    private static void ReadMarket(ref JsonCursor cursor, MarketDraft draft, string source)
    {
        var (place, seen) = (cursor.Place, 0);
        while (cursor.NextKey(MarketKeys, ref seen, "the market") is { } key)
        {
            switch (key)
            {
                case "format":
                    ReadFormat(ref cursor, source);
                    break;
                case "students":
                    ReadEach(ref cursor, draft, key, ReadStudent);
                    break;
                case "schools":
                    ReadEach(ref cursor, draft, key, ReadSchool);
                    break;
                case "regions":
                    ReadEach(ref cursor, draft, key, ReadRegion);
                    break;
                case "masterList":
                    var listPlace = cursor.Place;
                    if (ReadList(ref cursor, draft.MasterList, "\"masterList\"", allowTies: true))
                        draft.EndMasterList(listPlace);
                    break;
                default:
                    cursor.ReadString($"\"{key}\"");
                    break;
            }
        }
        RequireFirstTwo(draft.Problems, place, MarketKeys, seen, "the market", null);
    }

    // A newer format explains every other error, so it is reported alone.
    private static void ReadFormat(ref JsonCursor cursor, string source)
    {
        var format = cursor.WholeNumber();
        if (format > Format)
        {
            throw new InputException(
                $"{source}: this market has format {format}, and this version reads up to format {Format}. A newer version of Constrained is needed."
            );
        }

        if (format != Format)
            cursor.Problems.Add(cursor.Place, $"\"format\" must be {Format}, not {cursor.Found()}.");
        cursor.Skip();
    }

    private static void ReadEach(ref JsonCursor cursor, MarketDraft draft, string key, ItemReader read)
    {
        if (!cursor.Expect(JsonTokenType.StartArray, $"\"{key}\""))
            return;
        var what = $"each entry of \"{key}\"";
        while (cursor.NextItem())
        {
            if (cursor.Expect(JsonTokenType.StartObject, what))
                read(ref cursor, draft);
        }
    }

    private static void ReadStudent(ref JsonCursor cursor, MarketDraft draft)
    {
        var (place, seen, name) = (cursor.Place, 0, (string?)null);
        while (cursor.NextKey(StudentKeys, ref seen, "a student") is { } key)
        {
            if (key == "name")
                name = cursor.ReadString("a student's name");
            else
                ReadList(ref cursor, draft.Preferences, "\"preferences\"", allowTies: true);
        }
        RequireFirstTwo(draft.Problems, place, StudentKeys, seen, "student", name);
        draft.EndStudent(name, place);
    }

    private static void ReadSchool(ref JsonCursor cursor, MarketDraft draft)
    {
        var (place, seen, entry, hasPriorities) = (cursor.Place, 0, new Entry("school"), false);
        while (cursor.NextKey(SchoolKeys, ref seen, "a school") is { } key)
        {
            if (key == "priorities")
                hasPriorities = ReadList(ref cursor, draft.Priorities, "\"priorities\"", allowTies: true);
            else
                entry.Read(ref cursor, key);
        }
        RequireFirstTwo(draft.Problems, place, SchoolKeys, seen, "school", entry.Name);
        draft.EndSchool(
            entry.Name,
            place,
            entry.Quota("capacity"),
            entry.Quota("minimum") ?? 0,
            entry.Quota("target"),
            hasPriorities
        );
    }

    private static void ReadRegion(ref JsonCursor cursor, MarketDraft draft)
    {
        var (place, seen, entry) = (cursor.Place, 0, new Entry("region"));
        while (cursor.NextKey(RegionKeys, ref seen, "a region") is { } key)
        {
            if (key == "schools")
                ReadList(ref cursor, draft.RegionSchools, "a region's \"schools\"", allowTies: false);
            else
                entry.Read(ref cursor, key);
        }
        RequireFirstTwo(draft.Problems, place, RegionKeys, seen, "region", entry.Name);
        draft.EndRegion(entry.Name, place, entry.Quota("capacity"), entry.Quota("minimum") ?? 0);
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

    private static void RequireFirstTwo(
        Problems problems,
        long place,
        string[] keys,
        int seen,
        string kind,
        string? name
    )
    {
        for (var index = 0; index < 2; index++)
        {
            if ((seen & (1 << index)) == 0)
                problems.Add(place, $"{Describe(kind, name)} lacks \"{keys[index]}\".");
        }
    }

    private static string Describe(string kind, string? name) =>
        name is not null ? $"{kind} {Words.Quote(name)}"
        : kind.StartsWith("the ", StringComparison.Ordinal) ? kind
        : $"a {kind}";

    /// <summary>The name and the quotas of a school or a region.</summary>
    private sealed class Entry(string kind)
    {
        private readonly Dictionary<string, int?> quotas = [];

        public string? Name { get; private set; }

        public int? Quota(string key) => quotas.GetValueOrDefault(key);

        public void Read(ref JsonCursor cursor, string key)
        {
            if (key == "name")
            {
                Name = cursor.ReadString($"a {kind}'s name");
            }
            else if ((quotas[key] = cursor.WholeNumber()) is null)
            {
                var found = cursor.Found();
                cursor.Problems.Add(cursor.Place, () =>
                    $"the {key} of {Describe(kind, Name)} must be a whole number from 0 to {Words.Number(int.MaxValue)}, not {found}."
                );
                cursor.Skip();
            }
        }
    }
}
