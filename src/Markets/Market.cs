namespace Constrained.Markets;

/// <summary>Students, schools, their lists and the quotas. A market is immutable and valid once built.</summary>
public sealed class Market
{
    /// <summary>In <see cref="PairPriority"/>: the pair is not acceptable. Lower than every priority.</summary>
    internal const int NotListed = int.MaxValue;

    private readonly int[]? masterRank;

    /// <summary>Takes parts that are already valid. A caller that has the pairs' priorities may pass them; those that the roster bars are overwritten.</summary>
    internal Market(
        string[] studentNames,
        string[] schoolNames,
        Quotas quotas,
        RankedLists preferences,
        SchoolLists schoolLists,
        int[]? pairPriority = null
    )
    {
        StudentNames = studentNames;
        SchoolNames = schoolNames;
        Quotas = quotas;
        Preferences = preferences;
        SchoolLists = schoolLists;
        masterRank = schoolLists.MasterRank;
        PairPriority = pairPriority ?? schoolLists.PrioritiesOf(preferences);
        if (quotas.Roster.BarsPairs)
            BarPairs();
    }

    /// <summary>The students, in the order given.</summary>
    public IReadOnlyList<Student> Students => new IndexedView<Student>(StudentCount, index => new Student(this, index));

    /// <summary>The schools, in the order in which they take turns.</summary>
    public IReadOnlyList<School> Schools => new IndexedView<School>(SchoolCount, index => new School(this, index));

    /// <summary>The regions, in the order given.</summary>
    public IReadOnlyList<Region> Regions =>
        new IndexedView<Region>(Quotas.Regions.Length, index => new Region(this, index));

    /// <summary>All students, highest first. <see cref="Student.MasterListRank"/> shows the ties.</summary>
    public IReadOnlyList<Student> MasterList => StudentsOf(SchoolLists.Master, 0);

    /// <summary>If there are any, the schools' loads must fit under one of them. A school left out of one has 0 there.</summary>
    public IReadOnlyList<IReadOnlyDictionary<School, int>> Ceilings =>
        new IndexedView<IReadOnlyDictionary<School, int>>(Quotas.Ceilings.Length, index =>
            Schools
                .Where(school => Quotas.Ceilings[index][school.Index] > 0)
                .ToDictionary(school => school, school => Quotas.Ceilings[index][school.Index])
        );

    /// <summary>If there is one, everyone must be placed, with the least load at least this fraction of the greatest.</summary>
    public (int Numerator, int Denominator)? Ratio =>
        Quotas.Ratio is var (numerator, denominator) ? (numerator, denominator) : null;

    internal string[] StudentNames { get; }

    internal string[] SchoolNames { get; }

    internal int StudentCount => StudentNames.Length;

    internal int SchoolCount => SchoolNames.Length;

    internal Quotas Quotas { get; }

    internal Roster Roster => Quotas.Roster;

    /// <summary>What <see cref="FreeMarket.Of"/> gives, kept once it is known.</summary>
    internal FreeMarket? Free => field ??= FreeMarket.Of(this);

    /// <summary>The students' lists as submitted. An index into its flat array is a <em>pair</em>.</summary>
    internal RankedLists Preferences { get; }

    internal SchoolLists SchoolLists { get; }

    /// <summary>Beside each pair, the school's rank of the student from 0, or <see cref="NotListed"/> if it does not list her, she is not eligible, or she is fixed.</summary>
    internal int[] PairPriority { get; }

    /// <summary>Whether every student and every school are an acceptable pair.</summary>
    internal bool IsComplete =>
        PairPriority.Length == (long)StudentCount * SchoolCount && !PairPriority.AsSpan().Contains(NotListed);

    /// <summary>The student of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Student Student(string name) => new(this, Find(StudentNames, name, "student"));

    /// <summary>The school of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public School School(string name) => new(this, Find(SchoolNames, name, "school"));

    /// <summary>This market with whatever a list leaves out appended to it as one tie. Ineligible and fixed students are not added.</summary>
    /// <exception cref="InputException">The filled lists would pass the limit on listed pairs.</exception>
    public Market WithFilledLists() => ListFilling.Fill(this);

    /// <summary>The same lists under other quotas. Types, eligibility and fixed students stay, unless those bring a roster.</summary>
    internal Market With(Quotas quotas)
    {
        if (quotas.Roster == Roster.None && Roster != Roster.None)
            quotas = quotas.With(Roster);
        var barsTheSame = quotas.Roster == Roster || !(Roster.BarsPairs || quotas.Roster.BarsPairs);
        return new(StudentNames, SchoolNames, quotas, Preferences, SchoolLists, barsTheSame ? PairPriority : null);
    }

    /// <summary>Each student's school when only the fixed ones are placed, in a new array.</summary>
    internal int[] FixedOnly()
    {
        var schoolOf = Matching.Empty(StudentCount);
        for (var student = 0; Roster.HasFixed && student < StudentCount; student++)
            schoolOf[student] = Roster.FixedAt(student);
        return schoolOf;
    }

    internal bool IsAcceptable(int pair) => PairPriority[pair] != NotListed;

    /// <summary>From 0; everyone is tied when the market has no master list.</summary>
    internal int MasterRank(int student) => masterRank is null ? 0 : masterRank[student];

    internal IReadOnlyList<Student> StudentsOf(RankedLists lists, int list) =>
        new IndexedView<Student>(lists.Length(list), position => new Student(this, lists[list][position]));

    private static int Find(string[] names, string name, string what)
    {
        var index = Array.IndexOf(names, name);
        return index >= 0
            ? index
            : throw new InputException($"the market has no {what} {Words.Quote(name)}.{Spelling.Hint(name, names)}");
    }

    private void BarPairs()
    {
        for (var student = 0; student < StudentCount; student++)
        {
            for (var pair = Preferences.Start[student]; pair < Preferences.Start[student + 1]; pair++)
            {
                if (Roster.Bars(student, Preferences.Items[pair]))
                    PairPriority[pair] = NotListed;
            }
        }
    }
}
