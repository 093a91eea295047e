using System.Globalization;
using System.Text.RegularExpressions;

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
        var cells = new List<SheetCell>();
        foreach (var (number, stored) in Stored(unneeded))
        {
            cells.Clear();
            foreach (var each in stored)
            {
                if (Shown(each) is { Shown.Length: > 0 } cell)
                    cells.Add(cell);
            }
            if (cells.Count > 0)
                yield return (number, cells);
        }
    }

    // They are listed after all the rows, and searching the text for them costs a tenth of parsing it.
    protected override IEnumerable<MergedCell> Merged()
    {
        using var text = OpenText();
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
            XlsxRows.Whole(tag.Groups["first"].ValueSpan),
            XlsxRows.Whole(tag.Groups["last"].ValueSpan)
        );

    [GeneratedRegex(
        """<(?:\w+:)?mergeCell\s[^<>]*?ref\s*=\s*["'](?<column>[A-Z]+)(?<first>[0-9]+):[A-Z]+(?<last>[0-9]+)["']"""
    )]
    private static partial Regex MergeTag();

    private IEnumerable<(int Number, List<XlsxCell> Cells)> Stored(IReadOnlySet<int> unneeded)
    {
        using var text = OpenText();
        var plain = new PlainRows(text, unneeded);
        var read = 0;
        foreach (var row in plain.Read())
        {
            read++;
            yield return row;
        }
        if (plain.IsFinished)
            yield break;
        using var xml = package.OpenXml(part);
        foreach (var row in XlsxRows.Read(xml, unneeded).Skip(read))
            yield return row;
    }

    private StreamReader OpenText() => new(package.Open(part), bufferSize: BlockSize);

    private SheetCell Shown(XlsxCell cell)
    {
        var (column, text) = (cell.Column, cell.Text ?? "");
        if (cell.HasFormula && !HasValue(cell))
            return new(column, CellText.UnsavedFormula);
        if (text.Length == 0 || cell.IsInline)
            return new(column, text);
        return cell.Type switch
        {
            "s" => new(column, package.SharedStrings[XlsxRows.Whole(text)]),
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
                (package.Displays.ElementAtOrDefault(cell.Style) ?? NumberDisplay.General).Cell(column, number),
            _ => new(column, XlsxText.Decode(text)),
        };
    }

    // Only a formula of text can have an empty value. XlsxWriter saves 0 for every formula, and asks Excel to calculate.
    private bool HasValue(XlsxCell formula) =>
        formula.Text switch
        {
            null => false,
            "" => formula.Type == "str",
            "0" => !package.AwaitsCalculation || formula.Type is not (null or "n"),
            _ => true,
        };
}
