using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Definitions;

internal enum QuotaKind
{
    SchoolCapacity,
    SchoolMinimum,
    RegionCapacity,
    RegionMinimum,
}

/// <summary>A market as a value of the language: the true one, or what a lie or a promotion makes of it.</summary>
internal abstract class Report;

/// <summary>
/// Every question that a definition can ask of the market under test. Questions come in Python's order, and only when
/// Python would ask them, so a sweep may leave the market undecided until then. No argument is None (-1) unless stated.
/// A world serves one thread.
/// </summary>
internal abstract class World
{
    public CancellationToken Cancellation { get; set; }

    /// <summary>Without the fixed students, of whom no definition speaks.</summary>
    public int[] Students { get; protected set; } = [];

    public int[] Schools { get; protected set; } = [];

    public int[] Regions { get; protected set; } = [];

    /// <summary>The evaluator's count of the list items that it holds.</summary>
    public long Held { get; set; }

    public abstract Report Truth { get; }

    public abstract bool Acceptable(int student, int school);

    /// <summary>The schools differ, and either may be None.</summary>
    public abstract bool Prefers(int student, int better, int worse);

    /// <summary>The students differ, and either may be None.</summary>
    public abstract bool Outranks(int school, int higher, int lower);

    /// <summary>The students differ.</summary>
    public abstract bool Ahead(int earlier, int later);

    /// <summary>From 1. The school may be None.</summary>
    public abstract int Rank(int student, int school);

    /// <summary>-1 if she has none.</summary>
    public abstract int TypeOf(int student);

    public abstract int Target(int school);

    public abstract bool MayClose(int school);

    public abstract int[] Members(int region);

    /// <summary>A region without a capacity has the number of students plus one.</summary>
    public abstract int Quota(QuotaKind kind, int index);

    /// <summary>Every direct comparison with a quota comes here, which tells less than <see cref="Quota"/>.</summary>
    public virtual bool QuotaAtLeast(QuotaKind kind, int index, long seats) => Quota(kind, index) >= seats;

    public virtual int RegionLoad(Assignment matching, int region)
    {
        var load = 0;
        foreach (var school in Members(region))
            load += matching.Load(school);
        return load;
    }

    /// <summary>One property by itself. Only <see cref="Properties.Feasible"/> asks for feasibility.</summary>
    public abstract bool Has(Properties property, Assignment matching);

    public abstract long ValueOf(Measure measure, Assignment matching);

    /// <summary>The feasible matchings. The evaluator may keep them, and may list them again in the meantime.</summary>
    public abstract IEnumerable<Assignment> Matchings();

    /// <summary>A null mechanism is the one under test. The same outcome is asked for many times.</summary>
    public abstract Assignment Outcome(Mechanism? mechanism, Report report);

    public abstract bool Same(Report first, Report second);

    /// <summary>The students are distinct, and there may be none.</summary>
    public abstract IEnumerable<Report> StudentLies(Report report, int[] students);

    /// <summary>The schools are distinct, and there may be none.</summary>
    public abstract IEnumerable<Report> SchoolLies(Report report, int[] schools);

    public abstract IEnumerable<Report> Promotions(Report report, int student);

    protected void Resize(int students, int schools, int regions)
    {
        Students = Indices(Students, students);
        Schools = Indices(Schools, schools);
        Regions = Indices(Regions, regions);
    }

    private static int[] Indices(int[] old, int count) =>
        old.Length == count && (count == 0 || old[^1] == count - 1) ? old : [.. Enumerable.Range(0, count)];
}
