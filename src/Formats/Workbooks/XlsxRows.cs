using System.Globalization;
using System.Xml;

namespace Constrained.Formats;

/// <summary>A cell of an .xlsx sheet as it is stored.</summary>
/// <param name="Column">From 0.</param>
/// <param name="Type">Its attribute t.</param>
/// <param name="Style">Its attribute s.</param>
/// <param name="Text">Its value or its own text, or null if it has neither.</param>
/// <param name="IsInline">Whether that is its own text, which is decoded already.</param>
/// <param name="HasFormula">Whether the value is a formula's.</param>
internal record struct XlsxCell(
    int Column,
    string? Type,
    int Style,
    string? Text = null,
    bool IsInline = false,
    bool HasFormula = false
);

/// <summary>The rows of a sheet in any XML. <see cref="PlainRows"/> is faster for the XML that spreadsheets write.</summary>
internal static class XlsxRows
{
    /// <summary>Every row, empty ones too. The list is the caller's until the next row.</summary>
    public static IEnumerable<(int Number, List<XlsxCell> Cells)> Read(XmlReader xml, IReadOnlySet<int> unneeded)
    {
        var cells = new List<XlsxCell>();
        var number = 0;
        while (xml.Read() && xml is not { NodeType: XmlNodeType.EndElement, LocalName: "sheetData" })
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "row" })
                continue;
            number = xml.GetAttribute("r") is { } stated ? Whole(stated) : number + 1;
            cells.Clear();
            ReadRow(xml, unneeded, cells);
            yield return (number, cells);
        }
    }

    public static int Whole(ReadOnlySpan<char> digits) =>
        int.Parse(digits.Trim(), NumberStyles.None, CultureInfo.InvariantCulture);

    private static void ReadRow(XmlReader xml, IReadOnlySet<int> unneeded, List<XlsxCell> cells)
    {
        var (depth, column) = (xml.Depth, -1);
        for (var more = !xml.IsEmptyElement; more && xml.Read(); more = xml.Depth > depth)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
                continue;
            column = Table.ColumnOf(xml.GetAttribute("r")) is >= 0 and var stated ? stated : column + 1;
            if (!xml.IsEmptyElement && !unneeded.Contains(column))
                cells.Add(ReadCell(xml, column));
        }
    }

    // The reader is at the cell, and stops at its end.
    private static XlsxCell ReadCell(XmlReader xml, int column)
    {
        var cell = new XlsxCell(column, xml.GetAttribute("t"), Whole(xml.GetAttribute("s") ?? "0"));
        var depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
        {
            var name = xml.NodeType == XmlNodeType.Element ? xml.LocalName : null;
            cell.HasFormula |= name == "f";
            if (name is not ("v" or "is"))
                continue;
            cell.IsInline = name == "is";
            cell.Text = cell.IsInline ? XlsxText.Read(xml) : XlsxText.Content(xml);
        }
        return cell;
    }
}
