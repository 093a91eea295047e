using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Finds the columns that could say who a row is about, by their headers and their contents.</summary>
internal sealed partial class PersonFinder(HeadedTable table, KnownNames schools)
{
    private const int MostOptions = 4;

    private readonly int times = Enumerable
        .Range(0, table.Headings.Length)
        .Count(column => table.Headings[column].Role == Role.Timestamp || table.Mostly(column, Timestamps.IsTime));

    /// <summary>Best first. Call it when the table has only its lists or its scores taken.</summary>
    public List<PersonColumn> Find()
    {
        var free = table.Free.Where(column => !IsResponseNumber(column) && !IsAnonymous(column)).ToList();
        var found = free.Select(Read).OfType<PersonColumn>().ToList();
        if (found.Count > 1)
            found.RemoveAll(person => person.Level >= KeyLevel.Id && table.Holds(person.Column, schools));
        if (FullName(free) is { } parts)
            found.Add(parts);
        if (found.TrueForAll(person => person.IsInferred) && OnlyUnknown(free, found) is { } unknown)
            found = [unknown, .. found.Where(person => !person.Columns.Contains(unknown.Column))];
        table.Keep(found.SelectMany(person => person.Columns));
        return [.. JoinSections(found).OrderBy(person => person.Level)];
    }

    /// <summary>The refusal of a table in which <see cref="Find"/> finds nothing.</summary>
    public InputException Unnamed()
    {
        var options = table
            .Free.Where(column => IsUnknown(column) && TellsApart(column))
            .Take(MostOptions)
            .Select(column => table.Option(Role.Student, column))
            .ToList();
        return options.Count == 0
            ? table.Unnamed("student", Role.Student)
            : table.Refusal(
                HeadedTable.Absent,
                $"it is not clear which column names the student. Choose with {Words.List(options, "or")}."
            );
    }

    private PersonColumn? Read(int column)
    {
        var found = table.Headings[column].IsCertain ? Known(column) : Inferred(column);
        return found is var (kind, level) ? new([column], HoldsEmails(column) ? Identity.Email : kind, level) : null;
    }

    private (Identity, KeyLevel)? Known(int column) =>
        table.Headings[column] switch
        {
            { Role: Role.Student or Role.Name, IsMapped: true } => (AsWritten(column), KeyLevel.Mapped),
            { Role: Role.Student, Doubt: 0 } => (Identity.Id, KeyLevel.StudentId),
            { Role: Role.Student, Doubt: 1 } => (AsWritten(column), KeyLevel.Student),
            { Role: Role.Student } => (Identity.Name, KeyLevel.StudentName),
            { Role: Role.Name, Doubt: 1 } => (Identity.Name, KeyLevel.Name),
            { Role: Role.Name, Doubt: 2 } => (Identity.Email, KeyLevel.Email),
            { Role: Role.Name } when times > 0 && table.CountsRows(column) => (Identity.Code, KeyLevel.Counter),
            { Role: Role.Name, Doubt: 0 } => (Identity.Code, KeyLevel.Id),
            { Role: Role.Name } => (Identity.Code, KeyLevel.Code),
            _ => null,
        };

    private (Identity, KeyLevel)? Inferred(int column)
    {
        var header = Widths.Narrow(table.Header[column]);
        var role = table.Headings[column].Role;
        if (SomeoneElse().IsMatch(header) || role is not (Role.None or Role.Student))
            return null;
        if (role == Role.Student)
            return (Identity.Id, KeyLevel.StudentIdInPhrase);
        if (HoldsEmails(column))
            return (Identity.Email, KeyLevel.EmailByContents);
        if (
            SomethingElse().IsMatch(header)
            || NamePart().IsMatch(header)
            || Headers.IsRemark(header)
            || HoldsYesOrNo(column)
        )
        {
            return null;
        }

        return PersonalId().IsMatch(header) ? (Identity.Id, KeyLevel.IdInPhrase)
            : NameWord().IsMatch(header) ? (Identity.Name, KeyLevel.NameInPhrase)
            : IdWord().IsMatch(header) ? (Identity.Code, KeyLevel.CodeInPhrase)
            : null;
    }

    private bool HoldsYesOrNo(int column) =>
        table.Values(column).TrueForAll(YesNo.IsAnswer) && !table.IsBlank(column) && !table.HoldsNumbers(column);

    private bool HoldsEmails(int column) => table.Mostly(column, Address().IsMatch);

    private Identity AsWritten(int column) =>
        HoldsEmails(column) ? Identity.Email
        : table.Mostly(column, cell => cell.Any(char.IsDigit)) ? Identity.Id
        : Identity.Name;

    // Microsoft Forms and LimeSurvey number the responses under "ID", beside the times at which each began and ended.
    private bool IsResponseNumber(int column)
    {
        var key = Headers.Key(table.Header[column]);
        var isBesideTimes =
            Headers.Key(table.Header[1]) is "starttime" or "開始時刻" or "submitdate"
            || (times > 1 && table.CountsRows(0));
        return !table.Headings[column].IsMapped
            && (ResponseId().IsMatch(key) || (column == 0 && key == "id" && isBesideTimes));
    }

    private bool IsAnonymous(int column) =>
        table.Headings[column] is { Role: not Role.Student, IsMapped: false }
        && table.Values(column) is [_, ..] values
        && values.TrueForAll(PersonColumn.IsAnonymous);

    private PersonColumn? FullName(List<int> free)
    {
        var parts = free.Where(column => table.Headings[column].Role == Role.None && !table.IsBlank(column))
            .Where(column => !SomeoneElse().IsMatch(table.Header[column]))
            .Select(column => (Column: column, Match: NamePart().Match(Widths.Narrow(table.Header[column]))))
            .Where(part => part.Match.Success)
            .DistinctBy(part => part.Match.Groups["leading"].Success)
            .OrderBy(part => !part.Match.Groups["leading"].Success);
        return parts.Select(part => part.Column).ToArray() is [_, ..] columns
            ? new(columns, Identity.Name, KeyLevel.NameParts)
            : null;
    }

    // It must tell the rows apart wherever a repeat would pass for a second submission, or another column could do it.
    private PersonColumn? OnlyUnknown(List<int> free, List<PersonColumn> found)
    {
        if (free.Where(column => column < table.FirstTaken && IsUnknown(column)).ToList() is not [var only])
            return null;
        var isPart = found.Exists(person => person.Columns.Length > 1 && person.Columns.Contains(only));
        var isBest =
            !isPart && TellsApart(only) && found.TrueForAll(person => Distinct(person.Column) <= Distinct(only));
        return isBest || (found.Count == 0 && times == 0) ? new([only], AsWritten(only), KeyLevel.OnlyUnknown) : null;
    }

    private bool IsUnknown(int column) =>
        table.Headings[column].IsOpen
        && !table.IsBlank(column)
        && !table.Mostly(column, Timestamps.IsTime)
        && !Recorded().IsMatch(Headers.Key(table.Header[column]));

    private int Distinct(int column) => table.Values(column).Distinct().Count();

    private bool TellsApart(int column)
    {
        var (header, values) = (table.Header[column], table.Values(column));
        var isAnother =
            Headers.IsNoWish(header)
            || SomeoneElse().IsMatch(header)
            || table.Holds(column, schools)
            || HoldsYesOrNo(column);
        var isNumber = values.Exists(NumberReader.IsFraction) || (times > 0 && table.CountsRows(column));
        return Distinct(column) * 2 > values.Count && !isAnother && !isNumber;
    }

    // A question that each section of a form repeats is one column, since nobody answers it twice.
    private IEnumerable<PersonColumn> JoinSections(List<PersonColumn> found)
    {
        foreach (var same in found.GroupBy(person => (person.Level, Header: Headers.Key(table.Header[person.Column]))))
        {
            var areSections =
                same.Count() > 1
                && table.Sample.TrueForAll(row => same.Count(person => person.Of(row).Length > 0) <= 1);
            IEnumerable<PersonColumn> columns = areSections
                ? [new([.. same.SelectMany(person => person.Columns)], same.First().Kind, same.Key.Level)]
                : same;
            foreach (var column in columns)
                yield return column;
        }
    }

    [GeneratedRegex(@"^[^@\s]+@[^@\s]+$")]
    private static partial Regex Address();

    // What LimeSurvey and Qualtrics record of a response.
    [GeneratedRegex(
        "^(?:lastpage|startlanguage|seed|ipaddr(?:ess)?|refurl|responsetype|progress|finished|durationinseconds|"
            + "location(?:latitude|longitude)|distributionchannel|userlanguage)$"
    )]
    private static partial Regex Recorded();

    [GeneratedRegex("^(?:(?:response|submission|entry|record|row|antwort|回答)(?:id|no|number|番号)?|recipientid)$")]
    private static partial Regex ResponseId();

    [GeneratedRegex(
        @"\b(?:supervis|advis[oe]r|professor|lecturer|tutor|teacher|staff|parent|guardian|partner|friend|teammate|referee)|教員|保護者|友人",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SomeoneElse();

    [GeneratedRegex(
        @"\b(?:project|lab\b|laborator|school|course|program|class|group|team\b|file|survey|form\b)|研究室",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SomethingElse();

    [GeneratedRegex(
        @"(?<leading>(?:first|given) ?names?|forename|^姓$|^名字$|^苗字$)|(?:last|family) ?name|surname|^名$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NamePart();

    [GeneratedRegex(
        @"user ?name|login|matri[ck]|(?:user|net|student|your|university|campus)[ _]?id(?![a-z])|(?<![a-z])id ?number|"
            + "(?:registration|enrol+ment|candidate|roll|student) (?:no|number)|学生番号|学生証番号|受験番号",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PersonalId();

    [GeneratedRegex("(?<![a-z])id(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex IdWord();

    [GeneratedRegex("(?<![a-z])name(?![a-z])|氏名|名前", RegexOptions.IgnoreCase)]
    private static partial Regex NameWord();
}
