namespace Constrained.Solver;

/// <summary>
/// Cutoffs on both sides of a fair matching: a worst tie for each student, and a lowest priority for each school.
/// Every matching within them and within <see cref="Least"/> and <see cref="Most"/> is fair, and as free of waste.
/// </summary>
/// <remarks>
/// She can envy someone at a school only if the pair is strictly above both cutoffs, and they are loosened only as far as no pair is.
/// Where waste is forbidden, a school that anyone may come to prefer has an excuse that is kept: it stays full, or under
/// plain nonwastefulness a region of it does. A student whose want is excused in another way is pinned: she stays, or
/// rises to that want or above, and the quotas that stop her move stay tight.
/// </remarks>
internal sealed class Cutoffs(OptionTable table, Costs costs, Seating seating)
{
    private const int None = -1;

    // For each student, the first option of her worst tie. For each school, the first position of its lowest priority.
    private readonly int[] worstTie = new int[table.Students];
    private readonly int[] lowestLevel = new int[table.Nowhere];

    // For each school, the full node that excuses it, or the root where waste is allowed.
    private readonly int[] excuse = new int[table.Nowhere];

    // For each student, the first option that she prefers and whose school has no excuse.
    private readonly int[] pinnedBy = new int[table.Students];
    private readonly int[] options = new int[table.Place.Length];
    private readonly int[] optionsEnd = new int[table.Students];

    /// <summary>For each node, the least load that it must keep.</summary>
    public int[] Least { get; } = new int[table.Root + 1];

    public int[] Most { get; } = new int[table.Root + 1];

    /// <summary>Those within the cutoffs. Valid after <see cref="Finish"/>.</summary>
    public ReadOnlySpan<int> OptionsOf(int student) => options.AsSpan(table.First[student]..optionsEnd[student]);

    public int LowestLevel(int school) => lowestLevel[school];

    /// <summary>Starts from the tightest cutoffs that hold the seating.</summary>
    public void Tighten()
    {
        table.Minimum.CopyTo(Least, 0);
        table.Capacity.CopyTo(Most, 0);
        for (var school = 0; school < table.Nowhere; school++)
            TightenSchool(school);
        for (var student = 0; student < table.Students; student++)
            TightenStudent(student);
    }

    public void LoosenStudent(int student) => worstTie[student] = LoosestTie(student);

    public void LoosenSchool(int school)
    {
        var end = table.LineStart[school + 1];
        var position = FirstWanting(school, end);
        lowestLevel[school] = position < end ? table.LevelStart[position] : end;
    }

    /// <summary>The end of the options that her own cutoff could be loosened to take in.</summary>
    public int EndOfReach(int student) =>
        table.TieEnd[pinnedBy[student] == None ? LoosestTie(student) : pinnedBy[student]];

    /// <summary>Loosens both cutoffs just enough for an option within her reach, if the school's can be.</summary>
    public bool TryAllow(int option)
    {
        var school = table.Place[option];
        var student = table.Student[option];
        var level = table.LevelStart[table.InLine[option]];
        if (FirstWanting(school, level) < level)
            return false;
        lowestLevel[school] = Math.Max(lowestLevel[school], level);
        worstTie[student] = Math.Max(worstTie[student], table.TieStart[option]);
        return true;
    }

    /// <summary>Loosens the schools as far as they go, which shows the ones that nobody can come to want and that need no excuse.</summary>
    public void Finish()
    {
        for (var school = 0; school < table.Nowhere; school++)
        {
            LoosenSchool(school);
            if (lowestLevel[school] < table.LineStart[school + 1] && excuse[school] != None)
                KeepIfFull(excuse[school]);
        }
        for (var student = 0; student < table.Students; student++)
            ListOptions(student);
    }

    private bool IsFull(int node) => seating.Load[node] == table.Capacity[node];

    private void KeepIfFull(int node)
    {
        if (IsFull(node))
            Least[node] = table.Capacity[node];
    }

    private void TightenSchool(int school)
    {
        var lowest = table.LineStart[school];
        foreach (var student in seating.At(school))
            lowest = Math.Max(lowest, table.LevelStart[table.InLine[seating.Choice[student]]]);
        lowestLevel[school] = lowest;
        excuse[school] = ExcuseOf(school);
    }

    private int ExcuseOf(int school)
    {
        if (costs.Forbidden == 0)
            return table.Root;

        // A full region does not stop a move within it, which strong nonwastefulness forbids too.
        if (costs.Forbidden == Marks.Claiming)
            return IsFull(school) ? school : None;
        var node = school;
        while (node != table.Root && !IsFull(node))
            node = table.Parent[node];
        return node == table.Root ? None : node;
    }

    private void TightenStudent(int student)
    {
        var choice = seating.Choice[student];
        worstTie[student] = table.TieStart[choice];
        pinnedBy[student] = None;
        for (var option = worstTie[student] - 1; option >= table.First[student]; option--)
        {
            if (excuse[table.Place[option]] != None)
                continue;
            pinnedBy[student] = option;
            KeepBlocked(table.Place[choice], table.Place[option]);
        }
    }

    private void KeepBlocked(int own, int wanted)
    {
        for (var node = wanted; node != table.Root; node = table.Parent[node])
            KeepIfFull(node);
        for (var node = own; !table.Contains(node, wanted); node = table.Parent[node])
        {
            if (seating.Load[node] == table.Minimum[node])
                Most[node] = table.Minimum[node];
        }
    }

    private int LoosestTie(int student)
    {
        var option = worstTie[student];
        while (pinnedBy[student] == None && MayWant(option))
            option++;
        return table.TieStart[option];
    }

    private bool MayWant(int option)
    {
        var school = table.Place[option];
        return school != table.Nowhere && excuse[school] != None && table.InLine[option] >= lowestLevel[school];
    }

    // From the school's cutoff on, the position of the first student who may come to prefer it; at least the end if there is none.
    private int FirstWanting(int school, int end)
    {
        var position = lowestLevel[school];
        while (position < end && table.Line[position] >= worstTie[table.Student[table.Line[position]]])
            position++;
        return position;
    }

    private void ListOptions(int student)
    {
        var pinned = pinnedBy[student] != None;
        var next = table.First[student];
        var end = table.TieEnd[pinned ? pinnedBy[student] : worstTie[student]];
        for (var option = next; option < end; option++)
        {
            var school = table.Place[option];
            if (school == table.Nowhere || table.LevelStart[table.InLine[option]] <= lowestLevel[school])
                options[next++] = option;
        }
        if (pinned)
            options[next++] = seating.Choice[student];
        optionsEnd[student] = next;
    }
}
