using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>How the students table holds the lists. The headers suggest a shape, and the contents confirm or overrule it.</summary>
internal abstract record StudentsShape
{
    private static readonly Role[] OrderRoles = [Role.Rank, Role.Score, Role.List];

    /// <summary>Whether a row's words make it the header.</summary>
    public static bool Fits(HeadedTable header, KnownNames schools)
    {
        var choices = header.Headings.Count(heading => heading.Role == Role.Choice);
        var hasOrder = header.Has(Role.Rank, Role.Score);
        return choices > (header.Headings.Any(heading => heading.IsCertain) ? 0 : 1)
            || (header.Has(Role.School) && hasOrder)
            || GridHeaders.Fit(header, schools)
            || (
                header.Has(Role.Student, Role.Name)
                && (
                    header.Has(Role.Numbered, Role.School, Role.List)
                    || (header.Has(Role.Course) && hasOrder)
                    || HasGridHeaders(header, schools)
                )
            );
    }

    public static StudentsShape Of(HeadedTable table, KnownNames schools)
    {
        var finder = new ChoiceFinder(table, schools, Role.List);
        if (table.IsMapped(Role.School))
            return new Pairs(table.Take("school", Role.School));
        if (table.IsMapped(Role.Choice, Role.List) || HasChoices(table, schools, finder))
            return new Choices(finder.Find() ?? throw NoChoices(table));
        var holding = finder.Holding;
        var isHeaded = holding.Exists(column => table.Headings[column].Role == Role.School);
        if (isHeaded && HasOrder(table, holding) && !holding.Exists(finder.HoldsLists))
            return new Pairs(table.TakeHolding(schools, Role.School));
        if (GridHeaders.Fit(table, schools))
            return new Grid();
        var isNumbered = table
            .In(Role.Numbered)
            .Exists(column => table.Mostly(column, cell => schools.Find(cell) >= 0));
        if (holding is [var only] && !finder.HoldsLists(only) && !isNumbered && IsPairs(table, only, schools))
            return new Pairs(table.Take("school", only));
        if (holding.Count == 0 && !table.Has(Role.Numbered, Role.Choice) && HeadedAsPairs(table) is { } role)
            return new Pairs(table.Take("school", role));
        if (finder.Find() is { } layout)
            return new Choices(layout);
        return HasGridHeaders(table, schools) ? new Grid() : throw NoChoices(table);
    }

    // With words that are no ranks under them, which are then reported cell by cell.
    private static bool HasGridHeaders(HeadedTable table, KnownNames schools) =>
        GridHeaders.Match(table, schools).Count > 1;

    // "Give your 1st choice a 1 [Robotics]" heads a grid, and "Have you visited your 1st choice?" no choice at all.
    private static bool HasChoices(HeadedTable table, KnownNames schools, ChoiceFinder finder)
    {
        var columns = table.In(Role.Choice);
        bool IsPlain(int column) =>
            table.Headings[column].IsCertain
            && GridHeaders.Read(table, column, schools) is not { Question.Length: > 0 };
        return columns.Exists(IsPlain)
            || (
                columns.Count > 0
                && !GridHeaders.Fit(table, schools)
                && (columns.Exists(finder.NamesAny) || finder.Holding.Count == 0)
            );
    }

    private static bool HasOrder(HeadedTable table, List<int> holding) =>
        table
            .In(OrderRoles)
            .Except(holding)
            .Any(column => table.Headings[column].Role != Role.List || OrderColumn.HoldsOrder(table, column));

    // Under any other header, one column of schools is a single choice unless a student's rows number them.
    private static bool IsPairs(HeadedTable table, int column, KnownNames schools)
    {
        if (
            table.Headings[column].Role == Role.School
            || (table.Headings[column].Role == Role.Course && table.Has(Role.Rank, Role.Score))
        )
        {
            return true;
        }

        if (new PersonFinder(table, schools).Find() is not [var person, ..])
            return false;
        var rows = table.Sample.GroupBy(person.Of).Select(same => same.ToList()).ToList();
        return table
            .In(OrderRoles)
            .Exists(order => order != column && rows.Exists(new OrderColumn(order, IsScore: false).Varies));
    }

    // No column holds a school, so this is an empty table or one whose errors are about to be reported.
    private static Role? HeadedAsPairs(HeadedTable table) =>
        table.Has(Role.School) ? Role.School
        : table.Has(Role.Course) && table.Has(Role.Rank, Role.Score) && !table.Has(Role.List) ? Role.Course
        : null;

    private static InputException NoChoices(HeadedTable table) =>
        table.Refusal(
            HeadedTable.Absent,
            $"no column holds the students' choices. Name them with {table.Option("choice1", "HEADER")} and so on, or a whole list with {table.Option("list", "HEADER")}."
        );

    /// <summary>A row a student, with names from best to worst.</summary>
    public sealed record Choices(ChoiceLayout Layout) : StudentsShape;

    /// <summary>A row a choice. Its column of schools is taken.</summary>
    public sealed record Pairs(int School) : StudentsShape;

    /// <summary>A column a school.</summary>
    public sealed record Grid : StudentsShape;
}
