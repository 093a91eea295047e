using System.Globalization;
using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Where a row's list stands.</summary>
/// <param name="Places">From best to worst. Each has a column for every section of the form that asks for it.</param>
/// <param name="Splits">Whether a cell may hold several names.</param>
/// <param name="Caution">What the user should know of how the columns were chosen.</param>
internal sealed record ChoiceLayout(List<int[]> Places, bool Splits, string? Caution = null)
{
    public IEnumerable<int> Columns => Places.SelectMany(sections => sections);
}

/// <summary>Finds the columns of a list. Their contents show which they are, and their headers in what order they come.</summary>
internal sealed partial class ChoiceFinder(HeadedTable table, KnownNames items, params Role[] listRoles)
{
    /// <summary>The free columns that hold names and may be wishes.</summary>
    public List<int> Holding => field ??= [.. table.Free.Where(column => MayBeWish(column) && HoldsNames(column))];

    /// <summary>Null if no column is headed like a list or holds names.</summary>
    public ChoiceLayout? Find()
    {
        if (table.IsMapped(listRoles) && !table.IsMapped(Role.Choice))
            return new(OneEach(table.In(listRoles)), Splits: true);
        var numbered = Numbered();
        if (
            numbered.Exists(column => table.Headings[column].IsMapped || NamesAny(column))
            || (numbered.Count > 0 && Holding.Count == 0)
        )
        {
            return ByNumber(numbered);
        }

        return ByPattern() ?? Unnumbered();
    }

    public bool HoldsLists(int column) => table.Values(column).Exists(cell => items.CountIn(cell) > 1);

    // Under a header that promises names, numbers are names too.
    private bool HoldsNames(int column) =>
        table.Headings[column].IsOpen || table.Headings[column].Role is Role.Course or Role.Region
            ? table.Holds(column, items)
            : table.Mostly(column, cell => items.CountIn(cell) > 0);

    private bool MayBeWish(int column)
    {
        var heading = table.Headings[column];
        var isFree =
            heading.IsOpen
            || listRoles.Contains(heading.Role)
            || heading is { Role: Role.School, Doubt: > 0 } or { Role: Role.Course };
        var isWordy =
            heading
            is { Role: not (Role.Student or Role.Choice), Doubt: Heading.InPhrase }
                or { Role: Role.Rank, IsMapped: false };
        return (table.Header[column].Length > 0 || table.Header.Number == 0)
            && (isFree || (isWordy && table.Holds(column, items)))
            && !Headers.IsNoWish(table.Header[column]);
    }

    public bool NamesAny(int column) => table.Values(column).Exists(cell => items.CountIn(cell) > 0);

    private bool HoldsOther(int column) => table.Values(column).Count > 0 && !NamesAny(column);

    // "1st choice" may go on as "2nd" and "3rd".
    private List<int> Numbered()
    {
        var choices = table.Free.Where(column => table.Headings[column].Role == Role.Choice).ToList();
        var numbers = choices.Select(column => table.Headings[column].Number).ToHashSet();
        var others = table
            .In(Role.Numbered)
            .Where(column =>
                choices.Count == 0 || (NamesAny(column) && !numbers.Contains(table.Headings[column].Number))
            );
        return [.. choices, .. others];
    }

    private ChoiceLayout ByNumber(List<int> columns)
    {
        var places = columns.GroupBy(column => table.Headings[column].Number).OrderBy(same => same.Key).ToList();
        var numbers = places.Select(same => same.Key).ToHashSet();
        var missing = Enumerable
            .Range(1, places.Count)
            .FirstOrDefault(number => number < places[^1].Key && !numbers.Contains(number));
        if (missing > 0 && Holding is [var holding, ..])
        {
            throw table.Refusal(
                holding,
                $"no column is headed as choice {missing}, and {table.Title(holding)} holds {items.Kind}s. "
                    + $"Say what it is with {table.Option(Role.Choice, holding, missing)} or {table.Option(Role.Ignore, holding)}."
            );
        }
        var caution =
            missing == 0
                ? null
                : $"no column is headed as choice {missing}. If there is one, name it with {table.Option($"choice{missing}", "HEADER")}.";
        // "Rank the laboratories, with your 1st choice at the top" heads a whole list.
        var splits = places.Count == 1 && columns.Exists(HoldsLists);
        return new([.. places.Select(Sections)], splits, caution);
    }

    // Of the columns that speak of one choice, others may ask about it: "Have you visited your 1st choice?"
    private int[] Sections(IEnumerable<int> same)
    {
        var columns = same.ToList();
        void Drop(Predicate<int> test)
        {
            if (!columns.TrueForAll(test))
                columns.RemoveAll(test);
        }

        Drop(column => !table.Headings[column].IsMapped);
        Drop(column => !table.Headings[column].IsCertain && Headers.IsNoWish(table.Header[column]));
        // A column headed like the surest is another section, even if all its names are mistyped.
        var surest = columns.Exists(NamesAny) ? columns.Where(NamesAny) : table.Best(columns, Role.Choice);
        var headers = surest.Select(KeyOf).ToHashSet();
        Drop(column =>
            HoldsOther(column) && !headers.Contains(KeyOf(column)) && !table.Values(column).Exists(items.IsSlip)
        );
        return [.. columns];
    }

    private string KeyOf(int column) => Headers.Key(table.Header[column]);

    // Headers in any language, or codes, that differ only in a number: "1. Wahl" and "2. Wahl", or "Q3_1" and "Q3_2".
    private ChoiceLayout? ByPattern()
    {
        var stems = Holding.Where(column => !HoldsLists(column)).Select(StemOf).OfType<string>().ToHashSet();
        var places = table
            .Free.Where(column =>
                table.Headings[column].IsOpen
                && StemOf(column) is { } stem
                && stems.Contains(stem)
                && !HoldsOther(column)
            )
            .GroupBy(column =>
                int.Parse(LastNumber().Match(Widths.Narrow(table.Header[column])).Value, CultureInfo.InvariantCulture)
            )
            .OrderBy(same => same.Key)
            .ToList();
        if (places.Count < 2)
            return null;
        var layout = new ChoiceLayout([.. places.Select(same => same.ToArray())], Splits: false);
        return places[0].Key == 1 ? layout : layout with { Caution = InThisOrder(layout.Columns) };
    }

    private string? StemOf(int column) =>
        Widths.Narrow(table.Header[column]) is var header && LastNumber().IsMatch(header)
            ? CellText.Key(LastNumber().Replace(header, "#"))
            : null;

    private ChoiceLayout? Unnumbered()
    {
        var headed = listRoles.Select(role => table.In(role)).FirstOrDefault(columns => columns.Count > 0) ?? [];
        var surest = Holding
            .GroupBy(column => (!headed.Contains(column), !HoldsLists(column)))
            .MinBy(same => same.Key)
            ?.ToList();
        if ((surest ?? headed.Take(1).ToList()) is not [var first, ..] best)
            return null;
        // One header over several columns runs on: "choice, choice, choice".
        var repeats = table
            .Free.Where(column => column != first && KeyOf(column).Length > 0 && KeyOf(column) == KeyOf(first))
            .ToList();
        var rivals = best.Skip(1).Except(repeats).Where(column => Overlap(first, column)).ToList();
        if (rivals.Count > 0)
        {
            return best.Exists(HoldsLists)
                ? throw table.Ambiguity("list", [first, .. rivals], _ => Role.List)
                : new(OneEach(best), Splits: true, InThisOrder(best));
        }
        // Columns that nobody fills together are the sections of a branching form.
        int[] sections = [first, .. Holding.Except([first, .. repeats]).Where(column => !Overlap(first, column))];
        return new([sections, .. OneEach(repeats)], Splits: true);
    }

    private static List<int[]> OneEach(List<int> columns) => columns.ConvertAll(column => new[] { column });

    private bool Overlap(int first, int second) =>
        table.Sample.Exists(row => !CellText.IsNothing(row[first]) && !CellText.IsNothing(row[second]));

    private string InThisOrder(IEnumerable<int> columns) =>
        $"{Words.List(columns.Select(table.Title), most: 8)} hold {items.Kind}s, and are read from best to worst in that order. "
        + $"If that is wrong, number each with {table.Option("choice1", "HEADER")} and so on.";

    [GeneratedRegex("(?<![0-9])[0-9]{1,3}(?=[^0-9]*$)")]
    private static partial Regex LastNumber();
}
