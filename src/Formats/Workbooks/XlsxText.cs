using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Constrained.Formats;

/// <summary>Text in an .xlsx file, where _x000D_ stands for a character that XML cannot hold.</summary>
internal static partial class XlsxText
{
    /// <summary>The trimmed text of the string element at the reader, less its phonetic guide. The reader stops at its end.</summary>
    public static string Read(XmlReader xml)
    {
        var text = "";
        StringBuilder? runs = null;
        var (depth, inGuide) = (xml.Depth, false);
        for (var more = !xml.IsEmptyElement; more && xml.Read(); more = xml.Depth > depth)
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (xml.Depth == depth + 1)
                inGuide = xml.LocalName == "rPh";
            if (inGuide || xml.LocalName != "t")
                continue;
            if (text.Length == 0)
                text = Content(xml);
            else
                (runs ??= new(text)).Append(Content(xml));
        }
        return Decode(runs?.ToString() ?? text);
    }

    /// <summary>The text in the element at the reader, which stops at its end.</summary>
    public static string Content(XmlReader xml) =>
        !xml.IsEmptyElement && xml.Read() && xml.NodeType != XmlNodeType.EndElement ? xml.ReadContentAsString() : "";

    /// <summary>Trimmed, and with the escapes replaced.</summary>
    public static string Decode(string text) =>
        CellText.Trim(text.Contains("_x", StringComparison.Ordinal) ? Escape().Replace(text, Unescaped) : text);

    public static string Encode(string text) => Unsafe().Replace(text, match => $"_x{(int)match.Value[0]:X4}_");

    private static string Unescaped(Match escape) =>
        ((char)int.Parse(escape.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString();

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4})")]
    private static partial Regex Unsafe();
}
