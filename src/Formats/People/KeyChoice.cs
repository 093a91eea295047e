using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>
/// Chooses the column that names the students. It identifies each person once: two rows that differ in an id or an
/// e-mail address are two people, whatever else they share.
/// </summary>
/// <param name="table">The students' table.</param>
/// <param name="people">Its rows.</param>
/// <param name="usable">The candidates, best first by their headers.</param>
/// <param name="repetition">Why a student may have several rows.</param>
internal sealed class KeyChoice(HeadedTable table, Respondents people, List<PersonColumn> usable, Repetition repetition)
{
    // A shorter number could be a rank or a position in the other table.
    private const int ShortestTellingCode = 4;

    /// <summary>The candidates that say something of the students themselves, and at least one.</summary>
    public static List<PersonColumn> Usable(Respondents people, List<PersonColumn> candidates)
    {
        var usable = candidates.FindAll(column => column.IsMapped || !people.IsEmpty(column));
        if (usable is not [var first, ..])
            return [candidates[0]];
        // An address that many students share is a secretary's or a supervisor's.
        bool IsShared(PersonColumn email) =>
            people.IsComplete(email)
            && people.Cells(email).Distinct().Count() * 2 < people.Cells(first).Distinct().Count();
        usable.RemoveAll(column =>
            column.Kind == Identity.Email
            && first.Kind != Identity.Code
            && column != first
            && people.Repeats(column).Count > 0
            && IsShared(column)
        );
        return usable;
    }

    public PersonColumn Choose(Mentions others)
    {
        var ranked = usable.FindAll(column => !column.IsInferred || people.IsComplete(column));
        if (ranked.Count == 0)
            return usable[0];
        if (!ranked[0].IsMapped && ranked.Count > 1)
            ranked = [.. SharedFirst([.. ranked.OrderBy(IsOfTheRow)], others)];
        var key = ranked[0];
        if (key is { IsMapped: false, Kind: Identity.Name } && (HasNamesakes(key) || IsSpeltTwice(key)))
            key = ranked.Find(column => Tells(column) && people.IsComplete(column) && !HasNamesakes(column)) ?? key;
        var rivals = ranked.FindAll(column => column.Level == key.Level && !people.AreSame(column, key));
        return rivals.Count > 0 && !key.IsInferred ? throw Ambiguity([key, .. rivals]) : key;
    }

    private IEnumerable<PersonColumn> SharedFirst(List<PersonColumn> ranked, Mentions others)
    {
        if (others.AreNone)
            return ranked;
        int Shared(PersonColumn column)
        {
            var cells = people.Cells(column).Where(others.Contain).ToList();
            var isChance =
                column.Kind == Identity.Code
                && cells.Count * 2 < people.Count
                && cells.TrueForAll(cell => cell.Length < ShortestTellingCode);
            return isChance ? 0 : cells.Count;
        }

        return people.Cells(ranked[0]).Any(others.Contain)
            ? ranked
            : ranked.OrderByDescending(column => Shared(column) > 0);
    }

    // An "ID" that is new in each of a student's rows is the row's, and a "Title" that two students share is nobody's.
    private bool IsOfTheRow(PersonColumn code)
    {
        if (code.Kind != Identity.Code)
            return false;
        var others = usable.FindAll(other => other.Kind != Identity.Code);
        if (people.Repeats(code) is [_, ..] repeats)
        {
            return repeats.Exists(rows =>
                others.Exists(other => other.IsPersonal ? people.Differ(rows, other) : people.AreUnlike(rows, other))
            );
        }

        if (repetition == Repetition.None)
            return false;
        if (others.Find(other => other.IsPersonal) is { } personal)
        {
            return people
                .Repeats(personal)
                .Exists(rows => !others.Exists(other => !other.IsPersonal && people.AreUnlike(rows, other)));
        }

        if (repetition != Repetition.Choices || others is not [var name, ..])
            return false;
        // One name in two rows may be two namesakes with a choice each.
        var repeated = people.Repeats(name).Select(rows => people.Cell(rows.First, name)).Distinct().Count();
        return repeated == 1 && code.Level < name.Level ? throw Ambiguity([code, name]) : repeated > 1;
    }

    // Where nobody has two rows, whatever numbers the rows numbers the people.
    private bool Tells(PersonColumn column) =>
        column.IsPersonal || (column.Kind == Identity.Code && repetition == Repetition.None);

    private bool HasNamesakes(PersonColumn key) =>
        people
            .Repeats(key)
            .Exists(rows =>
                people.AreSpeltAlike(rows, key) && usable.Exists(other => Tells(other) && people.Differ(rows, other))
            );

    private bool IsSpeltTwice(PersonColumn name) =>
        usable
            .Where(other => other.IsPersonal)
            .SelectMany(people.Repeats)
            .Any(rows => !people.AreSpeltAlike(rows, name) && !people.AreUnlike(rows, name));

    private InputException Ambiguity(List<PersonColumn> rivals) =>
        table.Ambiguity("student", rivals.ConvertAll(rival => rival.Column), _ => Role.Student);
}

/// <summary>Why a student may have several rows.</summary>
internal enum Repetition
{
    None,
    Submissions,
    Choices,
}
