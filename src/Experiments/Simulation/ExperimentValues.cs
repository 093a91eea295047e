using System.Globalization;
using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Experiments;

/// <summary>A text of the file, whose meaning is looked up once the whole file is read.</summary>
internal sealed record PlacedText(string Text, long Place);

/// <summary>Reads the kinds of value that an experiment file has. One that is wrong is reported at its place, and gives null.</summary>
internal static class ExperimentValues
{
    private const int LongestNumber = 39;

    public delegate T ItemReader<T>(ref JsonCursor cursor);

    /// <summary>Runs a step that throws, and reports its failure at a place.</summary>
    public static T? Try<T>(this Problems problems, long place, Func<T> step, string prefix = "")
    {
        try
        {
            return step();
        }
        catch (InputException error)
        {
            problems.Add(place, prefix + error.Message);
            return default;
        }
    }

    public static double? Number(this ref JsonCursor cursor, string key, Func<double, double> check)
    {
        if (!cursor.Expect(JsonTokenType.Number, $"\"{key}\""))
            return null;
        var text = cursor.Found();
        return cursor.Problems.Try<double?>(cursor.Place, () => check(Parse(text)), $"\"{key}\": ");
    }

    public static int? Whole(this ref JsonCursor cursor, string key, int least, int most) =>
        (int?)
            cursor.Number(key, value =>
                double.IsInteger(value) && value >= least && value <= most
                    ? value
                    : throw new InputException($"this must be a whole number from {least} to {Words.Number(most)}.")
            );

    public static T? Named<T>(this ref JsonCursor cursor, string what, Func<string, T> find) =>
        cursor.ReadString(what) is { } name ? cursor.Problems.Try(cursor.Place, () => find(name)) : default;

    /// <summary>A list of texts, or one text alone.</summary>
    public static List<PlacedText> Texts(this ref JsonCursor cursor, string key)
    {
        if (cursor.Token == JsonTokenType.String)
            return [new(cursor.Text().ToString(), cursor.Place)];
        var texts = new List<PlacedText>();
        if (!cursor.Expect(JsonTokenType.StartArray, $"\"{key}\""))
            return texts;
        while (cursor.NextItem())
        {
            if (cursor.ReadString($"an item of \"{key}\"") is { } text)
                texts.Add(new(text, cursor.Place));
        }
        return texts;
    }

    public static List<T> Distinct<T>(this ref JsonCursor cursor, string key, ItemReader<T?> read)
    {
        var items = new List<T>();
        var seen = new HashSet<T>();
        if (!cursor.Expect(JsonTokenType.StartArray, $"\"{key}\""))
            return items;
        while (cursor.NextItem())
        {
            if (read(ref cursor) is not { } item)
                continue;
            if (seen.Add(item))
                items.Add(item);
            else
                cursor.Problems.Add(cursor.Place, $"\"{key}\" lists {cursor.Found()} twice.");
        }
        return items;
    }

    private static double Parse(string number) =>
        number.Length <= LongestNumber
            ? double.Parse(number, CultureInfo.InvariantCulture)
            : throw new InputException("the number has too many digits.");
}
