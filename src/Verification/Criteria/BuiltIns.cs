using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The built-in properties and measures. Commands, audits, sweeps and reports all find them here.</summary>
internal static class BuiltIns
{
    public static readonly MatchingProperty Feasible = new Feasibility();

    /// <summary>Beyond feasibility, in the order in which they are checked. One that can search comes last.</summary>
    public static readonly MatchingProperty[] OfMatchings =
    [
        new Fairness(),
        new Nonwastefulness(),
        new StrongNonwastefulness(),
        new MasterListFairness(),
        new EveryoneAssigned(),
        new ParetoEfficiency(),
    ];

    public static readonly MechanismProperty[] OfMechanisms = [new Strategyproofness(), new SchoolStrategyproofness()];

    /// <summary>In the order of <see cref="Measure"/>.</summary>
    public static readonly MatchingMeasure[] Measures =
    [
        new Unassigned(),
        new RankSum(),
        new WorstRank(),
        new EnviousStudents(),
        new ClaimingStudents(),
    ];

    /// <summary>Feasibility, then every other property in the order of <see cref="Properties"/>.</summary>
    public static readonly Property[] AllProperties = InOrderOfFlags([Feasible, .. OfMatchings, .. OfMechanisms]);

    /// <summary>The members of the set. Feasibility is implied, and is not among them.</summary>
    public static IEnumerable<Property> Criteria(this Properties set) =>
        AllProperties.Where(property => (set & property.Flag) != 0);

    /// <summary>The property that a single flag stands for.</summary>
    public static Property Criterion(this Properties flag) => AllProperties.First(property => property.Flag == flag);

    public static MatchingMeasure Criterion(this Measure measure) =>
        Enum.IsDefined(measure) ? Measures[(int)measure] : throw new ArgumentOutOfRangeException(nameof(measure));

    private static Property[] InOrderOfFlags(Property[] properties)
    {
        Array.Sort(properties, (left, right) => (int)left.Flag - (int)right.Flag);
        return properties;
    }
}
