using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The renamings under which a claim keeps its truth, so that one market can stand for several.</summary>
/// <param name="OfStudents">Whether the students may be renamed.</param>
/// <param name="OfSchools">Whether the schools may be.</param>
internal readonly record struct Symmetries(bool OfStudents, bool OfSchools)
{
    // No quota of these kinds tells one student from another.
    private const ConstraintKinds BlindToStudents = ConstraintKinds.RegionalCaps | ConstraintKinds.SchoolMinimums;

    // Of these kinds, QuotaChoice.Shape describes everything up to the schools' names.
    private const ConstraintKinds WithShape = ConstraintKinds.RegionalCaps | ConstraintKinds.SchoolMinimums;

    public static Symmetries Of(Claim claim, ClaimScope scope)
    {
        var kinds = scope.Constraints.Kinds();
        return new(
            OfStudents: !claim.IsOpaque && (kinds & ~BlindToStudents) == 0,
            OfSchools: !claim.Reads.HasFlag(Reads.SchoolOrder) && (kinds & ~WithShape) == 0
        );
    }
}
