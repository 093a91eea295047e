using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>What a piece of reasoning is sound for. Whatever it does not name, it declines.</summary>
internal sealed record Scope(ConstraintKinds Kinds, Properties Properties, IReadOnlyList<Measure> Measures)
{
    /// <summary>Caps and minimums on schools and on regions that nest, with the properties and measures of envy, waste and rank.</summary>
    public static Scope NestedQuotas { get; } =
        new(
            ConstraintKinds.RegionalCaps
                | ConstraintKinds.NestedRegions
                | ConstraintKinds.SchoolMinimums
                | ConstraintKinds.RegionalMinimums,
            Properties.Fair | Properties.Nonwasteful | Properties.StronglyNonwasteful | Properties.EveryoneAssigned,
            [Measure.Unassigned, Measure.RankSum, Measure.EnviousStudents, Measure.ClaimingStudents]
        );

    /// <summary>The same with regions that may overlap.</summary>
    public static Scope AnyRegions { get; } =
        NestedQuotas with
        {
            Kinds = NestedQuotas.Kinds | ConstraintKinds.OverlappingRegions,
        };

    public bool Covers(Goal goal) =>
        (goal.Market.Quotas.Kinds & ~Kinds) == 0
        && Properties.Has(goal.Required)
        && goal.Defined.Count == 0
        && goal.Measures.All(measure => measure.BuiltIn is { } builtIn && Measures.Contains(builtIn));
}
