using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The types that are eligible for each school, and those for which it reserves seats.</summary>
internal sealed partial class SchoolTypes
{
    private readonly HeadedTable table;
    private readonly NumberReader numbers;

    public SchoolTypes(HeadedTable table)
    {
        this.table = table;
        numbers = table.Numbers();
        if (table.In(Role.Eligible).FindAll(column => !table.IsBlank(column)) is [_, _, ..] several)
        {
            table.Warn(
                several[1],
                $"of the columns {Words.List(several.Select(table.Title))}, only the first can give the eligible types. Choose another with {table.Option(Role.Eligible, several[1])}."
            );
        }

        var eligible = table.In(Role.Eligible).OrderBy(table.IsBlank).Take(1);
        Sources =
        [
            .. eligible
                .Concat(table.In(Role.Reserves))
                .Select(column => new TypeSource(table, column, TypesIn(column))),
        ];
        table.Keep(Sources.Select(source => source.Column));
    }

    public List<TypeSource> Sources { get; }

    /// <summary>The type in a header such as "Reserved for Physics" or "優先枠(留学生)", or null.</summary>
    public static string? ReservedType(string header) =>
        Reserved().Match(Widths.Narrow(header)) is { Success: true } match ? match.Groups["type"].Value.Trim() : null;

    /// <summary>The sentence for a column that names types which no student has.</summary>
    public string? Concern(int column) =>
        Sources.Exists(source => source.Column == column) && table.Values(column).Count > 0
            ? "No column of the students table holds the types that it names. If one should, name it with --column \"students.type=HEADER\"."
            : null;

    /// <summary>Call it before the school is ended.</summary>
    public void Write(Row row, TypeNames types, GeneralDraft draft)
    {
        foreach (var column in Sources.Where(source => source.IsUsed).Select(source => source.Column))
        {
            var (cell, place) = (CellText.Name(table.Checked(row, column)), table.Place(row, column));
            if (table.Headings[column].Role == Role.Eligible)
            {
                WriteEligible(cell, place, types, draft);
            }
            else if (!CellText.IsNothing(cell))
            {
                WriteReserves(
                    TypeInHeader(column) is { } type ? [(type, row.Value(column))] : Reserves(cell),
                    place,
                    types,
                    draft
                );
            }
        }
    }

    private static void WriteEligible(string cell, long place, TypeNames types, GeneralDraft draft)
    {
        if (TypeNames.IsEveryone(cell) && !types.IsKnown(cell))
            return;
        draft.SetEligible();
        foreach (var type in TypeNames.Split(cell, types.IsKnown).Where(_ => cell != PrioritiesTable.Nobody))
            draft.AddEligible(types.Read(type), place);
    }

    // A null type stands for an entry that is not "TYPE: SEATS".
    private static IEnumerable<(string? Type, string Seats)> Reserves(string cell) =>
        TypeNames
            .Split(cell, entry => entry.Count(unit => unit is ':' or '=' or '：') == 1)
            .Select(entry =>
                Reserve().Match(entry) is { Success: true } match
                    ? (match.Groups["type"].Value, match.Groups["seats"].Value)
                    : ((string?)null, entry)
            );

    private void WriteReserves(
        IEnumerable<(string? Type, string Seats)> reserves,
        long place,
        TypeNames types,
        GeneralDraft draft
    )
    {
        foreach (var (type, text) in reserves)
        {
            if (type is null)
            {
                table.Problems.Add(
                    place,
                    $"write each reserve as a type and its seats, as in \"Physics: 2; Maths: 1\", not {Words.Quote(text)}."
                );
            }
            else if (numbers.Seats(text, place, "reserve") is { } seats)
            {
                draft.AddReserve(types.Read(type), seats, place);
            }
        }
    }

    private string? TypeInHeader(int column) =>
        Headers.Read(table.Header[column]) is { Role: Role.Reserves } ? ReservedType(table.Header[column]) : null;

    private List<string> TypesIn(int column)
    {
        var cells = table
            .Sample.Select(row => row[column])
            .Where(cell => !TypeNames.IsEveryone(cell) && !CellText.IsError(cell));
        if (table.Headings[column].Role == Role.Eligible)
        {
            return
            [
                .. cells
                    .SelectMany(cell => TypeNames.Split(cell, _ => true).Concat(TypeNames.Split(cell, _ => false)))
                    .Where(type => !YesNo.IsAnswer(type) || NumberReader.IsNumber(type)),
            ];
        }

        return TypeInHeader(column) is { } named
            ? [named]
            : [.. cells.SelectMany(Reserves).Select(reserve => reserve.Type).OfType<string>()];
    }

    [GeneratedRegex(
        @"^(?:(?:(?:seats|places) )?reserve[ds]?(?: seats| places)?|優先枠)(?:\s*\((?:for )?(?<type>.+)\)|(?: for |\s*:|\s(?!seats$|places$))(?<type>.+))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Reserved();

    [GeneratedRegex(@"^(?<type>.+?)\s*[:=：]\s*(?<seats>[^:=：""]+)\z", RegexOptions.Singleline)]
    private static partial Regex Reserve();
}
