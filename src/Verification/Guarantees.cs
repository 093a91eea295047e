using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>Holds a mechanism to its declaration each time it runs.</summary>
internal static class Guarantees
{
    /// <summary>The audit of a mechanism's matching, or an <see cref="InconsistencyException"/> if it breaks a guarantee.</summary>
    public static Audit Audit(Mechanism mechanism, Matching matching)
    {
        var audit = Verification.Audit.Of(matching);
        // Pareto efficiency can need a search, so it is left to check and verify.
        var promised = mechanism.GuaranteesOn(matching.Market) & ~Properties.ParetoEfficient;
        var witnesses = new List<Violation>(audit.Against(promised).Take(1));
        foreach (var property in Checkers.InOrder(promised & ~audit.Settled.BuiltIn))
            property.Check(audit.Placement, witnesses, CancellationToken.None);
        return witnesses is [var witness, ..]
            ? throw new InconsistencyException(
                $"{mechanism.Name} guarantees a matching that is {promised.InWords()}, but {witness}."
            )
            : audit;
    }
}
