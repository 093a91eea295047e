using System.Text.Json;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A matching as {"s1": "c1", "s2": null}, alone or under the key "matching" of a command's output.</summary>
internal static class MatchingJson
{
    public const string Key = "matching";

    /// <summary>Every student must appear, so that a cut file or one for another market is not read as leaving her out.</summary>
    public static Matching Read(Stream utf8, string source, Market market)
    {
        // A student may be named "matching", but her value is never an object.
        var wrapped = JsonCursor.Read(utf8, source, SeekWrapped);
        utf8.Position = 0;
        return JsonCursor.Read(utf8, source, (ref cursor) =>
        {
            if (wrapped)
                SeekWrapped(ref cursor);
            var matching = ReadPairs(ref cursor, market);
            while (wrapped && cursor.NextItem())
            {
                cursor.Next();
                cursor.Skip();
            }
            cursor.End();
            return matching;
        });
    }

    public static void Write(Utf8JsonWriter json, Matching matching)
    {
        json.WriteStartObject();
        var market = matching.Market;
        for (var student = 0; student < market.StudentCount; student++)
        {
            var school = matching.SchoolIndex[student];
            json.WriteString(market.StudentNames[student], school == Matching.None ? null : market.SchoolNames[school]);
            json.FlushIfFull();
        }
        json.WriteEndObject();
    }

    /// <summary>Writes the member "matching", which is null when there is none.</summary>
    public static void WriteMember(Utf8JsonWriter json, Matching? matching)
    {
        json.WritePropertyName(Key);
        if (matching is null)
            json.WriteNullValue();
        else
            Write(json, matching);
    }

    private static bool SeekWrapped(ref JsonCursor cursor)
    {
        if (!cursor.Expect(JsonTokenType.StartObject, "a matching"))
            return false;
        var hasStatus = false;
        var hasNull = false;
        while (cursor.NextItem())
        {
            var isMatching = cursor.Text() is Key;
            var isStatus = cursor.Text() is "status";
            cursor.Next();
            if (isMatching && cursor.Token == JsonTokenType.StartObject)
                return true;
            hasNull |= isMatching && cursor.Token == JsonTokenType.Null;
            hasStatus |= isStatus && cursor.Token == JsonTokenType.String && cursor.Text() is "impossible" or "unknown";
            cursor.Skip();
        }
        if (hasStatus && hasNull)
            cursor.Problems.Add(0, "this is the output of a solve that found no matching.");
        return false;
    }

    private static Matching ReadPairs(ref JsonCursor cursor, Market market)
    {
        var draft = new MatchingDraft(market, cursor.Problems);
        var start = cursor.Place;
        while (cursor.NextItem())
        {
            var student = cursor.Text().ToString();
            var place = cursor.Place;
            cursor.Next();
            var school =
                cursor.Token == JsonTokenType.Null ? null : cursor.ReadString($"the school of {Words.Quote(student)}");
            draft.Add(student, school, place);
        }
        return draft.Build(start);
    }
}
