using System.Numerics;
using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Who is at which school, as one byte a school and one bit a student. A student may be counted at two.</summary>
internal readonly record struct Seating(ulong Bits)
{
    /// <summary>The most students, or schools. One more bit is left for a student who is only imagined.</summary>
    public const int LongestSide = 7;

    private const int SchoolBits = 8;
    private const ulong AtEverySchool = 0x0101010101010101;

    public int Count => BitOperations.PopCount(Bits);

    public static Seating Of(Assignment matching)
    {
        Seating seating = default;
        for (var student = 0; student < matching.StudentCount; student++)
            seating = seating.Moved(student, matching[student]);
        return seating;
    }

    public Set At(int school) => new((byte)(Bits >> (school * SchoolBits)));

    public int Load(int school) => At(school).Count;

    /// <summary>How many are both here and there.</summary>
    public int CountIn(Seating places) => BitOperations.PopCount(Bits & places.Bits);

    /// <summary>Her first school, or <see cref="Matching.None"/>.</summary>
    public int SchoolOf(int student)
    {
        var hers = Bits & (AtEverySchool << student);
        return hers == 0 ? Matching.None : BitOperations.TrailingZeroCount(hers) / SchoolBits;
    }

    public Seating With(Set students, int school) => new(Bits | ((ulong)students.Bits << (school * SchoolBits)));

    public Seating With(int student, int school) => new(Bits | (1UL << ((school * SchoolBits) + student)));

    public Seating Without(int student) => new(Bits & ~(AtEverySchool << student));

    /// <summary>The school may be <see cref="Matching.None"/>.</summary>
    public Seating Moved(int student, int school) =>
        school == Matching.None ? Without(student) : Without(student).With(student, school);

    /// <summary>The schools at which she is counted.</summary>
    public Set SchoolsOf(int student)
    {
        // The product gathers the lowest bit of each byte in the highest byte.
        const ulong gather = 0x0102040810204080;
        return new((int)((((Bits >> student) & AtEverySchool) * gather) >> 56));
    }

    public int[] ToSchools(int students)
    {
        var schoolOf = new int[students];
        for (var student = 0; student < students; student++)
            schoolOf[student] = SchoolOf(student);
        return schoolOf;
    }
}

/// <summary>A few students, or a few schools, as bits.</summary>
internal readonly record struct Set(int Bits)
{
    public bool IsEmpty => Bits == 0;

    public int Count => BitOperations.PopCount((uint)Bits);

    /// <summary>The lowest member.</summary>
    public int First => BitOperations.TrailingZeroCount(Bits);

    public static Set operator &(Set left, Set right) => new(left.Bits & right.Bits);

    public static Set operator |(Set left, Set right) => new(left.Bits | right.Bits);

    public static Set operator -(Set left, Set right) => new(left.Bits & ~right.Bits);

    public static Set Below(int count) => new((1 << count) - 1);

    public static Set Of(IEnumerable<int> items) => items.Aggregate(default(Set), (set, item) => set.With(item));

    public bool Contains(int item) => ((Bits >> item) & 1) != 0;

    public Set With(int item) => new(Bits | (1 << item));

    public Set Without(int item) => new(Bits & ~(1 << item));

    public Enumerator GetEnumerator() => new(Bits);

    public struct Enumerator(int rest)
    {
        public int Current { get; private set; }

        public bool MoveNext()
        {
            if (rest == 0)
                return false;
            Current = BitOperations.TrailingZeroCount(rest);
            rest &= rest - 1;
            return true;
        }
    }
}
