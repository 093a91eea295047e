using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A column of the schools or the regions that may name students' types. It counts only if the students have such types.</summary>
/// <param name="Table">Where it is.</param>
/// <param name="Column">Which it is.</param>
/// <param name="Types">What it names.</param>
/// <param name="IsVague">Whether its header could as well mean the type of the row itself.</param>
internal sealed record TypeSource(HeadedTable Table, int Column, IReadOnlyList<string> Types, bool IsVague = false)
{
    /// <summary>Whether the students' table has borne it out.</summary>
    public bool IsUsed { get; private set; }

    public bool IsMapped => Table.Headings[Column].IsMapped;

    public void Use()
    {
        IsUsed = true;
        Table.Take(Vocabulary.Name(Table.Headings[Column].Role), Column);
    }
}
