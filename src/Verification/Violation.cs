using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The ways in which a matching can fail a property.</summary>
public enum ViolationKind
{
    /// <summary>The student and her school do not both list each other.</summary>
    Unacceptable,

    /// <summary>The school or region holds more than its capacity.</summary>
    OverCapacity,

    /// <summary>The school or region holds fewer than its minimum.</summary>
    UnderMinimum,

    /// <summary>The student prefers the school and has higher priority there than the rival.</summary>
    Envy,

    /// <summary>The student prefers the school and can take a seat that is free. This fails both kinds of nonwastefulness.</summary>
    Claim,

    /// <summary>The student prefers the school and can move there only by giving up her own seat, as inside a full region. This fails only strong nonwastefulness.</summary>
    RegionalClaim,

    /// <summary>The student has no school.</summary>
    Unassigned,

    /// <summary>The student has justified envy toward a rival who is below her on the master list.</summary>
    MasterListEnvy,

    /// <summary>The student moves to the school in a feasible matching that is better for someone and worse for none.</summary>
    ParetoImprovement,

    /// <summary>The student is fixed at the school, and is not there.</summary>
    Displaced,

    /// <summary>The schools' loads fit under none of the ceilings.</summary>
    OverCeilings,

    /// <summary>The school holds too few for the ratio, or the student has no school although a ratio places everyone.</summary>
    Unbalanced,

    /// <summary>A defined property is false. The student, school and region are the first of each among its variables.</summary>
    Definition,
}

/// <summary>A witness that a matching fails a property.</summary>
public readonly record struct Violation
{
    // Indices, since a large unfair matching has a witness for most students. Each is one more, so that 0 is none.
    // The source is the market, or else a failed instance, which knows its market.
    private readonly object source;
    private readonly int student;
    private readonly int school;
    private readonly int rival;
    private readonly int region;

    internal Violation(
        ViolationKind kind,
        Market market,
        int student = Matching.None,
        int school = Matching.None,
        int rival = Matching.None,
        int region = Matching.None,
        int held = 0
    )
    {
        Kind = kind;
        Held = held;
        source = market;
        this.student = student + 1;
        this.school = school + 1;
        this.rival = rival + 1;
        this.region = region + 1;
    }

    internal Violation(FailedInstance instance)
        : this(
            ViolationKind.Definition,
            instance.Market,
            instance.First(TypeKind.Student),
            instance.First(TypeKind.School),
            region: instance.First(TypeKind.Region)
        ) => source = instance;

    /// <summary>What is wrong, which says how to read the other members.</summary>
    public ViolationKind Kind { get; }

    /// <summary>The student concerned, unless a quota is broken.</summary>
    public Student? Student => student == 0 ? null : new Student(Market, student - 1);

    /// <summary>The school concerned, if any.</summary>
    public School? School => school == 0 ? null : new School(Market, school - 1);

    /// <summary>The student envied, if any.</summary>
    public Student? Rival => rival == 0 ? null : new Student(Market, rival - 1);

    /// <summary>The region whose quota is broken, if any.</summary>
    public Region? Region => region == 0 ? null : new Region(Market, region - 1);

    /// <summary>Of <see cref="Student"/>, or <see cref="Matching.None"/>.</summary>
    internal int StudentIndex => student - 1;

    internal Market Market => Instance?.Market ?? (Market)source;

    /// <summary>For a definition, the values of its variables.</summary>
    internal FailedInstance? Instance => source as FailedInstance;

    /// <summary>How many the school or region holds, when a quota is broken.</summary>
    internal int Held { get; }

    /// <summary>The witness as a sentence with the market's names, without a full stop.</summary>
    public override string ToString()
    {
        if (Instance is not null)
            return Instance.ToString();
        var witness = this;
        var weakest = BuiltIns.OfMatchings.Prepend(BuiltIns.Feasible).First(property => property.IsRefutedBy(witness));
        return weakest.Describe(witness);
    }
}
