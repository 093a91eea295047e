namespace Constrained.Markets;

/// <summary>Properties of a matching or of a mechanism. Feasibility is always implied.</summary>
[Flags]
public enum Properties
{
    /// <summary>Nothing beyond feasibility.</summary>
    Feasible = 0,

    /// <summary>No student prefers an acceptable school that holds someone of lower priority.</summary>
    Fair = 1,

    /// <summary>No student can claim a seat that is free, in its school and its regions, while she still holds her own.</summary>
    Nonwasteful = 2,

    /// <summary>No student can be moved alone to a school she prefers with the matching staying feasible.</summary>
    StronglyNonwasteful = 4,

    /// <summary>No student is left out.</summary>
    EveryoneAssigned = 8,

    /// <summary>No student has justified envy toward someone below her on the master list.</summary>
    MasterListFair = 16,

    /// <summary>No feasible matching is better for one student and worse for none.</summary>
    ParetoEfficient = 32,

    /// <summary>Of a mechanism: no student gains by reporting another list.</summary>
    Strategyproof = 64,

    /// <summary>Of a mechanism: no school with one seat gains by reporting another list.</summary>
    SchoolStrategyproof = 128,
}
