using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Reads a market from its tables. They resolve the names; <see cref="MarketDraft"/> checks the meaning.</summary>
internal static class MarketTablesReader
{
    /// <param name="market">A folder, a workbook or the students' table; null if all the tables are named in the options.</param>
    /// <param name="options">How to read them.</param>
    public static Market Read(string? market, ReadOptions options)
    {
        using var reading = new Reading(options);
        var (files, draft) = (new TableFiles(reading), new MarketDraft(reading.Problems));
        var paths = files.Locate(market);
        Table? Open(TableKind kind) =>
            paths.TryGetValue(kind, out var path) ? files.Open(path, sheet => TableFiles.KindOf(sheet) == kind) : null;

        var studentsPath = paths.GetValueOrDefault(TableKind.Students) ?? throw Missing(market, "students");
        var prefLib = TableFiles.IsPrefLib(studentsPath) ? new PrefLibFile(studentsPath, reading) : null;
        var studentsSource = prefLib is null ? Open(TableKind.Students) : null;
        var schools = (Open(TableKind.Schools), options.Capacity) switch
        {
            ({ } table, null) => SchoolsTable.Read(table, reading),
            (null, { } capacity) when prefLib is not null => prefLib.Schools(capacity),
            (null, null) when prefLib is not null => throw new InputException(
                $"{studentsPath}: a PrefLib file has no capacities. Name a table of them with --schools FILE, or give every school the same with --capacity N."
            ),
            (null, _) => throw Missing(market, "schools"),
            _ => throw new InputException("--capacity is for a PrefLib file that has no schools table."),
        };

        var masterSource = Open(TableKind.MasterList);
        var studentsTable = studentsSource is null
            ? null
            : new StudentsTable(studentsSource, reading, schools.Names, withMasterList: masterSource is null);
        var students = studentsTable?.Read(draft) ?? prefLib!.Read(schools.Names, draft);
        (masterSource is null ? studentsTable?.Master : MasterList.Read(masterSource, reading, students, draft))?.Write(
            students,
            draft
        );

        var priorities = Open(TableKind.Priorities) is { } source
            ? new PrioritiesTable(students, schools.Names, reading).Read(source)
            : null;
        var writer = new ListWriter(draft.Priorities, students, "school", reading);
        foreach (var (school, row) in schools.Rows.Index())
        {
            var name = schools.Names.Names[school];
            writer.Write(name, priorities?[school] ?? []);
            draft.EndSchool(
                name,
                row.Place,
                row.Capacity,
                row.Minimum,
                row.Target,
                hasPriorities: priorities?[school] is not null
            );
        }
        new RegionsTable(schools, reading).Read(Open(TableKind.Regions), draft);

        if (options.Columns.Except(reading.Mapped).FirstOrDefault() is { } unused)
            throw new InputException($"--column {unused.Text}: no table has the header {Words.Quote(unused.Header)}.");
        WarnOfLookalikes(students, studentsSource?.Name ?? studentsPath, reading);
        return draft.Build();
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
