using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>What a user's mechanism may be assumed to ignore. Each lets one market stand for many.</summary>
[Flags]
public enum Ignored
{
    /// <summary>Nothing is assumed.</summary>
    None = 0,

    /// <summary>Renaming or reordering the students changes the outcome only by that renaming.</summary>
    StudentNames = 1,

    /// <summary>Likewise for the schools and the regions.</summary>
    SchoolOrder = 2,

    /// <summary>It does not read the master list, so the markets need have none.</summary>
    MasterList = 4,
}

internal enum ClaimKind
{
    Mechanism,
    Existence,
    Statement,
}

/// <summary>A statement about every market, which a search can refute.</summary>
public sealed class Claim
{
    private Claim(ClaimKind kind, IMechanism? mechanism, Demands required)
    {
        if (required.All.FirstOrDefault(property => !Suits(kind, property)) is { } wrong)
            throw new InputException(Misuse(kind, wrong));
        Kind = kind;
        Mechanism = mechanism;
        Required = required;
        OfMatching = Checkers.InOrder(required);
        OfMarket = [.. required.Defined.Where(property => property is not MatchingProperty)];
        Truthful = required.BuiltIn.Truthful();
    }

    internal ClaimKind Kind { get; }

    /// <summary>Null unless the claim is about one.</summary>
    internal IMechanism? Mechanism { get; }

    internal Demands Required { get; }

    /// <summary>The checkers of the required properties of one matching.</summary>
    internal MatchingProperty[] OfMatching { get; }

    /// <summary>The required axioms, or statements.</summary>
    internal Property[] OfMarket { get; }

    /// <summary>The sides that must not gain by lying.</summary>
    internal Side[] Truthful { get; }

    /// <summary>Statements. A market in which one is false is passed over.</summary>
    internal IReadOnlyList<Property> Premises { get; private set; } = [];

    internal Ignored Assumed { get; private set; }

    /// <summary>Decides existence in a market too large for brute force. The solver lies above this project, so the caller supplies it.</summary>
    internal Func<Market, CancellationToken, bool>? Solver { get; private set; }

    internal IEnumerable<Definition> Definitions =>
        Required.Defined.Concat(Premises).Select(property => property.Definition!);

    /// <summary>The built-in mechanisms that it runs: the one under test, and those that its definitions name.</summary>
    internal IEnumerable<Mechanism> BuiltInMechanisms =>
        new[] { Mechanism }
            .OfType<Mechanism>()
            .Union(Definitions.SelectMany(definition => definition.Footprint.Mechanisms));

    /// <summary>Whether the mechanism is a user's, of which nothing is known but what is <see cref="Assumed"/>.</summary>
    internal bool IsOpaque => Mechanism is not (null or Mechanisms.Mechanism);

    /// <summary>Whether the claim speaks of one-to-one markets only.</summary>
    internal bool IsOneToOne => Required == Properties.SchoolStrategyproof;

    /// <summary>What its truth in one market can depend on. The schools' lies are left out, since they get a pass of their own.</summary>
    internal Reads Reads => ReadByMechanism | Required.Without(Properties.SchoolStrategyproof).And(new(Premises)).Reads;

    private Reads ReadByMechanism =>
        Mechanism switch
        {
            null => Reads.None,
            Mechanism builtIn => builtIn.Declaration.Reads,
            _ => Reads.WholePriorities
                | (Assumed.HasFlag(Ignored.MasterList) ? Reads.None : Reads.MasterList)
                | (Assumed.HasFlag(Ignored.SchoolOrder) ? Reads.None : Reads.SchoolOrder),
        };

    /// <summary>The claim that the mechanism always gives a feasible matching and has the properties.</summary>
    public static Claim That(IMechanism mechanism, Properties has) => That(mechanism, new Demands(has));

    /// <summary>The claim that every market has a feasible matching with the properties.</summary>
    /// <exception cref="InputException">One of them is a property of mechanisms.</exception>
    public static Claim Exists(Properties properties) => Exists(new Demands(properties));

    /// <summary>The claim that the statements are true of every market.</summary>
    /// <exception cref="InputException">One of them is not a statement.</exception>
    public static Claim InEveryMarket(params Definition[] statements) => InEveryMarket(statements.ToDemands());

    /// <summary>This claim, with further properties, axioms or statements required.</summary>
    /// <exception cref="InputException">One of them is of a kind that this claim cannot have.</exception>
    public Claim And(params Definition[] definitions) =>
        new(Kind, Mechanism, Required.And(definitions.ToDemands())) { Premises = Premises, Assumed = Assumed };

    /// <summary>This claim, about only the markets of which the statements are true.</summary>
    /// <exception cref="InputException">One of them is not a statement.</exception>
    public Claim Given(params Definition[] statements) => Given(statements.ToDemands().All);

    /// <summary>This claim about a mechanism of your own, on the assumption that it ignores these. Nothing checks that it does.</summary>
    /// <exception cref="InputException">The claim is not about a mechanism of your own.</exception>
    public Claim Assuming(Ignored ignored) =>
        IsOpaque || ignored == Ignored.None
            ? Changed(copy => copy.Assumed |= ignored)
            : throw new InputException("only a mechanism of your own needs assumptions about what it ignores.");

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
    public override string ToString()
    {
        var subject = Kind switch
        {
            ClaimKind.Existence => "every market has a matching that",
            ClaimKind.Statement => "every market",
            _ => IsOpaque ? "the mechanism" : Mechanism!.ToString(),
        };
        var premises = Premises.Count == 0 ? "" : $", given {new Demands(Premises).InWords()}";
        return $"{subject} {Predicate()}{premises}";
    }

    internal static Claim That(IMechanism mechanism, Demands has)
    {
        ArgumentNullException.ThrowIfNull(mechanism);
        return new(ClaimKind.Mechanism, mechanism, has);
    }

    internal static Claim Exists(Demands properties) => new(ClaimKind.Existence, null, properties);

    internal static Claim InEveryMarket(Demands statements) =>
        statements.IsEmpty
            ? throw new InputException("name a statement about a market to test.")
            : new(ClaimKind.Statement, null, statements);

    internal Claim Given(IEnumerable<Property> statements) =>
        statements.FirstOrDefault(statement => statement is not MarketStatement) is { } wrong
            ? throw new InputException($"{wrong.Name} is not a statement about a market, so it cannot be given.")
            : Changed(copy => copy.Premises = [.. Premises.Union(statements)]);

    internal Claim With(Func<Market, CancellationToken, bool> solver) => Changed(copy => copy.Solver = solver);

    /// <summary>"is fair and satisfies no-vacant-school"</summary>
    internal string Predicate()
    {
        var builtIn = $"is {new Demands(Required.BuiltIn).InWords()}";
        var defined = $"satisfies {new Demands(Required.Defined).InWords()}";
        return Required.Defined.Count == 0 ? builtIn
            : Required.BuiltIn == Properties.Feasible ? defined
            : $"{builtIn} and {defined}";
    }

    /// <summary>The order within a tie matters to a built-in mechanism, and to a definition that changes a list.</summary>
    internal TieListing TieListing(ClaimScope scope) =>
        !scope.Ties ? Verification.TieListing.None
        : BuiltInMechanisms.Any() || Definitions.Any(ChangesLists) ? Verification.TieListing.EveryOrder
        : Verification.TieListing.Once;

    internal static bool ChangesLists(Definition definition) =>
        definition.Footprint.Uses(Op.Lies) || definition.Footprint.Uses(Op.Promotions);

    /// <summary>Each student's school under the mechanism.</summary>
    /// <exception cref="InputException">It is built in and refuses the market, which no search may pass over.</exception>
    internal int[] OutcomeOf(Market market)
    {
        if (Mechanism is Mechanism builtIn)
        {
            if (builtIn.Refusal(market) is { } refusal)
                throw new InputException(refusal);
            return builtIn.Assign(WithTiesBroken(market), null);
        }

        Matching? matching;
        try
        {
            matching = Mechanism!.Match(market);
        }
        catch (Exception error) when (error is not (MechanismException or OperationCanceledException))
        {
            throw MechanismException.Threw(error, market);
        }

        return matching?.Market == market
            ? matching.SchoolIndex
            : throw new MechanismException(
                "the mechanism did not return a matching of the market it was given.",
                market
            );
    }

    private static Market WithTiesBroken(Market market) =>
        market.SchoolLists.Own.HasTies
            ? new TieBreaker(market, Reads.Priorities, TieBreaking.AsListed, 0).Strict()
            : market;

    private static bool Suits(ClaimKind kind, Property property) =>
        kind switch
        {
            ClaimKind.Mechanism => property is not MarketStatement,
            ClaimKind.Existence => property is MatchingProperty,
            _ => property is MarketStatement,
        };

    private static string Misuse(ClaimKind kind, Property wrong) =>
        wrong is MarketStatement
            ? $"{wrong.Name} is a statement about a market. Test it with --statement, or assume it with --given."
        : kind == ClaimKind.Statement
            ? $"{wrong.Name} is not a statement about a market. Test it with --mechanism{(wrong is MatchingProperty ? " or --exists" : "")}."
        : $"{wrong.Name} is a property of a mechanism, not of one matching. Ask prove whether any mechanism has it.";

    private Claim Changed(Action<Claim> change)
    {
        var copy = (Claim)MemberwiseClone();
        change(copy);
        return copy;
    }
}
