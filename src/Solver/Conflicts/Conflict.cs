namespace Constrained.Solver;

/// <summary>Requirements that no feasible matching meets together, or quotas that no matching meets together.</summary>
public sealed class Conflict
{
    internal Conflict(IReadOnlyList<Requirement> requirements, bool isMinimal)
    {
        Requirements = requirements;
        IsMinimal = isMinimal;
    }

    /// <summary>The requirements. Quotas appear only when the market has no feasible matching at all.</summary>
    public IReadOnlyList<Requirement> Requirements { get; }

    /// <summary>Whether it is proved that a matching exists once any one of them is dropped.</summary>
    public bool IsMinimal { get; }

    internal bool IsOfQuotas => Requirements is [{ IsQuota: true }, ..];
}
