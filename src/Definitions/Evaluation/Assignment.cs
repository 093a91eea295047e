using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>A matching as a value of the language, with its loads. A move shares the arrays of its origin.</summary>
internal sealed class Assignment
{
    private const int Nobody = -2;

    private readonly int[] loads;
    private readonly int from = Nobody;
    private readonly int to = Nobody;
    private int[] shared;
    private int[]? written;

    public Assignment(int[] schoolOf, int schools)
    {
        loads = new int[schools];
        shared = schoolOf;
        Reuse(schoolOf);
    }

    private Assignment(Assignment origin, int student, int school)
    {
        Origin = origin;
        Moved = student;
        shared = origin.shared;
        loads = origin.loads;
        from = shared[student];
        to = school;
    }

    /// <summary>If not null, this is that matching with <see cref="Moved"/> alone moved. An origin has no origin.</summary>
    public Assignment? Origin { get; }

    public int Moved { get; } = Nobody;

    /// <summary>Whatever the <see cref="World"/> wants to remember about this matching.</summary>
    public object? Note { get; set; }

    public int[] SchoolOf => Origin is null ? shared : written ??= WriteOut();

    public int StudentCount => shared.Length;

    public int this[int student] => student == Moved ? to : shared[student];

    public int Load(int school) => loads[school] + (school == to ? 1 : 0) - (school == from ? 1 : 0);

    /// <summary>Becomes another matching with as many schools. Not for a move, and it invalidates the moves made from it.</summary>
    public void Reuse(int[] schoolOf)
    {
        shared = schoolOf;
        Note = null;
        loads.AsSpan().Clear();
        foreach (var school in schoolOf)
        {
            if (school != Matching.None)
                loads[school]++;
        }
    }

    public Assignment Move(int student, int school) =>
        new(Origin is null ? this : new Assignment(SchoolOf, loads.Length), student, school);

    public bool SameAs(Assignment other) => this == other || SchoolOf.AsSpan().SequenceEqual(other.SchoolOf);

    private int[] WriteOut()
    {
        int[] schoolOf = [.. shared];
        schoolOf[Moved] = to;
        return schoolOf;
    }
}
