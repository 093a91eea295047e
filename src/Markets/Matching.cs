namespace Constrained.Markets;

/// <summary>One school or none for each student of a market. It is immutable, and need not be feasible.</summary>
public sealed class Matching
{
    internal const int None = -1;

    /// <summary>Places the students given; all others stay unassigned, or where they are fixed.</summary>
    /// <exception cref="ArgumentException">A student or a school belongs to another market.</exception>
    public Matching(Market market, IReadOnlyDictionary<Student, School> assignments)
        : this(market, market.FixedOnly())
    {
        foreach (var (student, school) in assignments)
        {
            if (student.Market != market || school.Market != market)
                throw new ArgumentException("A student or a school belongs to another market.", nameof(assignments));
            SchoolIndex[student.Index] = school.Index;
        }
    }

    internal Matching(Market market, int[] schoolIndex) => (Market, SchoolIndex) = (market, schoolIndex);

    /// <summary>The market that it matches.</summary>
    public Market Market { get; }

    /// <summary>For each student her school, or <see cref="None"/>.</summary>
    internal int[] SchoolIndex { get; }

    /// <summary>The student's school, or null if she is unassigned.</summary>
    public School? SchoolOf(Student student) =>
        SchoolIndex[student.Index] is not None and var school ? new School(Market, school) : null;

    /// <summary>The students at the school, in the market's order.</summary>
    public IReadOnlyList<Student> StudentsAt(School school) =>
        [.. Market.Students.Where(student => SchoolIndex[student.Index] == school.Index)];

    internal static int[] Empty(int students)
    {
        var schoolIndex = new int[students];
        Array.Fill(schoolIndex, None);
        return schoolIndex;
    }
}
