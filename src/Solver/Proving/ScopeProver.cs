using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Whether some mechanism has the properties under all quotas of a scope, up to its size.</summary>
/// <param name="Status">Impossible if there is none under some quotas.</param>
/// <param name="Completed">The sizes at which one exists under all quotas.</param>
/// <param name="Tried">How many choices of quotas were decided.</param>
/// <param name="Failed">The first quotas under which none exists; if unknown, those that were left open.</param>
internal sealed record ScopeProof(
    Possibility Status,
    IReadOnlyList<string> Completed,
    long Tried,
    (ProfileSpace Space, ProofResult Result)? Failed = null
)
{
    /// <summary>Whether every smaller size, and all simpler quotas, are known to have a mechanism.</summary>
    public bool IsSmallest { get; init; }

    /// <summary>In how many of the profiles that were checked the given statements hold.</summary>
    public long GivenCount { get; init; }
}

/// <summary>Looks for the smallest size, and there for the simplest quotas, under which no mechanism has the properties.</summary>
internal static class ScopeProver
{
    public static ScopeProof Prove(
        Demands required,
        ClaimScope scope,
        Demands given,
        Action<string>? progress,
        CancellationToken cancellation
    )
    {
        ProfileSpace.CheckSize(scope.Students, scope.Schools, scope.Partial);
        List<string> completed = [];
        long tried = 0;
        long givenCount = 0;
        (ProfileSpace, ProofResult)? open = null;
        foreach (var size in scope.SmallestFirst())
        {
            var isComplete = true;
            foreach (var quotas in QuotasAt(size, required.And(given)))
            {
                progress?.Invoke($"{size.Size}: {Words.Count(tried, "choice")} of quotas settled");
                var space = new ProfileSpace(required, (size.Students, size.Schools), quotas, scope.Partial, given);
                var result = new Prover(space, null, cancellation).Prove(tryKnown: space.Axioms.Length > 0);
                if (result.Status == Possibility.Impossible)
                    return new(result.Status, completed, tried + 1, (space, result)) { IsSmallest = open is null };
                if (result.Status == Possibility.Possible)
                {
                    tried++;
                    givenCount += result.GivenCount ?? 0;
                    continue;
                }

                // Other quotas may still hold a contradiction that fits.
                if (!result.TooLarge)
                    return new(Possibility.Unknown, completed, tried, (space, result));
                open ??= (space, result);
                isComplete = false;
            }
            if (isComplete)
                completed.Add(size.Size);
        }
        return new(open is null ? Possibility.Possible : Possibility.Unknown, completed, tried, open)
        {
            GivenCount = givenCount,
        };
    }

    // Quotas stand for their renamings only if nothing depends on an order of the students or the schools.
    private static IEnumerable<Market> QuotasAt(ClaimScope size, Demands asked)
    {
        var ignoresNames =
            (asked.Reads & (Reads.MasterList | Reads.SchoolOrder)) == 0
            && asked.Defined.All(each =>
                each.Definition!.Footprint is { SymmetricInStudents: true, SymmetricInSchools: true }
            );
        return ScopeQuotas.SimplestFirst(size.Constraints, size.Students, size.Schools, upToRenaming: ignoresNames);
    }
}
