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

    /// <summary>For each student, her first and last open option.</summary>
    public readonly int[] Best,
        Worst;

    /// <summary>For each student, the first option at which she is known to be envious.</summary>
    public readonly int[] EnviousFrom;

    /// <summary>
    /// For each school, positions in its line. Whoever stands before Sure does at least as well as this school, or is
    /// envious, and the school admits someone at Sure - 1 or later. Nobody from Barred on is admitted.
    /// </summary>
    public readonly int[] Sure,
        Barred;

    /// <summary>For each node of the quota tree, bounds on the students it holds.</summary>
    public readonly int[] Least,
        Most;

    /// <summary>The last flow: each student's option and the node she enters by, and each node's load and price.</summary>
    public readonly int[] Choice,
        Entry,
        Load;
    public readonly long[] Price;

    /// <summary>No matching here costs less.</summary>
    public long Bound;

    public Domain(OptionTable table)
    {
        var (students, nodes) = (table.Students, table.Root + table.Nowhere + 2);
        Marks = new Marks[table.Place.Length];
        (Best, Worst, EnviousFrom, Choice, Entry) = (
            new int[students],
            new int[students],
            new int[students],
            new int[students],
            new int[students]
        );
        (Sure, Barred) = (new int[table.Nowhere + 1], new int[table.Nowhere + 1]);
        (Least, Most, Load, Price) = (
            new int[table.Root + 1],
            new int[table.Root + 1],
            new int[nodes],
            new long[nodes]
        );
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
