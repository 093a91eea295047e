using System.Globalization;
using System.Xml.Linq;

namespace Constrained.Reports;

/// <summary>SVG elements styled by attributes alone, so that a saved chart looks the same outside the page.</summary>
internal static class Svg
{
    public const string Ink = "#1f2933";
    public const string Faint = "#e1e5ea";
    public const double FontSize = 12;

    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params (string Key, object Value)[] attributes) =>
        new(
            Space + name,
            attributes.Select(each => new XAttribute(
                each.Key,
                each.Value is double number ? Number(number) : each.Value
            ))
        );

    public static XElement With(this XElement element, string key, object value)
    {
        element.SetAttributeValue(key, value);
        return element;
    }

    /// <summary>Adds the text that shows when the pointer rests on the element.</summary>
    public static XElement Tip(this XElement element, string text)
    {
        element.Add(new XElement(Space + "title", Legible(text)));
        return element;
    }

    public static XElement Text(double x, double y, string text, string anchor = "start", string fill = Ink)
    {
        var element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor), ("fill", fill));
        element.Add(Legible(text));
        return element;
    }

    public static XElement Turned(double x, double y, string text, string anchor, int degrees) =>
        Text(x, y, text, anchor).With("transform", $"rotate({degrees} {Number(x)} {Number(y)})");

    public static XElement Line(double x1, double y1, double x2, double y2, string stroke, double width = 1) =>
        Element("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", stroke), ("stroke-width", width));

    public static XElement Box(double x, double y, double width, double height, string fill) =>
        Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("fill", fill));

    public static string Points(IEnumerable<(double X, double Y)> points) =>
        string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));

    /// <summary>An estimate, because the font is the reader's: East Asian characters are about twice as wide as Latin ones.</summary>
    public static double Width(string text) => Legible(text).Sum(unit => unit >= '\u1100' ? FontSize : FontSize * 0.58);

    /// <summary>The text, cut between characters to about this width.</summary>
    public static string Fit(string text, double width)
    {
        if (Width(text) <= width)
            return text;
        var length = 0;
        while (
            length + StringInfo.GetNextTextElementLength(text, length) is var longer
            && Width(text[..longer]) + FontSize <= width
        )
        {
            length = longer;
        }

        return text[..length] + "…";
    }

    private static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    // XML cannot hold controls, noncharacters or half of a surrogate pair.
    private static string Legible(string text) =>
        string.Concat(
            Terminal
                .Escape(text)
                .EnumerateRunes()
                .Select(rune => rune.Value is 0xFFFE or 0xFFFF ? "\uFFFD" : rune.ToString())
        );
}
