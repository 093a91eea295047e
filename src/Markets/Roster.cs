namespace Constrained.Markets;

/// <summary>What the constraints know of individual students: their types, who is eligible where, and who is placed beforehand.</summary>
internal sealed class Roster
{
    public const int NoType = -1;

    private readonly int[]? typeOf;
    private readonly int[]?[]? eligible;
    private readonly int[]? fixedAt;

    /// <param name="typeNames">May hold types that no student has.</param>
    /// <param name="typeOf">For each student her type, or <see cref="NoType"/>.</param>
    /// <param name="eligible">For each school the types that it takes, or null if it takes anyone.</param>
    /// <param name="fixedAt">For each student the school at which she is fixed, or <see cref="Matching.None"/>.</param>
    public Roster(string[] typeNames, int[]? typeOf = null, int[]?[]? eligible = null, int[]? fixedAt = null)
    {
        TypeNames = typeNames;
        this.typeOf = typeOf.AsSpan().ContainsAnyExcept(NoType) ? typeOf : null;
        this.eligible = eligible is not null && Array.Exists(eligible, types => types is not null) ? eligible : null;
        FixedCount = fixedAt is null ? 0 : fixedAt.Length - fixedAt.AsSpan().Count(Matching.None);
        this.fixedAt = FixedCount > 0 ? fixedAt : null;
    }

    public static Roster None { get; } = new([]);

    public string[] TypeNames { get; }

    public int FixedCount { get; }

    /// <summary>Whether some student has a type.</summary>
    public bool HasTypes => typeOf is not null;

    public bool HasEligibility => eligible is not null;

    public bool HasFixed => fixedAt is not null;

    /// <summary>Whether <see cref="Bars"/> can be true.</summary>
    public bool BarsPairs => HasEligibility || HasFixed;

    public int TypeOf(int student) => typeOf is null ? NoType : typeOf[student];

    public string? NameOf(int type) => type == NoType ? null : TypeNames[type];

    /// <summary>The types that the school takes, or null if it takes anyone.</summary>
    public int[]? EligibleAt(int school) => eligible?[school];

    public bool IsEligible(int student, int school) =>
        EligibleAt(school) is not { } types || types.AsSpan().Contains(TypeOf(student));

    public int FixedAt(int student) => fixedAt is null ? Matching.None : fixedAt[student];

    public bool IsFixed(int student) => FixedAt(student) != Matching.None;

    /// <summary>Whether the pair is unacceptable whatever the lists say. A fixed student applies nowhere, not even where she is.</summary>
    public bool Bars(int student, int school) => IsFixed(student) || !IsEligible(student, school);

    /// <summary>For each school, how many students are fixed there.</summary>
    public int[] FixedLoads(int schools)
    {
        var loads = new int[schools];
        foreach (var school in fixedAt ?? [])
        {
            if (school != Matching.None)
                loads[school]++;
        }
        return loads;
    }

    /// <summary>The roster of a market of these students, none of them fixed, and the same schools.</summary>
    public Roster OfFree(int[] students) => new(TypeNames, Array.ConvertAll(students, TypeOf), eligible);
}
