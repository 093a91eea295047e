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
    ];

    private readonly Dictionary<string, List<(string Sheet, Table Table)>> workbooks = [];

    public static bool IsPrefLib(string path) => Extension(path) is ".soc" or ".soi" or ".toc" or ".toi";

    public static bool IsText(string path) => Extension(path) is ".csv" or ".tsv";

    /// <summary>Also for formats that cannot be read, so that they get an error that says so.</summary>
    public static bool IsWorkbook(string path) => Extension(path) is ".xlsx" or ".xlsm" or ".xls" or ".ods";

    public static bool IsTable(string path) =>
        IsText(path) || Extension(path) == ".txt" || IsWorkbook(SplitSheet(path).Path);

    public static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>"book.xlsx#Sheet" names one sheet.</summary>
    public static (string Path, string? Sheet) SplitSheet(string path) =>
        path.LastIndexOf(".xlsx#", StringComparison.OrdinalIgnoreCase) is >= 0 and var at && !File.Exists(path)
            ? (path[..(at + 5)], path[(at + 6)..])
            : (path, null);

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
            .Where(file =>
                (IsText(file) || IsPrefLib(file) || IsWorkbook(file)) && !Path.GetFileName(file).StartsWith('~')
            )
            .Order(StringComparer.Ordinal);

    public static TableKind? KindOfFile(string file) =>
        IsPrefLib(file) ? TableKind.Students : KindOf(Path.GetFileNameWithoutExtension(file));

    /// <summary>The path of each table: those named one by one, and the others from <paramref name="market"/>.</summary>
    public Dictionary<TableKind, string> Locate(string? market)
    {
        var paths = new Dictionary<TableKind, string>(reading.Options.Tables);
        if (market is null)
            return paths;
        var found =
            Directory.Exists(market)
                ? InFolder(market).Select(file => (Path: file, Title: Path.GetFileName(file), Kind: KindOfFile(file)))
            : IsWorkbook(market)
                ? Sheets(market)
                    .Where(sheet => sheet.Table.Head.Count > 0)
                    .Select(sheet => (Path: $"{market}\0{sheet.Sheet}", Title: sheet.Sheet, Kind: KindOf(sheet.Sheet)))
            : paths.ContainsKey(TableKind.Students)
                ? throw new InputException($"{market}: this and --students both name the students' table.")
            : [(market, market, TableKind.Students)];
        foreach (var group in found.GroupBy(table => table.Kind))
        {
            var titles = group
                .Select(table => table.Title)
                .Where(title => Headers.Key(title) is not ("readme" or "説明"))
                .Select(Words.Quote)
                .ToList();
            if (group.Key is not { } kind)
            {
                if (titles.Count > 0)
                {
                    reading.Warn(
                        market,
                        $"not read: {Words.List(titles, most: 8)}. The tables are named {Words.List(Enum.GetValues<TableKind>().Select(Vocabulary.Name))}."
                    );
                }
            }
            else if (paths.TryAdd(kind, group.First().Path) && titles.Count > 1)
            {
                throw new InputException(
                    $"{market}: {Words.List(titles)} could each be the {Vocabulary.Name(kind)} table. Choose with --{Vocabulary.Name(kind)} FILE, or FILE.xlsx#SHEET."
                );
            }
        }
        return paths;
    }

    /// <summary>A text file, or the sheet that the path names, that <paramref name="isWanted"/> by its name, or that is the only one.</summary>
    public Table Open(string location, Func<string, bool> isWanted)
    {
        var (path, sheet) = location.Split('\0') is [var book, var located] ? (book, located) : SplitSheet(location);
        if (!IsWorkbook(path))
            return CsvTable.Open(reading.Open(path), path, reading.Options);
        var sheets = Sheets(path);
        var filled = sheets.Where(each => each.Table.Head.Count > 0).ToList();
        var fitting =
            sheet is not null ? sheets.Where(each => each.Sheet.Equals(sheet, StringComparison.OrdinalIgnoreCase))
            : filled.Count == 1 ? filled
            : filled.Where(each => isWanted(each.Sheet));
        return fitting.ToList() is [var only]
            ? only.Table
            : throw new InputException(
                $"{location}: name one of its sheets, as in {path}#SHEET. It has {Words.List(sheets.Select(each => Words.Quote(each.Sheet)), most: 10)}."
            );
    }

    private List<(string Sheet, Table Table)> Sheets(string path)
    {
        if (workbooks.TryGetValue(path, out var sheets))
            return sheets;
        var file = reading.Open(path);
        return workbooks[path] =
            file.ReadByte() == 0xD0 || Extension(path) is ".xls" or ".ods"
                ? throw new InputException(
                    $"{path}: only .xlsx workbooks without a password can be read. Save it as one, or as CSV."
                )
                : Workbook.Read(file, path);
    }
}
