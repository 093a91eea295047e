using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Constrained.Reports;

/// <summary>A finished chart: its markup, in which all text is already escaped, and the name to save it under.</summary>
internal sealed record Chart(string FileName, string Markup);

/// <summary>The frame of a chart: title, axes, grid and legend. Marks are added in between, placed by X and Y.</summary>
internal sealed partial class Plot
{
    public const double Width = 540;
    public const double Top = 40;
    public const double Right = Width - 18;

    private const double LongestLabel = 110;
    private const double LegendRow = 19;

    private readonly XElement marks = Svg.Element("g");
    private readonly Axis x,
        y;
    private readonly string title;
    private (double X, double Y) legend;

    public Plot(string title, Axis x, Axis y, double height = 240, bool grid = true)
    {
        this.title = title;
        this.x = x;
        this.y = y;
        Left = 38 + y.Ticks.Select(tick => Svg.Width(tick.Label)).Append(16).Max();
        Bottom = Top + height;
        foreach (var (value, label) in y.Ticks)
        {
            Add(
                grid ? Svg.Line(Left, Y(value), Right, Y(value), Svg.Faint) : null,
                Svg.Text(Left - 7, Y(value) + 4, label, "end")
            );
        }

        var widest = x.Ticks.Select(tick => Math.Min(LongestLabel, Svg.Width(tick.Label))).DefaultIfEmpty().Max();
        var turned = (widest + 4) * x.Ticks.Count > Right - Left;
        foreach (var (value, label) in x.Ticks)
        {
            var shown = Svg.Fit(label, LongestLabel);
            Add(
                Svg.Line(X(value), Bottom, X(value), Bottom + 4, Svg.Ink),
                turned
                    ? Svg.Turned(X(value) + 4, Bottom + 10, shown, "end", -65)
                    : Svg.Text(X(value), Bottom + 18, shown, "middle")
            );
        }
        var below = Bottom + (turned ? widest + 26 : 38);
        Add(Svg.Line(Left, Bottom, Right, Bottom, Svg.Ink), Svg.Line(Left, Top, Left, Bottom, Svg.Ink));
        Add(
            Svg.Text((Left + Right) / 2, below, x.Title, "middle"),
            Svg.Turned(18, (Top + Bottom) / 2, y.Title, "middle", -90)
        );
        legend = (Left, below + 22);
    }

    public double Left { get; }

    public double Bottom { get; }

    public double X(double value) => Left + (x.Fraction(value) * (Right - Left));

    public double Y(double value) => Bottom - (y.Fraction(value) * (Bottom - Top));

    public void Add(params XElement?[] elements) => marks.Add(elements);

    /// <summary>Adds a legend entry, whose sample is drawn around the point given.</summary>
    public void Key(string label, Func<double, double, XElement[]> sample, double sampleWidth = 12)
    {
        var width = sampleWidth + 5 + Svg.Width(label);
        if (legend.X + width > Width && legend.X > Left)
            legend = (Left, legend.Y + LegendRow);
        Add([
            .. sample(legend.X + (sampleWidth / 2), legend.Y - 4),
            Svg.Text(legend.X + sampleWidth + 5, legend.Y, label),
        ]);
        legend.X += width + 14;
    }

    public void Key(string label, string fill) => Key(label, (left, top) => [Svg.Box(left - 6, top - 6, 12, 12, fill)]);

    public Chart Finish()
    {
        var height = Math.Ceiling(legend.Y + (legend.X > Left ? 12 : -10));
        var svg = Svg.Element(
            "svg",
            ("viewBox", $"0 0 {Width} {height}"),
            ("width", Width),
            ("height", height),
            ("role", "img"),
            ("aria-label", title),
            ("font-family", "Helvetica, Arial, 'Hiragino Sans', 'Yu Gothic', 'Noto Sans CJK JP', sans-serif"),
            ("font-size", Svg.FontSize)
        );
        svg.Add(
            Svg.Box(0, 0, Width, height, "#fff"),
            Svg.Text(10, 22, title).With("font-size", 14).With("font-weight", "bold"),
            marks
        );
        return new(
            NotAWord().Replace(title.ToLowerInvariant(), "-").Trim('-') + ".svg",
            svg.ToString(SaveOptions.DisableFormatting)
        );
    }

    [GeneratedRegex("[^a-z0-9.]+")]
    private static partial Regex NotAWord();
}
