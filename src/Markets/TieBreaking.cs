namespace Constrained.Markets;

/// <summary>How a mechanism makes lists strict before it runs.</summary>
public enum TieBreaking
{
    /// <summary>One lottery over the students serves every school.</summary>
    SingleLottery,

    /// <summary>Each school draws its own lottery.</summary>
    PerSchoolLottery,

    /// <summary>No lottery: a tie keeps the order in which it was written.</summary>
    AsListed,
}
