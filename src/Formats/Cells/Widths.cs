using System.Text;

namespace Constrained.Formats;

/// <summary>
/// Replaces full-width and other compatibility forms by the ordinary ones. Without ICU, .NET normalises nothing, so the
/// forms that Japanese tables use are replaced here and only the rest is left to it.
/// </summary>
internal static class Widths
{
    private const int FullWidthShift = '！' - '!';
    private const char Voiced = '\u3099',
        SemiVoiced = '\u309A';

    // What U+FF61 to U+FF9F stand for.
    private const string Kana =
        "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン\u3099\u309A";

    public static string Narrow(string text)
    {
        if (Ascii.IsValid(text))
            return text;
        var narrow = new StringBuilder(text.Length);
        foreach (var unit in text)
            Append(narrow, unit);
        try
        {
            return narrow.ToString().Normalize(NormalizationForm.FormKC);
        }
        catch (ArgumentException)
        {
            // The text holds a noncharacter or half a surrogate pair.
            return narrow.ToString();
        }
    }

    private static void Append(StringBuilder text, char unit)
    {
        var plain = unit switch
        {
            >= '！' and <= '～' => (char)(unit - FullWidthShift),
            >= '\uFF61' and <= '\uFF9F' => Kana[unit - '\uFF61'],
            '\u3000' or '\u00A0' or '\u202F' => ' ',
            _ => unit,
        };
        if (plain is >= '①' and <= '⑳')
            text.Append(plain - '①' + 1);
        else if (text.Length > 0 && Composed(text[^1], plain) is { } composed)
            text[^1] = composed;
        else
            text.Append(plain);
    }

    // A voiced kana follows its plain form in Unicode, and a semi-voiced one follows that.
    private static char? Composed(char kana, char mark) =>
        mark switch
        {
            Voiced when kana == 'ウ' => 'ヴ',
            Voiced when "カキクケコサシスセソタチツテトハヒフヘホ".Contains(kana) => (char)(kana + 1),
            SemiVoiced when "ハヒフヘホ".Contains(kana) => (char)(kana + 2),
            _ => null,
        };
}
