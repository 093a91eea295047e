namespace Constrained.Solver.Grounding;

/// <summary>A matching as a value: each student's school. A move shares all the rest with its origin.</summary>
internal sealed record MatchingValue : Value
{
    private readonly Scalar[] schoolOf;

    public MatchingValue(Scalar[] schoolOf) => this.schoolOf = schoolOf;

    private MatchingValue(MatchingValue origin, int student, Scalar school, Scalar left)
    {
        schoolOf = [school, left];
        Origin = origin;
        Moved = student;
    }

    /// <summary>If not null, this is that matching with <see cref="Moved"/> alone moved.</summary>
    public MatchingValue? Origin { get; }

    public int Moved { get; }

    /// <summary>The school that she left.</summary>
    public Scalar Left => schoolOf[1];

    /// <summary>Whether it is feasible in every solution of the model.</summary>
    public bool IsFeasible { get; init; }

    /// <summary>The loads asked for so far: the schools', then the regions'.</summary>
    public Dictionary<int, Scalar> Loads { get; } = [];

    public Scalar this[int student] =>
        Origin is null ? schoolOf[student]
        : student == Moved ? schoolOf[0]
        : Origin[student];

    public static MatchingValue Of(int[] schoolOf) => new([.. schoolOf.Select(school => Linear.Of(school))]);

    /// <summary>A caller that uses the result only where she is at a certain school may pass that as <paramref name="from"/>.</summary>
    public MatchingValue Move(int student, Scalar school, Scalar? from = null) =>
        new(this, student, school, from ?? this[student]);
}
