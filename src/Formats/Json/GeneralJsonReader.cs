using System.Text.Json;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Reads the values of the keys that format 2 adds to the market file.</summary>
internal sealed class GeneralJsonReader(GeneralDraft draft)
{
    // "format" may come last, so the keys are remembered until it is known.
    private readonly Dictionary<string, long> firstUse = [];

    public void ReadOfStudent(ref JsonCursor cursor, string key)
    {
        var place = Use(ref cursor, key);
        if (key == "type" && cursor.ReadString("a student's \"type\"") is { } type)
            draft.SetStudentType(type, place);
        else if (key == "fixed" && cursor.ReadString("\"fixed\", the name of a school,") is { } school)
            draft.Fix(school, place);
    }

    public void ReadOfSchool(ref JsonCursor cursor, string key)
    {
        Use(ref cursor, key);
        if (key == "mayClose")
            ReadMayClose(ref cursor);
        else if (key == "eligible")
            ReadEligible(ref cursor);
        else
            ReadCounts(ref cursor, "\"reserves\"", "the reserve for type", draft.AddReserve);
    }

    public void ReadRegionType(ref JsonCursor cursor)
    {
        var place = Use(ref cursor, "type");
        if (cursor.ReadString("a region's \"type\"") is { } type)
            draft.SetRegionType(type, place);
    }

    public void ReadOfMarket(ref JsonCursor cursor, string key)
    {
        Use(ref cursor, key);
        if (key == "ceilings")
            ReadCeilings(ref cursor);
        else
            ReadRatio(ref cursor);
    }

    /// <summary>For a file that says format 1.</summary>
    public void RefuseKeysRead(Problems problems)
    {
        foreach (var (key, place) in firstUse)
            problems.Add(place, $"the key \"{key}\" needs \"format\": 2, and this file says format 1.");
    }

    private static void ReadCounts(ref JsonCursor cursor, string what, string each, Action<string, int, long> add)
    {
        if (!cursor.Expect(JsonTokenType.StartObject, what))
            return;
        while (cursor.NextItem())
        {
            var place = cursor.Place;
            var name = cursor.Text().ToString();
            cursor.Next();
            if (cursor.ReadCount(() => $"{each} {Words.Quote(name)}") is { } count)
                add(name, count, place);
        }
    }

    private long Use(ref JsonCursor cursor, string key)
    {
        firstUse.TryAdd(key, cursor.Place);
        return cursor.Place;
    }

    private void ReadMayClose(ref JsonCursor cursor)
    {
        if (cursor.Token == JsonTokenType.True)
            draft.LetClose();
        else if (cursor.Token != JsonTokenType.False)
            cursor.Problems.Add(cursor.Place, $"\"mayClose\" must be true or false, not {cursor.Found()}.");
        cursor.Skip();
    }

    private void ReadEligible(ref JsonCursor cursor)
    {
        if (!cursor.Expect(JsonTokenType.StartArray, "\"eligible\""))
            return;
        draft.SetEligible();
        while (cursor.NextItem())
        {
            if (cursor.ReadString("a type in \"eligible\"") is { } type)
                draft.AddEligible(type, cursor.Place);
        }
    }

    private void ReadCeilings(ref JsonCursor cursor)
    {
        var place = cursor.Place;
        if (!cursor.Expect(JsonTokenType.StartArray, "\"ceilings\""))
            return;
        var isEmpty = true;
        while (cursor.NextItem())
        {
            ReadCounts(ref cursor, "each entry of \"ceilings\"", "a ceiling's load for school", draft.AddToCeiling);
            draft.EndCeiling();
            isEmpty = false;
        }
        if (isEmpty)
        {
            cursor.Problems.Add(
                place,
                "\"ceilings\" is empty, so no matching could fit under one. Give a ceiling, or leave the key out."
            );
        }
    }

    private void ReadRatio(ref JsonCursor cursor)
    {
        var place = cursor.Place;
        List<int?> terms = [];
        if (cursor.Token != JsonTokenType.StartArray)
        {
            cursor.Skip();
        }
        else
        {
            while (cursor.NextItem())
            {
                terms.Add(cursor.WholeNumber());
                cursor.Skip();
            }
        }
        if (terms is [{ } numerator, { } denominator])
            draft.SetRatio(numerator, denominator, place);
        else
            cursor.Problems.Add(place, "\"ratio\" must be a list of two whole numbers, such as [1, 2] for one half.");
    }
}
