namespace Constrained.Solver;

/// <summary>A matching that changes along cycles of the quota tree and the students' options.</summary>
/// <remarks>A step from a node is an option of a student who sits there, or the complement of a neighbour in the tree.</remarks>
internal sealed class Seating(OptionTable table)
{
    // A school's students stand at the start of its line's stretch.
    private readonly int[] seated = new int[table.Line.Length];
    private readonly int[] count = new int[table.Root + 1];
    private readonly int[] slot = new int[table.Students];

    /// <summary>Each student's option.</summary>
    public int[] Choice { get; } = new int[table.Students];

    /// <summary>Of each node of the quota tree.</summary>
    public int[] Load { get; } = new int[table.Root + 1];

    public ReadOnlySpan<int> At(int node) =>
        node > table.Nowhere ? [] : seated.AsSpan(table.LineStart[node], count[node]);

    public void Become(int[] choice)
    {
        Array.Clear(count);
        foreach (var option in choice)
            Seat(option);
        count.CopyTo(Load, 0);
        foreach (var node in table.BottomUp)
            Load[table.Parent[node]] += Load[node];
    }

    public int Target(int step) => step < 0 ? ~step : table.Place[step];

    /// <summary>Passes one student's worth on from a node. The loads are right again once a whole cycle has been taken.</summary>
    public void Take(int from, int step)
    {
        if (step >= 0)
        {
            var student = table.Student[step];
            var last = seated[table.LineStart[from] + --count[from]];
            seated[slot[student]] = last;
            slot[last] = slot[student];
            Seat(step);
        }
        else if (~step == table.Parent[from])
        {
            Load[from]++;
        }
        else
        {
            Load[~step]--;
        }
    }

    private void Seat(int option)
    {
        var student = table.Student[option];
        var school = table.Place[option];
        Choice[student] = option;
        slot[student] = table.LineStart[school] + count[school]++;
        seated[slot[student]] = student;
    }
}
