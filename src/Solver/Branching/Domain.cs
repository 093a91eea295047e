namespace Constrained.Solver;

/// <summary>What is known about an option. An option that is ruled out has no marks at all.</summary>
[Flags]
internal enum Marks : byte
{
    RuledOut = 0,
    Open = 1,

    /// <summary>There she would have justified envy.</summary>
    Envious = 2,

    /// <summary>There she could be moved to a better school, unless her own is at its minimum.</summary>
    Claiming = 4,

    /// <summary>The same, with a claim that plain nonwastefulness forbids too.</summary>
    ClaimingFreeSeat = 8,
}

/// <summary>One node of the cutoff search: a set of matchings, given by bounds that only ever tighten.</summary>
internal sealed class Domain
{
    public readonly Marks[] Marks;

    /// <summary>For each student, her first open option.</summary>
    public readonly int[] Best;

    /// <summary>For each student, her last open option.</summary>
    public readonly int[] Worst;

    /// <summary>For each student, the first option at which she is known to be envious.</summary>
    public readonly int[] EnviousFrom;

    /// <summary>
    /// For each school, a position in its line. Whoever stands before it does at least as well as this school, or is
    /// envious, and the school admits someone at Sure - 1 or later.
    /// </summary>
    public readonly int[] Sure;

    /// <summary>For each school, the position from which on nobody is admitted.</summary>
    public readonly int[] Barred;

    /// <summary>For each node of the quota tree, the fewest students that it holds.</summary>
    public readonly int[] Least;

    /// <summary>For each node of the quota tree, the most students that it holds.</summary>
    public readonly int[] Most;

    /// <summary>Each student's option in the last flow.</summary>
    public readonly int[] Choice;

    /// <summary>The node by which each student enters the last flow: her school or its shelter.</summary>
    public readonly int[] Entry;

    /// <summary>Of each node and shelter in the last flow.</summary>
    public readonly int[] Load;

    /// <summary>Of each node and shelter in the last flow.</summary>
    public readonly long[] Price;

    /// <summary>No matching here costs less.</summary>
    public long Bound;

    public Domain(OptionTable table)
    {
        var schools = table.Nowhere + 1;
        var nodes = table.Root + 1;
        Marks = new Marks[table.Place.Length];
        Best = new int[table.Students];
        Worst = new int[table.Students];
        EnviousFrom = new int[table.Students];
        Sure = new int[schools];
        Barred = new int[schools];
        Least = new int[nodes];
        Most = new int[nodes];
        Choice = new int[table.Students];
        Entry = new int[table.Students];
        Load = new int[nodes + schools];
        Price = new long[nodes + schools];
    }

    public Domain CopyFrom(Domain other)
    {
        other.Marks.CopyTo(Marks.AsSpan());
        other.Best.CopyTo(Best.AsSpan());
        other.Worst.CopyTo(Worst.AsSpan());
        other.EnviousFrom.CopyTo(EnviousFrom.AsSpan());
        other.Sure.CopyTo(Sure.AsSpan());
        other.Barred.CopyTo(Barred.AsSpan());
        other.Least.CopyTo(Least.AsSpan());
        other.Most.CopyTo(Most.AsSpan());
        other.Choice.CopyTo(Choice.AsSpan());
        other.Entry.CopyTo(Entry.AsSpan());
        other.Load.CopyTo(Load.AsSpan());
        other.Price.CopyTo(Price.AsSpan());
        Bound = other.Bound;
        return this;
    }
}
