using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Finds tables in folders, workbooks and single files.</summary>
internal sealed class TableFiles(Reading reading)
{
    private static readonly (TableKind Kind, string Names)[] Titles =
    [
        (
            TableKind.Students,
            "students student preferences choices responses formresponses applicants 学生 学生一覧 希望 希望調査 回答 フォームの回答"
        ),
        (
            TableKind.Schools,
            "schools school labs laboratories projects hospitals capacities 研究室 研究室一覧 学校 定員"
        ),
        (TableKind.Priorities, "priorities priority 優先順位 優先度"),
        (TableKind.Regions, "regions region groups courses 地域 コース グループ"),
        (TableKind.MasterList, "masterlist grades 成績 成績順"),
        (TableKind.Ceilings, "ceilings 上限の組"),
        (TableKind.Ratio, "ratio 人数比"),
    ];

    private readonly Dictionary<string, List<Sheet>> workbooks = [];

    /// <summary>Also for categories, which cannot be read, so that they get an error that says so.</summary>
    public static bool IsPrefLib(string path) => Extension(path) is ".soc" or ".soi" or ".toc" or ".toi" or ".cat";

    public static bool IsText(string path) => Extension(path) is ".csv" or ".tsv";

    /// <summary>Also for formats that cannot be read, so that they get an error that says so.</summary>
    public static bool IsWorkbook(string path) => Extension(path) is ".xlsx" or ".xlsm" or ".xls" or ".xlsb" or ".ods";

    public static bool IsTable(string path) =>
        IsText(path) || Extension(path) == ".txt" || IsWorkbook(SplitSheet(path).Path);

    public static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>"book.xlsx#Sheet" names one sheet.</summary>
    public static (string Path, string? Sheet) SplitSheet(string path)
    {
        for (var at = path.Length - 1; at > 0; at--)
        {
            if (path[at] == '#' && IsWorkbook(path[..at]) && !File.Exists(path))
                return (path[..at], path[(at + 1)..]);
        }
        return (path, null);
    }

    /// <summary>The table that a sheet's name, or a file's without its extension, stands for.</summary>
    public static TableKind? KindOf(string title)
    {
        var key = Headers.Key(title).TrimEnd("0123456789".ToCharArray());
        return Titles
            .Where(known => known.Names.Split(' ').Contains(key))
            .Select(known => (TableKind?)known.Kind)
            .FirstOrDefault();
    }

    /// <summary>The files of a folder that could be tables, less hidden ones and Excel's lock files.</summary>
    public static IEnumerable<string> InFolder(string folder) =>
        Directory
            .EnumerateFiles(folder, "*", new EnumerationOptions())
            .Where(file => IsText(file) || IsPrefLib(file) || IsWorkbook(file) || IsSupervisors(file))
            .Where(file => !Path.GetFileName(file).StartsWith('~'))
            .Order(StringComparer.Ordinal);

    public static TableKind? KindOfFile(string file) =>
        IsPrefLib(file) ? TableKind.Students
        : IsSupervisors(file) ? TableKind.Regions
        : KindOf(Path.GetFileNameWithoutExtension(file));

    /// <summary>The path of each table: those named one by one, and the others from <paramref name="market"/>.</summary>
    public Dictionary<TableKind, string> Locate(string? market)
    {
        var paths = new Dictionary<TableKind, string>(reading.Options.Tables);
        if (market is null)
            return paths;
        foreach (var group in TablesIn(market).GroupBy(table => table.Kind))
        {
            var titles = group
                .Select(table => table.Title)
                .Where(title => Headers.Key(title) is not ("readme" or "説明"))
                .Select(Words.Quote)
                .ToList();
            if (group.Key is not { } kind)
            {
                WarnOfUnread(market, titles);
            }
            else if (paths.TryAdd(kind, group.First().Path) && titles.Count > 1)
            {
                var name = Vocabulary.Name(kind);
                throw new InputException(
                    $"{market}: {Words.List(titles)} could each be the {name} table. Choose with --{name} FILE, or FILE.xlsx#SHEET."
                );
            }
        }
        return paths;
    }

    /// <summary>A text file, or the sheet that the path names, that <paramref name="isWanted"/> by its name, or that is the only one.</summary>
    public Table Open(string location, Func<string, bool> isWanted)
    {
        var (path, title) = location.Split('\0') is [var book, var located] ? (book, located) : SplitSheet(location);
        if (!IsWorkbook(path))
            return CsvTable.Open(reading.Open(path), path, reading.Options);
        var sheets = Sheets(path);
        var fitting = sheets.FindAll(sheet =>
            title is null ? !sheet.IsEmpty : sheet.Title.Equals(title, StringComparison.OrdinalIgnoreCase)
        );
        if (fitting.Count > 1)
            fitting.RemoveAll(sheet => !isWanted(sheet.Title));
        return fitting is [var only]
            ? only
            : throw new InputException(
                $"{location}: name one of its sheets, as in {path}#SHEET. It has {Words.List(sheets.Select(sheet => Words.Quote(sheet.Title)), most: 10)}."
            );
    }

    // Glasgow's project bids in PrefLib keep the supervisors' caps in a .dat file beside the orders.
    private static bool IsSupervisors(string file) =>
        Extension(file) == ".dat" && File.Exists(Path.ChangeExtension(file, ".soi"));

    private IEnumerable<(string Path, string Title, TableKind? Kind)> TablesIn(string market)
    {
        if (Directory.Exists(market))
            return InFolder(market).Select(file => (file, Path.GetFileName(file), KindOfFile(file)));
        if (IsWorkbook(market))
        {
            var sheets = Sheets(market).FindAll(sheet => !sheet.IsEmpty);
            // A form's export has one sheet, whatever it is called.
            if (
                sheets.Count > 1
                || !reading.Options.Tables.ContainsKey(TableKind.Schools)
                || sheets.Exists(sheet => KindOf(sheet.Title) is not null)
            )
            {
                return sheets.Select(sheet => ($"{market}\0{sheet.Title}", sheet.Title, KindOf(sheet.Title)));
            }
        }
        return reading.Options.Tables.ContainsKey(TableKind.Students)
            ? throw new InputException($"{market}: this and --students both name the students' table.")
            : [(market, market, TableKind.Students)];
    }

    private void WarnOfUnread(string market, List<string> titles)
    {
        var names = Words.List(Titles.Select(known => Vocabulary.Name(known.Kind)));
        if (titles.Count > 0)
            reading.Warn(market, $"not read: {Words.List(titles, most: 8)}. The tables are named {names}.");
    }

    private List<Sheet> Sheets(string path)
    {
        if (!workbooks.TryGetValue(path, out var sheets))
            workbooks[path] = sheets = Workbook.Open(reading.Open(path), path);
        return sheets;
    }
}
