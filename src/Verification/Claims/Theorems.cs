using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>A claim, where it is tested, and what theory expects.</summary>
internal sealed record Theorem(Claim Claim, ClaimScope Scope, ClaimStatus Expected);

/// <summary>What the mechanisms declare, and the known results on existence, as claims to test.</summary>
internal static class Theorems
{
    /// <summary>Every expected failure shows by this size, so it is sought that far even when guarantees are tested on less.</summary>
    public const int UsualSize = 3;

    private static IEnumerable<Theorem> Of(Mechanism mechanism, int students, int schools)
    {
        var families = Families(mechanism);
        // A mechanism for constraints may be flawless without them.
        var failing = families.Length > 1 ? families[1..] : families;
        return families
            .SelectMany(family =>
                mechanism
                    .Guarantees.Each()
                    .Select(property =>
                        Expect(ClaimStatus.Holds, Claim.That(mechanism, property), family, students, schools)
                    )
            )
            .Concat(
                failing.SelectMany(family =>
                    mechanism
                        .Declaration.CanFail.Each()
                        .Select(property =>
                            Expect(ClaimStatus.Refuted, Claim.That(mechanism, property), family, students, schools)
                        )
                )
            );
    }

    public static IEnumerable<Theorem> All(int students, int schools) =>
        [
            .. Mechanism.All.SelectMany(mechanism => Of(mechanism, students, schools)),
            Expect(
                ClaimStatus.Refuted,
                Claim.Exists(Properties.Fair | Properties.StronglyNonwasteful),
                ClaimConstraints.Regional,
                students,
                schools
            ),
            Expect(
                ClaimStatus.Refuted,
                Claim.Exists(Properties.Fair | Properties.Nonwasteful),
                ClaimConstraints.Minimum,
                students,
                schools
            ),
        ];

    /// <summary>The markets that the mechanism accepts and that no family of quotas reaches, in words.</summary>
    public static IEnumerable<string> Untested(Mechanism mechanism)
    {
        (ConstraintKinds Kinds, string Words)[] beyond =
        [
            (ConstraintKinds.NestedRegions, "nested regions"),
            (ConstraintKinds.OverlappingRegions, "overlapping regions"),
            (ConstraintKinds.RegionalMinimums, "regional minimums"),
            (ConstraintKinds.RegionalCaps | ConstraintKinds.SchoolMinimums, "regional caps together with minimums"),
        ];
        return beyond.Where(each => mechanism.Declaration.Covers(each.Kinds)).Select(each => each.Words);
    }

    /// <summary>
    /// The verdict on each theorem, in order. One sweep tests all the guarantees of a mechanism in a scope,
    /// and they are swept one by one only if that finds a fault.
    /// </summary>
    public static IEnumerable<(Theorem Theorem, ClaimVerdict Verdict)> Test(
        IEnumerable<Theorem> theorems,
        Func<ClaimSearch, ClaimVerdict> run
    )
    {
        var groups = theorems
            .GroupBy(theorem => (theorem.Claim.Mechanism, theorem.Scope, theorem.Expected))
            .Select(group =>
                (
                    Theorems: group,
                    Joint: group.Key is ({ } mechanism, var scope, ClaimStatus.Holds)
                        ? ClaimSearch.ForOneMachine(
                            Claim.That(
                                mechanism,
                                group.Aggregate(Properties.Feasible, (all, theorem) => all | theorem.Claim.Required)
                            ),
                            scope
                        )
                        : null
                )
            )
            .ToList();
        foreach (var group in groups)
        {
            var joint = group.Joint is null ? null : run(group.Joint);
            foreach (var theorem in group.Theorems)
            {
                yield return (
                    theorem,
                    joint is { Status: not ClaimStatus.Refuted }
                        ? joint
                        : run(ClaimSearch.For(theorem.Claim, theorem.Scope))
                );
            }
        }
    }

    private static ClaimConstraints[] Families(Mechanism mechanism) =>
        [.. Enum.GetValues<ClaimConstraints>().Where(family => mechanism.Declaration.Covers(family.Kinds()))];

    private static Theorem Expect(
        ClaimStatus expected,
        Claim claim,
        ClaimConstraints family,
        int students,
        int schools
    ) =>
        new(
            claim,
            expected == ClaimStatus.Holds
                ? new(students, schools, family)
                : new(Math.Max(students, UsualSize), Math.Max(schools, UsualSize), family),
            expected
        );
}
