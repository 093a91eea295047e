using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Constrained.Formats;

/// <summary>A sheet of an .xlsx file.</summary>
internal sealed partial class XlsxSheet(XlsxPackage package, string part, string path, string title)
    : Sheet(path, title)
{
    private const int BlockSize = 1 << 15,
        LongestTag = 200;

    public override bool IsEmpty => Workbook.Guarded(Name, () => !package.IsTooLarge(part)) && base.IsEmpty;

    protected override IEnumerable<(int Number, List<SheetCell> Cells)> Cells(IReadOnlySet<int> unneeded)
    {
        using var xml = package.OpenXml(part);
        var cells = new List<SheetCell>();
        var number = 0;
        while (xml.Read() && xml is not { NodeType: XmlNodeType.EndElement, LocalName: "sheetData" })
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "row" })
                continue;
            number = xml.GetAttribute("r") is { } stated ? Whole(stated) : number + 1;
            cells.Clear();
            ReadRow(xml, unneeded, cells);
            if (cells.Count > 0)
                yield return (number, cells);
        }
    }

    // They are listed after all the rows, and searching the text for them costs a tenth of parsing it.
    protected override IEnumerable<MergedCell> Merged()
    {
        using var text = new StreamReader(package.Open(part));
        var block = new char[BlockSize];
        var merged = new HashSet<MergedCell>();
        var carried = 0;
        while (text.ReadBlock(block.AsSpan(carried)) is > 0 and var read)
        {
            var filled = block.AsSpan(0, carried + read);
            if (filled.Contains("mergeCell", StringComparison.Ordinal))
                merged.UnionWith(MergeTag().Matches(filled.ToString()).Select(MergedCellOf));
            carried = Math.Min(LongestTag, filled.Length);
            filled[^carried..].CopyTo(block);
        }
        return merged;
    }

    private static MergedCell MergedCellOf(Match tag) =>
        new(
            ColumnOf(tag.Groups["column"].ValueSpan),
            Whole(tag.Groups["first"].Value),
            Whole(tag.Groups["last"].Value)
        );

    private static int Whole(string digits) =>
        int.Parse(
            digits,
            NumberStyles.AllowLeadingWhite | NumberStyles.AllowTrailingWhite,
            CultureInfo.InvariantCulture
        );

    // The reader is at the cell, and stops at its end.
    private static Content ReadContent(XmlReader xml)
    {
        var content = new Content { Text = "" };
        var depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
        {
            var name = xml.NodeType == XmlNodeType.Element ? xml.LocalName : null;
            content.HasFormula |= name == "f";
            if (name is not ("v" or "is"))
                continue;
            content.IsSaved = true;
            content.IsInline = name == "is";
            content.Text = content.IsInline ? XlsxText.Read(xml) : XlsxText.Content(xml);
        }
        return content;
    }

    [GeneratedRegex(
        """<(?:\w+:)?mergeCell\s[^<>]*?ref\s*=\s*["'](?<column>[A-Z]+)(?<first>[0-9]+):[A-Z]+(?<last>[0-9]+)["']"""
    )]
    private static partial Regex MergeTag();

    private void ReadRow(XmlReader xml, IReadOnlySet<int> unneeded, List<SheetCell> cells)
    {
        var (depth, column) = (xml.Depth, -1);
        for (var more = !xml.IsEmptyElement; more && xml.Read(); more = xml.Depth > depth)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
                continue;
            column = ColumnOf(xml.GetAttribute("r")) is >= 0 and var stated ? stated : column + 1;
            if (xml.IsEmptyElement || unneeded.Contains(column))
                continue;
            if (ReadCell(xml, column) is { Shown.Length: > 0 } cell)
                cells.Add(cell);
        }
    }

    private SheetCell ReadCell(XmlReader xml, int column)
    {
        var type = xml.GetAttribute("t");
        var style = type is null or "n" ? xml.GetAttribute("s") : null;
        var content = ReadContent(xml);
        var text = content.Text;
        if (content.HasFormula && !HasValue(content, type))
            return new(column, CellText.UnsavedFormula);
        if (text.Length == 0 || content.IsInline)
            return new(column, text);
        return type switch
        {
            "s" => new(column, package.SharedStrings[Whole(text)]),
            "b" => new(column, text is "0" or "false" ? "FALSE" : "TRUE"),
            "e" => new(column, CellText.IsError(text) ? text : CellText.OtherError),
            "d"
                when DateTime.TryParse(
                    text,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.RoundtripKind,
                    out var time
                ) => new(column, NumberDisplay.Date(time)),
            null or "n" when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                Display(style).Cell(column, number),
            _ => new(column, XlsxText.Decode(text)),
        };
    }

    // Only a formula of text can have an empty value. XlsxWriter saves 0 for every formula, and asks Excel to calculate.
    private bool HasValue(Content formula, string? type) =>
        formula.Text.Length == 0
            ? formula.IsSaved && type == "str"
            : !(formula.Text == "0" && package.AwaitsCalculation);

    private NumberDisplay Display(string? style) =>
        style is not null && Whole(style) is var index && index < package.Displays.Length
            ? package.Displays[index]
            : NumberDisplay.General;

    private record struct Content(string Text, bool HasFormula, bool IsSaved, bool IsInline);
}
