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
/// <param name="columns">Several for the parts of a name, or for a question that each section of a form repeats.</param>
/// <param name="kind">What it holds.</param>
/// <param name="level">Its place in the order of keys.</param>
internal sealed partial class PersonColumn(int[] columns, Identity kind, KeyLevel level)
{
    public int[] Columns => columns;

    public int Column => columns[0];

    public Identity Kind => kind;

    public KeyLevel Level => level;

    public bool IsMapped => level == KeyLevel.Mapped;

    /// <summary>Whether its header is not known whole.</summary>
    public bool IsInferred => level >= KeyLevel.IdInPhrase;

    /// <summary>Whether two rows that differ in it are two people.</summary>
    public bool IsPersonal => kind is Identity.Id or Identity.Email;

    public static bool IsAnonymous(string cell) => cell is ['a' or 'A' or '匿', ..] && Anonymous().IsMatch(cell);

    /// <summary>Empty if the row has nothing here, or is anonymous.</summary>
    public string Of(Row row)
    {
        var cell = columns is [var only] ? row[only] : Joined(row);
        return level >= KeyLevel.Id && IsAnonymous(cell) ? "" : CellText.Name(cell);
    }

    [GeneratedRegex("^(?:anonym(?:ous|e|o)?(?: user)?|an[oó]nim[oa]|anoniem|匿名)$", RegexOptions.IgnoreCase)]
    private static partial Regex Anonymous();

    private string Joined(Row row) =>
        string.Join(' ', columns.Select(column => row[column]).Where(part => part.Length > 0));
}

/// <summary>The first is the key unless the rows show otherwise. A lottery number rests on the key, so this order must not change.</summary>
internal enum KeyLevel
{
    Mapped,
    StudentId,
    Student,
    StudentName,
    StudentIdInPhrase,
    Id,
    Name,
    Email,
    Code,

    /// <summary>The only column with an unknown header before the lists.</summary>
    OnlyUnknown,
    IdInPhrase,
    NameInPhrase,
    EmailByContents,
    NameParts,
    CodeInPhrase,

    /// <summary>It numbers the rows of a form's export.</summary>
    Counter,
}
