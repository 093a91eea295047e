using System.Net;
using System.Text.RegularExpressions;

namespace Constrained.Formats;

/// <summary>
/// Reads the rows that spreadsheets write, several times as fast as an XmlReader, which would take half of a large run.
/// It gives what <see cref="XlsxRows"/> gives, and stops at the first row that has anything unusual, such as a prefix,
/// a comment, white space between elements or text in several runs.
/// </summary>
internal sealed partial class PlainRows(TextReader text, IReadOnlySet<int> unneeded)
{
    private const int BlockSize = 1 << 17;
    private const string Start = "<sheetData>",
        End = "</sheetData>";

    private readonly char[] block = new char[BlockSize];
    private int position,
        filled,
        number;

    /// <summary>Whether it reached the end of the sheet, rather than something that it does not know.</summary>
    public bool IsFinished { get; private set; }

    private ReadOnlySpan<char> Rest => block.AsSpan(position..filled);

    /// <summary>Every row, empty ones too. The list is the caller's until the next row.</summary>
    public IEnumerable<(int Number, List<XlsxCell> Cells)> Read()
    {
        Refill();
        var start = Rest.IndexOf(Start, StringComparison.Ordinal);
        if (start < 0 || Unusual().IsMatch(Rest[..start]))
            yield break;
        position = start + Start.Length;
        var cells = new List<XlsxCell>();
        while (TryRow(cells))
            yield return (number, cells);
        IsFinished = Take(End);
    }

    // A comment, a document type, or another encoding than UTF-8.
    [GeneratedRegex("""<!|encoding\s*=\s*["'](?!utf-8)""", RegexOptions.IgnoreCase)]
    private static partial Regex Unusual();

    // With at least half a block at hand, only a row that is longer than that is cut short, and then seems unusual.
    private void Refill()
    {
        if (filled > 0 && (filled < BlockSize || position < BlockSize / 2))
            return;
        var kept = filled - position;
        Rest.CopyTo(block);
        position = 0;
        filled = kept + text.ReadBlock(block.AsSpan(kept));
    }

    private bool TryRow(List<XlsxCell> cells)
    {
        Refill();
        cells.Clear();
        var start = position;
        if (TryTag("<row", out var row) && (row.IsEmpty || TryCells(cells)))
        {
            number = row.Reference.IsEmpty ? number + 1 : XlsxRows.Whole(row.Reference);
            return true;
        }
        position = start;
        return false;
    }

    private bool TryCells(List<XlsxCell> cells)
    {
        var column = -1;
        while (!Take("</row>"))
        {
            if (!TryTag("<c", out var tag))
                return false;
            column = Table.ColumnOf(tag.Reference) is >= 0 and var stated ? stated : column + 1;
            if (tag.IsEmpty)
                continue;
            var hasFormula = Rest is ['<', 'f', ..];
            if (
                (hasFormula && !TryElement("<f", "</f>", out _))
                || !TryValue(out var value, out var isInline, out var isSaved)
                || !Take("</c>")
            )
            {
                return false;
            }

            if (unneeded.Contains(column))
                continue;
            var content = value.Contains('&') ? WebUtility.HtmlDecode(value.ToString()) : value.ToString();
            var style = tag.Style.IsEmpty ? 0 : XlsxRows.Whole(tag.Style);
            var type = tag.Type switch
            {
                "" => null,
                "s" => "s",
                var other => other.ToString(),
            };
            cells.Add(
                new(
                    column,
                    type,
                    style,
                    !isSaved ? null
                        : isInline ? XlsxText.Decode(content)
                        : content,
                    isInline,
                    hasFormula
                )
            );
        }
        return true;
    }

    private bool TryValue(out ReadOnlySpan<char> value, out bool isInline, out bool isSaved)
    {
        value = [];
        isInline = Take("<is>");
        isSaved = isInline || Rest is ['<', 'v', ..];
        return isInline
            ? TryElement("<t", "</t>", out value) && Take("</is>")
            : !isSaved || TryElement("<v", "</v>", out value);
    }

    // XML reads a carriage return as a line feed.
    private bool TryElement(string opening, string closing, out ReadOnlySpan<char> content)
    {
        content = [];
        if (!TryTag(opening, out var tag))
            return false;
        if (tag.IsEmpty)
            return true;
        content = Rest[..Math.Max(Rest.IndexOfAny('<', '\r'), 0)];
        position += content.Length;
        return Take(closing);
    }

    private bool TryTag(string opening, out Tag tag)
    {
        tag = default;
        if (!Take(opening))
            return false;
        while (Rest is [' ', not ('/' or '>'), ..] rest)
        {
            var open = rest.IndexOfAny('"', '\'', '>');
            if (
                open < 2
                || rest[open] != '"'
                || rest[open - 1] != '='
                || rest[(open + 1)..].IndexOfAny('"', '&') is not (>= 0 and var length)
            )
            {
                return false;
            }

            tag.Set(rest[1..(open - 1)].Trim(), rest.Slice(open + 1, length));
            position += open + 1 + length;
            if (!Take("\""))
                return false;
        }
        if (Take(">") || Take(" >"))
            return true;
        tag.IsEmpty = true;
        return Take("/>") || Take(" />");
    }

    private bool Take(string expected)
    {
        var isThere = Rest.StartsWith(expected);
        position += isThere ? expected.Length : 0;
        return isThere;
    }

    /// <summary>The attributes r, s and t of a start tag.</summary>
    private ref struct Tag
    {
        public ReadOnlySpan<char> Reference,
            Style,
            Type;
        public bool IsEmpty;

        public void Set(ReadOnlySpan<char> name, ReadOnlySpan<char> value)
        {
            if (name is "r")
                Reference = value;
            else if (name is "s")
                Style = value;
            else if (name is "t")
                Type = value;
        }
    }
}
