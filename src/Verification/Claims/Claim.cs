using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>A statement about every market, which a search can refute.</summary>
public sealed class Claim
{
    private Claim(IMechanism? mechanism, Properties required) => (Mechanism, Required) = (mechanism, required);

    /// <summary>Null when the claim is that a matching exists.</summary>
    internal IMechanism? Mechanism { get; }

    internal Properties Required { get; }

    /// <summary>Decides existence in a market too large for brute force. The solver lies above this project, so the caller supplies it.</summary>
    internal Func<Market, CancellationToken, bool>? Solver { get; private init; }

    internal Properties OfMatching => Required & ~Vocabulary.OfMechanismsOnly;

    /// <summary>Whether nothing is known of the mechanism, so that even the students' names may matter.</summary>
    internal bool IsOpaque => Mechanism is not (null or Mechanisms.Mechanism);

    /// <summary>What the truth of the claim in one market can depend on. The definitions ignore names and the order of schools.</summary>
    internal Reads Reads => ReadByMechanism | new Demands(Required).Reads;

    private Reads ReadByMechanism =>
        Mechanism switch
        {
            null => Reads.None,
            Mechanism builtIn => builtIn.Declaration.Reads,
            _ => Reads.WholePriorities | Reads.MasterList | Reads.SchoolOrder,
        };

    /// <summary>The claim that the mechanism always gives a feasible matching and has the properties.</summary>
    public static Claim That(IMechanism mechanism, Properties has)
    {
        ArgumentNullException.ThrowIfNull(mechanism);
        return new(mechanism, has);
    }

    /// <summary>The claim that every market has a feasible matching with the properties.</summary>
    /// <exception cref="InputException">One of them is a property of mechanisms.</exception>
    public static Claim Exists(Properties properties) =>
        (properties & Vocabulary.OfMechanismsOnly) is not 0 and var wrong
            ? throw new InputException(
                $"{wrong.Names().First()} is a property of a mechanism, not of one matching. Ask prove whether any mechanism has it."
            )
            : new(null, properties);

    /// <summary>Searches the scope on all cores, smallest markets first. The result does not depend on the number of cores.</summary>
    /// <param name="scope">The markets to try.</param>
    /// <param name="progress">Gets the share of the work that is done, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the search, with <see cref="ClaimStatus.Unknown"/> unless the claim is refuted by then.</param>
    /// <exception cref="InputException">The scope is too large to exhaust, or holds markets that a built-in mechanism refuses.</exception>
    /// <exception cref="MechanismException">The mechanism threw, or gave no matching of a market.</exception>
    public ClaimVerdict Verify(
        ClaimScope scope,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => ClaimSearch.ForOneMachine(this, scope).RunAll(progress, cancellationToken);

    /// <summary>The claim as a clause: "fda is fair and nonwasteful".</summary>
    public override string ToString() =>
        Mechanism is null
            ? $"every market has a matching that is {Required.InWords()}"
            : $"{(IsOpaque ? "the mechanism" : Mechanism)} is {Required.InWords()}";

    internal Claim With(Func<Market, CancellationToken, bool> solver) => new(Mechanism, Required) { Solver = solver };

    /// <summary>A market that a mechanism refuses says nothing about the claim, so no search may pass over one.</summary>
    internal void ThrowIfRefused(Market market)
    {
        if (Mechanism is Mechanism builtIn && builtIn.Refusal(market) is { } refusal)
            throw new InputException(refusal);
    }

    /// <summary>Each student's school under the mechanism, in a market that it accepts.</summary>
    internal int[] OutcomeOf(Market market)
    {
        if (Mechanism is Mechanism builtIn)
            return builtIn.Assign(market, null);
        Matching? matching;
        try
        {
            matching = Mechanism!.Match(market);
        }
        catch (Exception error) when (error is not (MechanismException or OperationCanceledException))
        {
            throw new MechanismException($"the mechanism threw {error.GetType().Name}: {error.Message}", market, error);
        }
        return matching?.Market == market
            ? matching.SchoolIndex
            : throw new MechanismException(
                "the mechanism did not return a matching of the market it was given.",
                market
            );
    }
}
