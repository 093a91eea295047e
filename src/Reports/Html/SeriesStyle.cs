using System.Xml.Linq;

namespace Constrained.Reports;

/// <summary>The look of a series. Colour, marker and dashes all differ, so it survives colour blindness and a grey print.</summary>
internal readonly record struct SeriesStyle(int Index)
{
    // Okabe and Ito's palette, without the yellow that is too light for a line.
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#000000",
        "#56b4e9",
    ];
    private static readonly string[] Dashes = ["none", "7 3", "2 3", "9 3 2 3"];
    private static readonly (double X, double Y)[][] Outlines =
    [
        [],
        [(-4, -4), (4, -4), (4, 4), (-4, 4)],
        [(0, -5.5), (5, 3.5), (-5, 3.5)],
        [(0, -5.5), (5.5, 0), (0, 5.5), (-5.5, 0)],
        [(0, 5.5), (5, -3.5), (-5, -3.5)],
    ];

    public string Colour => Colours[Index % Colours.Length];

    /// <summary>Hollow, so that series that coincide all stay visible.</summary>
    public XElement Marker(double x, double y) =>
        (
            Outlines[Index % Outlines.Length] is { Length: > 0 } outline
                ? Svg.Element("polygon", ("points", Svg.Points(outline.Select(corner => (x + corner.X, y + corner.Y)))))
                : Svg.Element("circle", ("cx", x), ("cy", y), ("r", 3.5))
        )
            .With("fill", Colour)
            .With("fill-opacity", 0.15)
            .With("stroke", Colour)
            .With("stroke-width", 1.4);

    public XElement Line(IEnumerable<(double X, double Y)> points) =>
        Svg.Element(
            "polyline",
            ("points", Svg.Points(points)),
            ("fill", "none"),
            ("stroke", Colour),
            ("stroke-width", 1.7),
            ("stroke-dasharray", Dashes[Index % Dashes.Length])
        );
}
