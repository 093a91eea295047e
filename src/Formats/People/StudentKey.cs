using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>
/// The column that names the students. It identifies each person once: two rows that differ in an id or an e-mail
/// address are two people, whatever else they share.
/// </summary>
internal sealed class StudentKey
{
    private readonly HeadedTable table;
    private readonly bool rowIsChoice;
    private readonly List<PersonColumn> candidates;
    private readonly List<Person> people = [];
    private readonly Dictionary<string, string> respelt = [];

    /// <param name="table">In which the lists are taken. The key is taken too.</param>
    /// <param name="schools">Their names are nobody's.</param>
    /// <param name="others">What the other tables mention.</param>
    /// <param name="rowIsChoice">Whether a student has a row for each choice.</param>
    /// <param name="responses">Which rows are previews.</param>
    public StudentKey(HeadedTable table, KnownNames schools, Mentions others, bool rowIsChoice, Responses responses)
    {
        this.table = table;
        this.rowIsChoice = rowIsChoice;
        candidates = PersonColumn.In(table, schools);
        if (candidates.Count == 0)
            throw table.Unnamed("student", Role.Student);
        table.Keep(candidates.SelectMany(candidate => candidate.Columns));
        if (candidates is not [{ Kind: not Identity.Email }])
            people.AddRange(
                table
                    .Body()
                    .Where(row => !responses.IsPreview(row))
                    .Select(PersonIn)
                    .Where(person => Array.Exists(person.Cells, cell => cell.Length > 0))
            );
        var usable = Usable();
        Key = Choose(usable, others);
        Others = usable.FindAll(candidate => candidate != Key);
        foreach (var column in Key.Columns)
            table.Take("student", column);
        Respell();
        Check();
        people.Clear();
    }

    public PersonColumn Key { get; }

    /// <summary>The other columns that say who she is.</summary>
    public List<PersonColumn> Others { get; }

    private bool HasTimes => table.Headings.Any(heading => heading.Role == Role.Timestamp);

    public string Of(Row row) => Respelt(Key.Of(row));

    private string Respelt(string name) => respelt.Count == 0 ? name : respelt.GetValueOrDefault(name, name);

    private Person PersonIn(Row row) => new(row.Number, [.. candidates.Select(candidate => candidate.Of(row))]);

    private string Cell(Person person, PersonColumn column) => person.Cells[candidates.IndexOf(column)];

    private bool IsFilled(Person person, PersonColumn column) =>
        Cell(person, column) is { Length: > 0 } cell && !CellText.IsError(cell) && !CellText.IsPlaceholder(cell);

    private bool IsComplete(PersonColumn column) => people.TrueForAll(person => IsFilled(person, column));

    private int Distinct(PersonColumn column) => people.Select(person => Cell(person, column)).Distinct().Count();

    // An address that many rows share is a secretary's or a supervisor's.
    private List<PersonColumn> Usable()
    {
        var usable = candidates.FindAll(column =>
            column.IsMapped || people.Exists(person => Cell(person, column).Length > 0)
        );
        if (
            usable is [{ Kind: not Identity.Email } first, ..]
            && usable.Exists(column => column.Kind == Identity.Email)
        )
        {
            var persons = Distinct(first);
            usable.RemoveAll(column =>
                column.Kind == Identity.Email && IsComplete(column) && Distinct(column) * 2 < persons
            );
        }
        return usable.Count > 0 ? usable : [candidates[0]];
    }

    private PersonColumn Choose(List<PersonColumn> usable, Mentions others)
    {
        var ranked = usable.FindAll(column => column.Level < PersonColumn.Inferred || IsComplete(column));
        ranked = ranked.Count > 0 ? ranked : usable;
        if (ranked.Count > 1 && !ranked[0].IsMapped && !others.AreNone)
        {
            var shared = ranked.ToDictionary(
                column => column,
                column => people.Count(person => others.Contain(Cell(person, column)))
            );
            var most = shared.Values.Max();
            ranked = [.. ranked.OrderBy(column => shared[column] * 2 < most)];
        }
        var first = ranked[0];
        if (
            !first.IsMapped
            && first.Kind == Identity.Name
            && (HasNamesakes(first, usable) || IsSpeltTwice(first, usable))
        )
            first = ranked.Find(column => Tells(column) && IsComplete(column) && !HasNamesakes(column, usable))
                ?? first;
        var rivals = ranked.FindAll(column =>
            column.Level == first.Level && people.Exists(person => Cell(person, column) != Cell(person, first))
        );
        if (rivals.Count > 0 && first.Level < PersonColumn.Inferred)
            throw table.Ambiguity("student", [first.Column, .. rivals.Select(rival => rival.Column)], _ =>
                Role.Student
            );
        return first;
    }

    // Without times, no row is a second submission, so whatever numbers the rows numbers the people.
    private bool Tells(PersonColumn column) =>
        column.IsPersonal || (column.Kind == Identity.Code && !HasTimes && !rowIsChoice);

    private bool HasNamesakes(PersonColumn key, List<PersonColumn> usable) =>
        Repeats(key).Any(rows => usable.Exists(other => other != key && Tells(other) && Differ(rows, other)));

    private bool IsSpeltTwice(PersonColumn key, List<PersonColumn> usable) =>
        usable
            .Where(other => other.IsPersonal)
            .SelectMany(Repeats)
            .Any(rows => Differ(rows, key, exactly: true) && !AreUnlike(rows, key));

    // Each row that repeats an earlier one's cell, with the last such row.
    private IEnumerable<(Person First, Person Second)> Repeats(PersonColumn column) =>
        Repeats(column, column.Kind == Identity.Email ? CellText.Key : Respelt);

    private IEnumerable<(Person First, Person Second)> Repeats(PersonColumn column, Func<string, string> spelling)
    {
        var seen = new Dictionary<string, List<Person>>(StringComparer.Ordinal);
        foreach (var person in people.Where(person => IsFilled(person, column)))
        {
            var name = spelling(Cell(person, column));
            if (!seen.TryGetValue(name, out var earlier))
                seen[name] = earlier = new(1);
            foreach (var first in earlier)
                yield return (first, person);
            if (earlier.Count < 2)
                earlier.Add(person);
            else
                earlier[1] = person;
        }
    }

    private bool Differ((Person First, Person Second) rows, PersonColumn column, bool exactly = false)
    {
        var (first, second) = (Cell(rows.First, column), Cell(rows.Second, column));
        return first != second
            && IsFilled(rows.First, column)
            && IsFilled(rows.Second, column)
            && (exactly || KnownNames.NumberKey(first) != KnownNames.NumberKey(second));
    }

    private bool Agree((Person First, Person Second) rows, PersonColumn column) =>
        IsFilled(rows.First, column) && IsFilled(rows.Second, column) && !Differ(rows, column);

    private bool AreUnlike((Person First, Person Second) rows, PersonColumn column) =>
        Differ(rows, column) && !PersonNames.AreAlike(Cell(rows.First, column), Cell(rows.Second, column));

    // An address is the same in any letter case, and so is an id that the rest of the row bears out.
    private void Respell()
    {
        if (!Key.IsPersonal)
            return;
        foreach (var rows in Repeats(Key, KnownNames.NumberKey).Where(rows => Differ(rows, Key, exactly: true)))
        {
            var isBorneOut =
                Others.Exists(other => other.Kind != Identity.Code && Agree(rows, other))
                && !Others.Exists(other => other.IsPersonal && Differ(rows, other));
            if (Key.Kind == Identity.Email || isBorneOut)
                respelt.TryAdd(Cell(rows.Second, Key), Respelt(Cell(rows.First, Key)));
        }
    }

    private void Check()
    {
        var before = table.Problems.Count;
        foreach (var rows in Repeats(Key).DistinctBy(rows => rows.Second))
        {
            if (Others.Find(other => ShowsTwo(rows, other)) is { } other)
                ReportTwo(rows, other);
        }
        if (table.Problems.Count > before)
            table.Problems.ThrowIfAny();
        if (!IsComplete(Key) && Others.Find(IsComplete) is { Columns: [var complete] })
            table.Warn(
                Key.Column,
                $"some rows have no {table.Title(Key.Column)}. To name the students by {table.Title(complete)} instead, give {table.Option(Role.Student, complete)}."
            );
        foreach (var other in Others.Where(other => other.IsPersonal))
        {
            foreach (
                var rows in Repeats(other)
                    .Where(rows => Respelt(Cell(rows.First, Key)) != Respelt(Cell(rows.Second, Key)))
                    .Take(3)
            )
                WarnOfOne(rows, other);
        }
    }

    private bool ShowsTwo((Person First, Person Second) rows, PersonColumn other) =>
        other.Kind switch
        {
            Identity.Name => !Key.IsMapped && Key.Kind != Identity.Name && AreUnlike(rows, other),
            Identity.Code => !rowIsChoice
                && !Key.IsPersonal
                && Differ(rows, other)
                && !Others.Exists(sure => sure.IsPersonal && Agree(rows, sure)),
            _ => Differ(rows, other),
        };

    private void ReportTwo((Person First, Person Second) rows, PersonColumn other)
    {
        var ignoring = string.Join(' ', other.Columns.Select(column => table.Option(Role.Ignore, column)));
        var naming =
            other.Columns is [var only] && !Key.IsMapped
                ? $", or name the students by that column with {table.Option(Role.Student, only)}"
                : "";
        table.Problems.Add(
            Reading.Place(table.Whole, rows.Second.Row, other.Column),
            $"rows {rows.First.Row} and {rows.Second.Row} are both student {Words.Quote(Cell(rows.First, Key))}, but differ in {table.Title(other.Column)}: "
                + $"{Words.Quote(Cell(rows.First, other))} and {Words.Quote(Cell(rows.Second, other))}. "
                + $"If they are two people, correct one row{naming}. If they are one, give {ignoring}."
        );
    }

    private void WarnOfOne((Person First, Person Second) rows, PersonColumn other) =>
        table.Reading.Warn(Reading.Place(table.Whole, rows.Second.Row, other.Column), () =>
            $"rows {rows.First.Row} and {rows.Second.Row} have the same {table.Title(other.Column)}, but count as two students, "
            + $"{Words.Quote(Cell(rows.First, Key))} and {Words.Quote(Cell(rows.Second, Key))}. If they are one, correct or delete a row."
        );

    /// <summary>A row's cells in the candidates' columns.</summary>
    private sealed record Person(int Row, string[] Cells);
}
