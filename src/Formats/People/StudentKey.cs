using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The column that names the students, checked against the others that say who they are.</summary>
internal sealed class StudentKey
{
    private const int MostWarnings = 3;

    private readonly HeadedTable table;
    private readonly Respondents people;
    private readonly Repetition repetition;
    private readonly Dictionary<string, string> respelt = [];

    /// <param name="table">In which the key is taken.</param>
    /// <param name="candidates">Its columns that could be the key, best first. There is at least one.</param>
    /// <param name="others">What the other tables mention.</param>
    /// <param name="responses">Which rows are previews.</param>
    /// <param name="repetition">Why a student may have several rows.</param>
    public StudentKey(
        HeadedTable table,
        List<PersonColumn> candidates,
        Mentions others,
        Responses responses,
        Repetition repetition
    )
    {
        this.table = table;
        this.repetition = repetition;
        // A lone id or name leaves nothing to choose or to check, so a large table is spared the pass.
        var rows = candidates is [{ Kind: not Identity.Email }]
            ? []
            : table.Body().Where(row => !responses.IsPreview(row));
        people = new Respondents(rows, candidates);
        var usable = KeyChoice.Usable(people, candidates);
        Key = new KeyChoice(table, people, usable, repetition).Choose(others);
        Others = usable.FindAll(candidate => candidate != Key);
        foreach (var column in Key.Columns)
            table.Take("student", column);
        Respell();
        RefuseTwoInOne();
        WarnOfGaps();
        WarnOfOneInTwo();
    }

    public PersonColumn Key { get; }

    /// <summary>The other columns that say who she is.</summary>
    public List<PersonColumn> Others { get; }

    /// <summary>False if it is known that no student has two rows.</summary>
    public bool MayRepeat => !people.AreKnown(Key) || people.Repeats(Key).Count > 0;

    public string Of(Row row) => Respelt(Key.Of(row));

    private string Respelt(string name) => respelt.Count == 0 ? name : respelt.GetValueOrDefault(name, name);

    private string NameOf(int row) => Respelt(people.Cell(row, Key));

    private string Numbers(RowPair rows) => $"rows {people.Number(rows.First)} and {people.Number(rows.Second)}";

    private long Place(RowPair rows, PersonColumn column) =>
        Reading.Place(table.Whole, people.Number(rows.Second), column.Column);

    private bool AreOne(RowPair rows) => NameOf(rows.First) == NameOf(rows.Second);

    private bool IsBorneOut(RowPair rows) => Others.Exists(other => other.IsPersonal && people.Agree(rows, other));

    // An address is the same in any letter case, and so is an id that the rest of the row bears out.
    private void Respell()
    {
        foreach (var rows in people.Repeats(Key).Where(rows => Key.IsPersonal && !AreOne(rows)))
        {
            var isSame = Others.Exists(other => other.Kind != Identity.Code && people.Agree(rows, other));
            if (
                Key.Kind == Identity.Email
                || (isSame && !Others.Exists(other => other.IsPersonal && people.Differ(rows, other)))
            )
            {
                respelt.TryAdd(people.Cell(rows.Second, Key), NameOf(rows.First));
            }
        }
    }

    private void RefuseTwoInOne()
    {
        var clashes = people
            .Repeats(Key)
            .Where(AreOne)
            .SelectMany(
                rows => Others.Where(other => ShowsTwo(rows, other)),
                (rows, other) => (Rows: rows, Other: other)
            )
            .DistinctBy(clash => clash.Rows.Second)
            .ToList();
        foreach (var (rows, other) in clashes)
            table.Problems.Add(Place(rows, other), () => TwoInOne(rows, other));
        if (clashes.Count > 0)
            table.Problems.ThrowIfAny();
    }

    private bool ShowsTwo(RowPair rows, PersonColumn other) =>
        other.Kind switch
        {
            Identity.Name => !Key.IsMapped && Key.Kind != Identity.Name && people.AreUnlike(rows, other),
            Identity.Code => repetition != Repetition.Choices
                && !Key.IsPersonal
                && !Key.IsMapped
                && people.Differ(rows, other)
                && !IsBorneOut(rows),
            _ => people.Differ(rows, other),
        };

    private string TwoInOne(RowPair rows, PersonColumn other)
    {
        var differing = Others.Where(column => ShowsTwo(rows, column)).SelectMany(column => column.Columns);
        var ignoring = string.Join(' ', differing.Select(column => table.Option(Role.Ignore, column)));
        var naming =
            other.Columns is [var only] && !Key.IsMapped
                ? $", or name the students by that column with {table.Option(Role.Student, only)}"
                : "";
        return $"{Numbers(rows)} are both student {Words.Quote(NameOf(rows.First))}, but differ in {table.Title(other.Column)}: "
            + $"{Words.Quote(people.Cell(rows.First, other))} and {Words.Quote(people.Cell(rows.Second, other))}. "
            + $"If they are two people, correct one row{naming}. If they are one, give {ignoring}.";
    }

    private void WarnOfGaps()
    {
        if (
            people.IsComplete(Key)
            || Others.Find(other => other.Columns.Length == 1 && people.IsComplete(other)) is not { } complete
        )
        {
            return;
        }

        table.Warn(
            Key.Column,
            $"some rows have no {table.Title(Key.Column)}. To name the students by {table.Title(complete.Column)} instead, "
                + $"give {table.Option(Role.Student, complete.Column)}."
        );
    }

    private void WarnOfOneInTwo()
    {
        foreach (var other in Others.Where(other => other.IsPersonal))
        {
            foreach (var rows in people.Repeats(other).Where(rows => !AreOne(rows)).Take(MostWarnings))
            {
                table.Reading.Warn(Place(rows, other), () =>
                    $"{Numbers(rows)} have the same {table.Title(other.Column)}, but count as two students, "
                    + $"{Words.Quote(NameOf(rows.First))} and {Words.Quote(NameOf(rows.Second))}. If they are one, correct or delete a row."
                );
            }
        }
    }
}
