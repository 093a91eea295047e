using System.Globalization;

namespace Constrained.Formats;

/// <summary>The numbers in headers: digits, English words and kanji.</summary>
internal static class Numerals
{
    /// <summary>Matches "2", "2nd", "second", "twentysecond" and "十二" in a header's key, as the group n.</summary>
    public const string Pattern =
        $"(?:(?<n>[0-9]{{1,7}})(?:st|nd|rd|th)?|(?<n>(?:twenty|thirty)?(?:{Ordinals})|{Tens})|(?<n>[{Kanji}]?十[{Kanji}]?|[{Kanji}]))";

    /// <summary>Matches "two" as the group n.</summary>
    public const string WordPattern = $"(?<n>{Cardinals})";

    private const string Ordinals =
        "first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|"
        + "eleventh|twelfth|thirteenth|fourteenth|fifteenth|sixteenth|seventeenth|eighteenth|nineteenth";
    private const string Cardinals = "one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve",
        Tens = "twentieth|thirtieth",
        Kanji = "一二三四五六七八九";

    public static int Value(string numeral) =>
        numeral switch
        {
            [>= '0' and <= '9', ..] => int.Parse(numeral, CultureInfo.InvariantCulture),
            [>= 'a' and <= 'z', ..] => English(numeral),
            _ when numeral.Split('十') is [var tens, var units] => (10 * Math.Max(1, Digit(tens))) + Digit(units),
            _ => Digit(numeral),
        };

    private static int Digit(string kanji) =>
        kanji.Length == 0 ? 0 : Kanji.IndexOf(kanji, StringComparison.Ordinal) + 1;

    private static int English(string word) =>
        word switch
        {
            "top" => 1,
            "twentieth" => 20,
            "thirtieth" => 30,
            _ when word.StartsWith("twenty", StringComparison.Ordinal) => 20 + English(word["twenty".Length..]),
            _ when word.StartsWith("thirty", StringComparison.Ordinal) => 30 + English(word["thirty".Length..]),
            _ => 1 + Math.Max(Array.IndexOf(Ordinals.Split('|'), word), Array.IndexOf(Cardinals.Split('|'), word)),
        };
}
