using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>What a mechanism says of itself. Help, refusals, compare and theorems all read this.</summary>
/// <param name="Name">As typed on the command line.</param>
/// <param name="Title">Its name in the literature.</param>
/// <param name="Handles">Alternatives: a market's constraints must lie within one. Capacities and fixed students are always handled.</param>
/// <param name="Guarantees">On every market with strict lists that it accepts.</param>
/// <param name="CanFail">Properties that it is known to fail on some market.</param>
/// <param name="Reads">What its outcome depends on.</param>
internal sealed record Declaration(
    string Name,
    string Title,
    ConstraintKinds[] Handles,
    Properties Guarantees,
    Properties CanFail,
    Reads Reads
)
{
    /// <summary>Shipped definitions that it guarantees too, spelt as on the command line.</summary>
    public string[] AlsoGuarantees { get; init; } = [];

    /// <summary>Shipped definitions that it is known to fail on some market.</summary>
    public string[] AlsoCanFail { get; init; } = [];

    /// <summary>"disjoint regional caps, or school minimums"</summary>
    public string HandlesInWords =>
        Handles.Length == 0 ? InWords(ConstraintKinds.None) : string.Join(", or ", Handles.Select(InWords));

    public static string InWords(ConstraintKinds kinds)
    {
        var shape =
            kinds.HasFlag(ConstraintKinds.OverlappingRegions) ? "overlapping"
            : kinds.HasFlag(ConstraintKinds.NestedRegions) ? "nested"
            : "disjoint";
        var scope = kinds.HasFlag(ConstraintKinds.TypedGroups) ? "" : " at single schools";
        (ConstraintKinds Kind, string Words)[] parts =
        [
            (ConstraintKinds.RegionalCaps, $"{shape} regional caps"),
            (ConstraintKinds.RegionalMinimums, $"{shape} regional minimums"),
            (ConstraintKinds.SchoolMinimums, "school minimums"),
            (ConstraintKinds.ClosableSchools, "schools that may close"),
            (ConstraintKinds.TypeCaps, $"caps by type{scope}"),
            (ConstraintKinds.TypeMinimums, $"minimums by type{scope}"),
            (ConstraintKinds.Ceilings, "ceilings"),
            (ConstraintKinds.Ratio, "a ratio"),
            (ConstraintKinds.FixedStudents, "fixed students"),
        ];
        return Words.List(
            parts.Where(part => kinds.HasFlag(part.Kind)).Select(part => part.Words).DefaultIfEmpty("capacities only")
        );
    }

    public bool Covers(ConstraintKinds kinds)
    {
        kinds &= ~ConstraintKinds.FixedStudents;
        foreach (var handled in Handles)
        {
            if ((kinds & ~handled) == 0)
                return true;
        }
        return kinds == ConstraintKinds.None;
    }
}
