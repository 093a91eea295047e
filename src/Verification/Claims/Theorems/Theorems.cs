using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>A claim, where it is tested, and what theory expects.</summary>
internal sealed record Theorem(Claim Claim, ClaimScope Scope, ClaimStatus Expected)
{
    /// <summary>An expected failure is sought this far even when guarantees are tested on less, and then with one more student.</summary>
    public const int UsualSize = 3;

    /// <summary>Who published it. Null for what a mechanism declares.</summary>
    public string? Source { get; init; }

    public static Theorem Expecting(ClaimStatus expected, Claim claim, ClaimScope scope)
    {
        var sought = scope with
        {
            Students = Math.Max(scope.Students, UsualSize),
            Schools = Math.Max(scope.Schools, UsualSize),
        };
        return new(claim, expected == ClaimStatus.Holds ? scope : sought, expected);
    }
}

/// <summary>What the mechanisms declare, and the published results, as claims to test.</summary>
internal static class Theorems
{
    /// <exception cref="InputException">The size is beyond reach even with capacities only.</exception>
    public static List<Theorem> All(int students, int schools)
    {
        ClaimSearch.ForOneMachine(Claim.Exists(Properties.Fair), new(students, schools));
        return
        [
            .. Mechanism.All.SelectMany(mechanism => DeclaredBy(mechanism, students, schools)),
            .. Literature.All(students, schools),
        ];
    }

    /// <summary>The markets that the mechanism accepts and that none of its scopes reaches, in words.</summary>
    public static IEnumerable<string> Untested(Mechanism mechanism)
    {
        (ConstraintKinds Kinds, string Words)[] beyond =
        [
            (ConstraintKinds.OverlappingRegions, "overlapping regions of more than two schools"),
            (ConstraintKinds.RegionalCaps | ConstraintKinds.Ceilings, "regional caps together with ceilings"),
            (ConstraintKinds.TypedGroups, "caps by type on several schools"),
        ];
        return beyond.Where(each => mechanism.Declaration.Covers(each.Kinds)).Select(each => each.Words);
    }

    /// <summary>
    /// The verdict on each theorem, in order, with the scope in which it was really tested. One sweep tests all that is
    /// expected to hold of a mechanism in a scope, and the parts are swept one by one only if that finds a fault.
    /// </summary>
    public static IEnumerable<(Theorem Theorem, ClaimVerdict Verdict)> Test(
        IReadOnlyList<Theorem> theorems,
        Func<ClaimSearch, ClaimVerdict> run,
        CancellationToken cancellation = default
    )
    {
        (ClaimScope Scope, ClaimVerdict Verdict) Sweep(Claim claim, ClaimScope scope)
        {
            if (cancellation.IsCancellationRequested)
                return (scope, new(ClaimStatus.Unknown, Coverage.Nothing));
            var search = WithinReach(claim, scope);
            return (search.Scope, run(search));
        }

        var groups = theorems.Where(CanJoin).ToLookup(theorem => (theorem.Claim.Mechanism!, theorem.Scope));
        var joint = groups.ToDictionary(
            group => group.Key,
            group => new Lazy<(ClaimScope, ClaimVerdict Verdict)>(() => Sweep(Joined(group), group.Key.Scope))
        );
        foreach (var theorem in theorems)
        {
            var shared = CanJoin(theorem) ? joint[(theorem.Claim.Mechanism!, theorem.Scope)] : null;
            var (scope, verdict) = shared is { Value.Verdict.Status: not ClaimStatus.Refuted }
                ? shared.Value
                : Sweep(theorem.Claim, theorem.Scope);
            if (theorem.Expected == ClaimStatus.Refuted && verdict.Status == ClaimStatus.Holds)
                (scope, verdict) = Sweep(theorem.Claim, scope with { Students = scope.Students + 1 });
            yield return (theorem with { Scope = scope }, verdict);
        }
    }

    private static bool CanJoin(Theorem theorem) =>
        theorem is { Expected: ClaimStatus.Holds, Claim: { Kind: ClaimKind.Mechanism, Premises.Count: 0 } };

    private static Claim Joined(IEnumerable<Theorem> theorems) =>
        Claim.That(
            theorems.First().Claim.Mechanism!,
            new Demands(theorems.SelectMany(theorem => theorem.Claim.Required.All))
        );

    // Some scopes grow much faster than others, so a size that suits most is cut down for the rest.
    private static ClaimSearch WithinReach(Claim claim, ClaimScope scope)
    {
        try
        {
            return ClaimSearch.ForOneMachine(claim, scope);
        }
        catch (InputException) when (Math.Max(scope.Students, scope.Schools) > Theorem.UsualSize)
        {
            var smaller =
                scope.Students > scope.Schools
                    ? scope with
                    {
                        Students = scope.Students - 1,
                    }
                    : scope with
                    {
                        Schools = scope.Schools - 1,
                    };
            return WithinReach(claim, smaller);
        }
    }

    private static IEnumerable<Theorem> DeclaredBy(Mechanism mechanism, int students, int schools)
    {
        var declared = mechanism.Declaration;
        IEnumerable<Theorem> Each(
            ClaimStatus expected,
            IEnumerable<ClaimScope> scopes,
            Properties builtIn,
            string[] defined
        ) =>
            scopes.SelectMany(
                _ => builtIn.Criteria().Concat(defined.SelectMany(name => Catalog.Standard.Require(name).All)),
                (scope, property) => Theorem.Expecting(expected, Claim.That(mechanism, new Demands([property])), scope)
            );

        var handled = Enum.GetValues<ClaimConstraints>()
            .Select(constraints => new ClaimScope(students, schools, constraints))
            .Where(scope => Refusals.Of(mechanism, scope) is null)
            .ToList();

        // A mechanism for constraints may be flawless without them.
        var own = handled.FindAll(scope => scope.Family.Kinds != ConstraintKinds.None);
        if (own.Count == 0)
        {
            own =
            [
                declared.Reads.HasFlag(Reads.Types) ? new(students, schools, ClaimConstraints.Reserves) : handled[0],
            ];
        }

        return Each(ClaimStatus.Holds, handled, declared.Guarantees, declared.AlsoGuarantees)
            .Concat(Each(ClaimStatus.Refuted, own, declared.CanFail, declared.AlsoCanFail));
    }
}
