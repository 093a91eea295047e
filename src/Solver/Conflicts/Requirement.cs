using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>The kinds of requirement that a conflict is made of.</summary>
public enum RequirementKind
{
    /// <summary>The student has no justified envy toward anyone at the school.</summary>
    NoEnvy,

    /// <summary>The student cannot claim a seat at the school, in the required sense.</summary>
    NoClaim,

    /// <summary>The student has a school.</summary>
    Assigned,

    /// <summary>The school or region holds no more than its capacity.</summary>
    Capacity,

    /// <summary>The school or region holds no fewer than its minimum.</summary>
    Minimum,
}

/// <summary>One thing asked of a matching.</summary>
public readonly record struct Requirement
{
    /// <summary>What is asked, which says how to read the other members.</summary>
    public RequirementKind Kind { get; internal init; }

    /// <summary>The student concerned, unless it is a quota.</summary>
    public Student? Student { get; internal init; }

    /// <summary>The school concerned, if any.</summary>
    public School? School { get; internal init; }

    /// <summary>The region whose quota it is, if any.</summary>
    public Region? Region { get; internal init; }

    /// <summary>The requirement as a sentence with the market's names, without a full stop.</summary>
    public override string ToString() =>
        Kind switch
        {
            RequirementKind.NoEnvy => $"{Student} has no justified envy toward anyone at {School}",
            RequirementKind.NoClaim => $"{Student} cannot claim a seat at {School}",
            RequirementKind.Assigned => $"{Student} has a school",
            RequirementKind.Capacity =>
                $"{Holder} holds at most {Words.Count(School?.Capacity ?? Region?.Capacity ?? 0, "student")}",
            _ => $"{Holder} holds at least {Words.Count(School?.Minimum ?? Region?.Minimum ?? 0, "student")}",
        };

    private string Holder => School?.Name ?? $"region {Region}";
}
