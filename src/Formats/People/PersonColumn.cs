using System.Text.RegularExpressions;

namespace Constrained.Formats;

internal enum Identity
{
    /// <summary>A student number or a login, which no two people share.</summary>
    Id,
    Email,
    Name,

    /// <summary>"ID", "No." or "code", which may belong to the person or to the row.</summary>
    Code,
}

/// <summary>A column that could say who a row is about.</summary>
/// <param name="Columns">Several for the parts of a name, or for a question that each section of a form repeats.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Level">The lowest is the key unless the rows show otherwise. A student's lottery number rests on her key, so this order must not change.</param>
internal sealed partial record PersonColumn(int[] Columns, Identity Kind, int Level)
{
    /// <summary>From this level on, the header is not known whole.</summary>
    public const int Inferred = 8;

    private const int Mapped = -1,
        StudentInPhrase = 3,
        Known = 4,
        InferredName = 9,
        InferredEmail = 10,
        NameParts = 11,
        Unknown = 12,
        Counter = 13;

    public int Column => Columns[0];

    public bool IsMapped => Level == Mapped;

    /// <summary>Whether two rows that differ in it are two people.</summary>
    public bool IsPersonal => Kind is Identity.Id or Identity.Email;

    /// <summary>The table's free columns that could be its key, best first.</summary>
    public static List<PersonColumn> In(HeadedTable table, KnownNames schools)
    {
        var free = table.Free.Where(column => !IsResponseNumber(table, column) && !HoldsNobody(table, column)).ToList();
        var found = free.Select(column => Of(table, column)).OfType<PersonColumn>().ToList();
        found.RemoveAll(person =>
            person.Level > StudentInPhrase && table.Holds(person.Column, schools) && found.Count > 1
        );
        if (FullName(table, free) is { } parts)
            found.Add(parts);
        if (found.TrueForAll(person => person.Level == Counter) && OnlyUnknown(table, free) is { } unknown)
            found.Add(unknown);
        return [.. Joined(table, found).OrderBy(person => person.Level)];
    }

    public static bool IsAnonymous(string cell) => cell.Length <= "anonymous user".Length && Anonymous().IsMatch(cell);

    /// <summary>Empty if the row has nothing here, or is anonymous.</summary>
    public string Of(Row row)
    {
        var cell = Columns is [var only]
            ? row[only]
            : string.Join(' ', Columns.Select(column => row[column]).Where(part => part.Length > 0));
        return Level > StudentInPhrase && IsAnonymous(cell) ? "" : CellText.Name(cell);
    }

    private static PersonColumn? Of(HeadedTable table, int column)
    {
        var heading = table.Headings[column];
        var header = Widths.Narrow(table.Header[column]);
        var holdsEmails = table.Mostly(column, cell => Address().IsMatch(cell));
        var hasDigits = table.Mostly(column, cell => cell.Any(char.IsDigit));
        var asWritten =
            holdsEmails ? Identity.Email
            : hasDigits ? Identity.Id
            : Identity.Name;
        (Identity Kind, int Level)? found = heading switch
        {
            { Role: Role.Student or Role.Name, IsMapped: true } => (asWritten, Mapped),
            { Role: Role.Student, Doubt: 0 } => (Identity.Id, 0),
            { Role: Role.Student, Doubt: 1 or 2 } => (asWritten, heading.Doubt),
            _ when SomeoneElse().IsMatch(header) && !heading.IsCertain => null,
            { Role: Role.Student } => (Identity.Id, StudentInPhrase),
            { Role: Role.Name, Doubt: 1 or 2 } => (
                heading.Doubt == 1 ? Identity.Name : Identity.Email,
                Known + heading.Doubt
            ),
            { Role: Role.Name } => (
                Identity.Code,
                table.CountsRows(column) && Times(table) > 0 ? Counter : Known + heading.Doubt
            ),
            { Role: not Role.None } => null,
            _ when holdsEmails => (Identity.Email, InferredEmail),
            _ when NamePart().IsMatch(header) || Headers.IsRemark(header) => null,
            _ when IdWord().IsMatch(header) && !table.Mostly(column, YesNo.IsAnswer) => (Identity.Id, Inferred),
            _ when NameWord().IsMatch(header) && !table.Mostly(column, YesNo.IsAnswer) => (Identity.Name, InferredName),
            _ => null,
        };
        return found is var (kind, level) ? new([column], holdsEmails ? Identity.Email : kind, level) : null;
    }

    private static int Times(HeadedTable table) =>
        Enumerable
            .Range(0, table.Headings.Length)
            .Count(column => table.Headings[column].Role == Role.Timestamp || table.Mostly(column, Timestamps.IsTime));

    // Microsoft Forms and LimeSurvey number the responses under "ID", beside the times at which each began and ended.
    private static bool IsResponseNumber(HeadedTable table, int column)
    {
        if (table.Headings[column].IsMapped)
            return false;
        var keys = table.Header.Cells.Take(2).Select(Headers.Key).ToList();
        var isFirst =
            column == 0
            && keys[0] == "id"
            && (keys is [_, "starttime" or "開始時刻" or "submitdate"] || (Times(table) > 1 && table.CountsRows(0)));
        return isFirst || ResponseId().IsMatch(Headers.Key(table.Header[column]));
    }

    private static bool HoldsNobody(HeadedTable table, int column) =>
        table.Headings[column] is { Role: not Role.Student, IsMapped: false }
        && !table.IsBlank(column)
        && table.Sample.TrueForAll(row => row[column].Length == 0 || IsAnonymous(row[column]));

    private static PersonColumn? FullName(HeadedTable table, List<int> free)
    {
        var parts = free.Where(column =>
                table.Headings[column].Role == Role.None
                && !table.IsBlank(column)
                && !SomeoneElse().IsMatch(table.Header[column])
            )
            .Select(column => (Column: column, Match: NamePart().Match(Widths.Narrow(table.Header[column]))))
            .Where(part => part.Match.Success)
            .DistinctBy(part => part.Match.Groups["leading"].Success)
            .OrderBy(part => !part.Match.Groups["leading"].Success);
        return parts.Select(part => part.Column).ToArray() is [_, ..] columns
            ? new(columns, Identity.Name, NameParts)
            : null;
    }

    // Failing all else, the only unknown column before the lists.
    private static PersonColumn? OnlyUnknown(HeadedTable table, List<int> free)
    {
        var unknown = free.FindAll(column =>
            table.Headings[column].IsOpen && !table.IsBlank(column) && !table.Mostly(column, Timestamps.IsTime)
        );
        var before = unknown.FindAll(column => column < table.FirstTaken);
        if (before is not [var only])
            return null;
        var isDistinct = table.Values(only).Distinct().Count() * 2 > table.Values(only).Count;
        return isDistinct || Times(table) == 0 ? new([only], Identity.Code, Unknown) : null;
    }

    // A question that each section of a form repeats is one column, since nobody answers it twice.
    private static IEnumerable<PersonColumn> Joined(HeadedTable table, List<PersonColumn> found) =>
        found
            .GroupBy(person => (person.Level, Header: Headers.Key(table.Header[person.Column])))
            .SelectMany(same =>
                table.Sample.TrueForAll(row => same.Count(person => person.Of(row).Length > 0) <= 1)
                    ? [same.First() with { Columns = [.. same.SelectMany(person => person.Columns)] }]
                    : same.AsEnumerable()
            );

    [GeneratedRegex(@"^[^@\s]+@[^@\s]+$")]
    private static partial Regex Address();

    [GeneratedRegex("^(?:anonym(?:ous|e|o)?(?: user)?|an[oó]nim[oa]|anoniem|匿名)$", RegexOptions.IgnoreCase)]
    private static partial Regex Anonymous();

    [GeneratedRegex("^(?:(?:response|submission|entry|record|row|antwort|回答)(?:id|no|number|番号)?|recipientid)$")]
    private static partial Regex ResponseId();

    [GeneratedRegex(
        @"\b(?:supervis|advis[oe]r|professor|lecturer|tutor|teacher|staff|parent|guardian|partner|friend|teammate|referee|"
            + @"project|lab\b|laborator|school|course|group|team\b|file|survey|form\b)|教員|保護者|研究室|友人",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SomeoneElse();

    [GeneratedRegex(
        @"(?<leading>(?:first|given) ?names?|forename|^姓$|^名字$|^苗字$)|(?:last|family) ?name|surname|^名$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NamePart();

    [GeneratedRegex(
        @"(?<![a-z])(?:id|username|user name|login|matric[a-z]*|matrikel[a-z]*)(?![a-z])|(?:user|net|student)_?id|idnumber|"
            + "(?:registration|enrol+ment|candidate|roll|student) (?:no|number)|学生番号|学生証番号|受験番号",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex IdWord();

    [GeneratedRegex("(?<![a-z])name(?![a-z])|氏名|名前", RegexOptions.IgnoreCase)]
    private static partial Regex NameWord();
}
