using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Reads a market from its tables. They resolve the names; <see cref="MarketDraft"/> checks the meaning.</summary>
internal sealed class MarketTablesReader
{
    private readonly string? market;
    private readonly Reading reading;
    private readonly MarketDraft draft;
    private readonly Dictionary<TableKind, Table> tables = [];
    private readonly string studentsPath;
    private readonly PrefLibFile? prefLib;

    private MarketTablesReader(string? market, Reading reading)
    {
        this.market = market;
        this.reading = reading;
        draft = new MarketDraft(reading.Problems);
        var files = new TableFiles(reading);
        var paths = files.Locate(market);
        studentsPath = paths.GetValueOrDefault(TableKind.Students) ?? throw Missing(market, "students");
        prefLib = TableFiles.IsPrefLib(studentsPath) ? new PrefLibFile(studentsPath, reading) : null;
        foreach (var (kind, path) in paths.Where(table => table.Key != TableKind.Students || prefLib is null))
            tables[kind] = files.Open(path, sheet => TableFiles.KindOf(sheet) == kind);
    }

    /// <param name="market">A folder, a workbook or the students' table; null if all the tables are named in the options.</param>
    /// <param name="options">How to read them.</param>
    public static Market Read(string? market, ReadOptions options)
    {
        using var reading = new Reading(options);
        return new MarketTablesReader(market, reading).Read();
    }

    private Table? Source(TableKind kind) => tables.GetValueOrDefault(kind);

    private Market Read()
    {
        var schools = ReadSchools();
        var regions = new Regions(reading);
        var regionsTable = ReadRegions(schools, regions);
        TypeSource?[] sources = [.. schools.Types?.Sources ?? [], regionsTable?.TypeSource];
        var parts = new MarketParts(reading, schools, [.. sources.OfType<TypeSource>()]);
        var students = ReadStudents(parts);
        WriteSchools(parts, students);
        regionsTable?.Finish(parts.Types);
        regions.Write(draft, schools.Names);
        var loads = new LoadTables(reading, schools.Names, draft.General);
        if (Source(TableKind.Ceilings) is { } ceilings)
            loads.ReadCeilings(ceilings);
        if (Source(TableKind.Ratio) is { } ratio)
            loads.ReadRatio(ratio);

        if (
            reading
                .Options.Columns.Except(reading.Mapped)
                .FirstOrDefault(mapping => mapping.Table != TableKind.Matching) is
            { } unused
        )
        {
            throw new InputException($"--column {unused.Text}: no table has the header {Words.Quote(unused.Header)}.");
        }

        WarnOfLookalikes(students, Source(TableKind.Students)?.Name ?? studentsPath, reading);
        var built = draft.Build();
        foreach (var warning in reading.Problems.Warnings)
            reading.Options.Warning?.Invoke(warning);
        reading.Options.Details?.Invoke(parts.Details);
        return built;
    }

    private SchoolsTable ReadSchools() =>
        (Source(TableKind.Schools), reading.Options.Capacity) switch
        {
            ({ } table, null) => SchoolsTable.Read(table, reading, new Mentions(Source(TableKind.Students))),
            (null, { } capacity) when prefLib is not null => prefLib.Schools(capacity),
            (null, null) when prefLib is not null => throw new InputException(
                $"{studentsPath}: a PrefLib file has no capacities. Name a table of them with --schools FILE, or give every school the same with --capacity N."
            ),
            (null, _) => throw Missing(market, "schools"),
            _ => throw new InputException("--capacity is for a PrefLib file that has no schools table."),
        };

    private RegionsTable? ReadRegions(SchoolsTable schools, Regions regions)
    {
        var table = Source(TableKind.Regions) is { } source ? new RegionsTable(source, reading, schools) : null;
        table?.Read(regions);
        var hasMembers =
            schools.Table is not null && new RegionColumns(schools.Table, schools.Rows, regions).Read(table);
        if (!hasMembers && table is { NeedsMembers: true })
            table.ReportNoMembers();
        return table;
    }

    private KnownNames ReadStudents(MarketParts parts)
    {
        var master = Source(TableKind.MasterList);
        var table = Source(TableKind.Students) is { } source
            ? new StudentsTable(source, parts, master, Source(TableKind.Priorities))
            : null;
        parts.Schools.Describe();
        var students = table?.Read(draft) ?? prefLib!.Read(parts.Schools.Names, draft);
        if (master is not null)
            new MasterTable(master, reading, students, parts.Schools.Names).Read(draft, parts.Details, table?.KeyKind);
        return students;
    }

    private void WriteSchools(MarketParts parts, KnownNames students)
    {
        var schools = parts.Schools;
        var priorities = Source(TableKind.Priorities) is { } source
            ? new PrioritiesTable(students, schools.Names, reading).Read(source)
            : null;
        var writer = new ListWriter(draft.Priorities, students, "school", reading);
        foreach (var (school, row) in schools.Rows.Index())
        {
            var name = schools.Names.Names[school];
            writer.Write(name, priorities?[school] ?? []);
            if (row.MayClose)
                draft.General.LetClose();
            schools.Types?.Write(row.Row, parts.Types, draft.General);
            draft.EndSchool(
                name,
                row.Place,
                row.Capacity,
                row.Minimum,
                row.Target,
                hasPriorities: priorities?[school] is not null
            );
        }
    }

    private static InputException Missing(string? market, string table) =>
        new(
            market is not null && (Directory.Exists(market) || TableFiles.IsWorkbook(market))
                ? $"{market}: there is no {(TableFiles.IsWorkbook(market) ? $"sheet named {table}" : $"{table}.csv")}. Rename it, or name the table with --{table} FILE or --{table} FILE.xlsx#SHEET."
                : $"the market needs a table of {table} too. Name it with --{table} FILE."
        );

    // They may be one student who typed her name in two ways, but only the user can know.
    private static void WarnOfLookalikes(KnownNames students, string source, Reading reading)
    {
        var pairs = students
            .Lookalikes()
            .Take(6)
            .Select(pair => $"{Words.Quote(students.Names[pair.First])} and {Words.Quote(students.Names[pair.Second])}")
            .ToList();
        if (pairs.Count > 0)
        {
            reading.Warn(
                source,
                $"these are spelt differently, and so count as two students: {string.Join("; ", pairs.Take(5))}{(pairs.Count > 5 ? "; and more" : "")}."
            );
        }
    }
}
