using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The renamings under which a claim keeps its truth and a scope its markets, so that one market can stand for several.</summary>
/// <param name="WithinTypes">Whether students of one type may be renamed.</param>
/// <param name="AcrossTypes">Whether all students may be, taking their types with them.</param>
/// <param name="OfSchools">Whether the schools may be, taking their quotas with them.</param>
internal readonly record struct Symmetries(bool WithinTypes, bool AcrossTypes, bool OfSchools)
{
    // Quotas of these kinds tell students apart by type at most, and QuotaChoice.OfSchools renames all of them.
    private const ConstraintKinds Renamable =
        ConstraintKinds.Classic
        | ConstraintKinds.ClosableSchools
        | ConstraintKinds.TypeQuotas
        | ConstraintKinds.Ceilings
        | ConstraintKinds.Ratio;

    public static Symmetries Of(Claim claim, ClaimScope scope)
    {
        if ((scope.Family.Kinds & ~Renamable) != 0)
            return default;
        var footprints = claim.Definitions.Select(definition => definition.Footprint).ToList();
        var ofStudents =
            (!claim.IsOpaque || claim.Assumed.HasFlag(Ignored.StudentNames))
            && footprints.TrueForAll(footprint => footprint.SymmetricInStudents);
        var ofSchools =
            !claim.Reads.HasFlag(Reads.SchoolOrder) && footprints.TrueForAll(footprint => footprint.SymmetricInSchools);

        // A user's quotas and types stay where they are.
        return new(
            WithinTypes: ofStudents,
            AcrossTypes: ofStudents && scope.Quotas?.Roster.HasTypes != true,
            OfSchools: ofSchools && scope.Quotas is null
        );
    }
}
