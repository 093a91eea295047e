using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Runs the checker of each property asked for.</summary>
internal static class Checkers
{
    private static readonly Properties AllFlags = new Demands(BuiltIns.OfMatchings).BuiltIn;

    // Sweeps ask for the same set millions of times. Two threads that race compute the same plan.
    private static readonly MatchingProperty[]?[] Plans = new MatchingProperty[]?[(int)AllFlags + 1];

    /// <summary>Adds the witnesses against feasibility and against those of the demands that concern one matching.</summary>
    public static void Check(
        Placement placement,
        Demands demands,
        List<Violation> found,
        CancellationToken cancellation = default
    ) => Check(placement, InOrder(demands), found, cancellation);

    /// <summary>The same, for a caller that checks many matchings and has put the properties <see cref="InOrder"/> once.</summary>
    public static void Check(
        Placement placement,
        MatchingProperty[] properties,
        List<Violation> found,
        CancellationToken cancellation = default
    )
    {
        var before = found.Count;
        BuiltIns.Feasible.Check(placement, found, cancellation);
        var feasible = found.Count == before;
        foreach (var property in properties)
        {
            if (feasible || !property.NeedsFeasible)
                property.Check(placement, found, cancellation);
        }
    }

    /// <summary>Whether the matching is feasible and has the properties. It stops at the first that fails.</summary>
    /// <param name="placement">The matching.</param>
    /// <param name="properties">From <see cref="InOrder"/>.</param>
    /// <param name="scratch">Overwritten.</param>
    /// <param name="cancellation">Stops a checker that searches.</param>
    public static bool Passes(
        Placement placement,
        MatchingProperty[] properties,
        List<Violation> scratch,
        CancellationToken cancellation = default
    )
    {
        if (!BuiltIns.Feasible.Holds(placement, scratch, cancellation))
            return false;
        foreach (var property in properties)
        {
            if (!property.Holds(placement, scratch, cancellation))
                return false;
        }
        return true;
    }

    /// <summary>The checkers to run beyond feasibility, each once. Callers must not change the array.</summary>
    public static MatchingProperty[] InOrder(Demands demands)
    {
        var builtIn = Plans[(int)(demands.BuiltIn & AllFlags)] ??= Plan(demands.BuiltIn);
        return demands.Defined.Count == 0 ? builtIn : [.. builtIn, .. demands.Defined.OfType<MatchingProperty>()];
    }

    private static MatchingProperty[] Plan(Properties set)
    {
        var asked = Array.FindAll(BuiltIns.OfMatchings, property => set.Has(property.Flag));
        return Array.FindAll(asked, property => !Array.Exists(asked, other => other.AlsoChecks.Has(property.Flag)));
    }
}
