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

    /// <summary>The student prefers the school and can move there inside a full region. This fails only strong nonwastefulness.</summary>
    RegionalClaim,

    /// <summary>The student has no school.</summary>
    Unassigned,

    /// <summary>The student has justified envy toward a rival who is below her on the master list.</summary>
    MasterListEnvy,

    /// <summary>The student moves to the school in a feasible matching that is better for someone and worse for none.</summary>
    ParetoImprovement,
}

/// <summary>A witness that a matching fails a property.</summary>
public readonly record struct Violation
{
    // Indices, since a large unfair matching has a witness for most students. Each is one more, so that 0 is none.
    private readonly Market market;
    private readonly int student,
        school,
        rival,
        region,
        held;

    internal Violation(
        ViolationKind kind,
        Market market,
        int student = Matching.None,
        int school = Matching.None,
        int rival = Matching.None,
        int region = Matching.None,
        int held = 0
    ) =>
        (Kind, this.market, this.student, this.school, this.rival, this.region, this.held) = (
            kind,
            market,
            student + 1,
            school + 1,
            rival + 1,
            region + 1,
            held
        );

    /// <summary>What is wrong, which says how to read the other members.</summary>
    public ViolationKind Kind { get; }

    /// <summary>The student concerned, unless a quota is broken.</summary>
    public Student? Student => student == 0 ? null : new Student(market, student - 1);

    /// <summary>The school concerned, if any.</summary>
    public School? School => school == 0 ? null : new School(market, school - 1);

    /// <summary>The student envied, if any.</summary>
    public Student? Rival => rival == 0 ? null : new Student(market, rival - 1);

    /// <summary>The region whose quota is broken, if any.</summary>
    public Region? Region => region == 0 ? null : new Region(market, region - 1);

    /// <summary>The witness as a sentence with the market's names, without a full stop.</summary>
    public override string ToString() =>
        Kind switch
        {
            ViolationKind.Unacceptable => $"{Student} is at {School}, but they do not both list each other",
            ViolationKind.OverCapacity => $"{Holder}, above its capacity of {School?.Capacity ?? Region?.Capacity}",
            ViolationKind.UnderMinimum => $"{Holder}, below its minimum of {School?.Minimum ?? Region?.Minimum}",
            ViolationKind.Envy => $"{Student} prefers {School} and has higher priority there than {Rival}",
            ViolationKind.Claim => $"{Student} prefers {School}, which has a free seat she can take",
            ViolationKind.RegionalClaim =>
                $"{Student} prefers {School} and can move there without leaving her full region",
            ViolationKind.Unassigned => $"{Student} has no school",
            ViolationKind.MasterListEnvy =>
                $"{Student} prefers {School} and has higher priority there than {Rival}, who is below her on the master list",
            _ => $"{Student} can move to {School} in an exchange that leaves nobody worse off",
        };

    private string Holder => $"{School?.Name ?? $"region {Region}"} holds {Words.Count(held, "student")}";
}
