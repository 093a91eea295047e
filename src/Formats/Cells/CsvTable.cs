using System.Text;
using Constrained.Markets;
using nietras.SeparatedValues;

namespace Constrained.Formats;

/// <summary>A text file of separated values.</summary>
internal sealed class CsvTable : Table
{
    private const int SampleLines = 100;

    private static readonly (char Mark, string Name)[] Separators =
    [
        ('\t', "tabs"),
        (';', "semicolons"),
        (',', "commas"),
        ('|', "bars"),
    ];

    private readonly Stream file;
    private readonly Encoding encoding;
    private readonly char separator;

    private CsvTable(Stream file, string name, Encoding encoding, char separator)
        : base(name, $"{TextEncoding.Describe(encoding)}, {Separators.First(known => known.Mark == separator).Name}")
    {
        this.file = file;
        this.encoding = encoding;
        this.separator = separator;
    }

    public override char? Separator => separator;

    public static CsvTable Open(Stream file, string name, ReadOptions options)
    {
        var encoding = TextEncoding.Detect(file, name, options.Encoding);
        return new CsvTable(file, name, encoding, options.Separator ?? Detect(file, name, encoding));
    }

    /// <summary>The separator that "tab", "semicolons" or ";" stands for.</summary>
    public static char SeparatorNamed(string name)
    {
        foreach (var known in Separators)
        {
            if (name == known.Mark.ToString() || known.Name == name.TrimEnd('s') + "s")
                return known.Mark;
        }
        throw new InputException(
            $"unknown separator {Words.Quote(name)}. The choices are comma, semicolon, tab and bar."
        );
    }

    protected override IEnumerable<Row> Stream()
    {
        using var text = TextEncoding.Reader(file, encoding);
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };
        using var reader = Guarded(() => options.From(text));
        Func<bool> next = reader.MoveNext;
        for (var number = 1; Guarded(next); number++)
        {
            var cells = Cells(reader, number);
            if (Array.Exists(cells, cell => cell.Length > 0))
                yield return new Row(number, cells);
        }
    }

    private static char Detect(Stream file, string name, Encoding encoding)
    {
        var sample = new char[1 << 16];
        try
        {
            using var text = TextEncoding.Reader(file, encoding);
            var lines = new string(sample, 0, text.ReadBlock(sample))
                .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Where(line => !CellText.OpensComment(line, isAlone: false))
                .Take(SampleLines)
                .ToList();
            return Separators.Select(known => known.Mark).MaxBy(mark => Merit(mark, lines));
        }
        catch (DecoderFallbackException)
        {
            throw TextEncoding.Invalid(name, encoding);
        }
    }

    // The separator that brings out most known headers wins, and then the one that gives most lines the same length.
    private static (int Headers, int EqualLines, bool IsDefault) Merit(char mark, List<string> lines)
    {
        var rows = lines.Select(line => line.Split(mark)).Where(cells => cells.Length > 1).ToList();
        var headers = rows.Select(cells => cells.Count(cell => Headers.Read(cell).IsCertain));
        var equalLines = rows.CountBy(cells => cells.Length).Select(length => length.Value);
        return (headers.DefaultIfEmpty().Max(), equalLines.DefaultIfEmpty().Max(), mark == ',' && rows.Count == 0);
    }

    private string[] Cells(SepReader reader, int number)
    {
        var row = reader.Current;
        var cells = new string[row.ColCount];
        for (var column = 0; column < cells.Length; column++)
        {
            var cell = CellText.Trim(row[column].Span);
            var isQuoted = cell.Contains('"', StringComparison.Ordinal);
            var isComment = isQuoted && row.Span is ['#', ' ', ..] && !row.Span.ContainsAny('\r', '\n');
            cells[column] = isQuoted && !isComment ? Unquote(cell, number, column) : cell;
        }
        return cells;
    }

    // Sep takes any quotation mark to open a quoted stretch, so a stray one would swallow the rows after it unseen.
    private string Unquote(string cell, int number, int column)
    {
        if (
            cell is ['"', .. var inner, '"']
            && !inner.Replace("\"\"", "", StringComparison.Ordinal).Contains('"', StringComparison.Ordinal)
        )
        {
            return CellText.Trim(inner.Replace("\"\"", "\"", StringComparison.Ordinal));
        }

        if (cell.AsSpan().Count('"') % 2 == 0 && !cell.AsSpan().ContainsAny(separator, '\r', '\n'))
            return cell is ['=', '"', .. var text, '"'] ? CellText.Trim(text) : cell;
        throw new InputException(
            $"{Name}, row {number}, column {Letter(column)}: a quotation mark is not closed in this cell. "
                + "Remove it, or double it and put the whole cell in quotation marks."
        );
    }

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (DecoderFallbackException)
        {
            throw TextEncoding.Invalid(Name, encoding);
        }
        catch (NotSupportedException)
        {
            throw new InputException(
                $"{Name}: a row is longer than the limit of 16 million characters, or a quotation mark is not closed."
            );
        }
    }
}
