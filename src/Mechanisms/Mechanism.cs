using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>A built-in mechanism. It refuses a market that it cannot match feasibly.</summary>
public abstract class Mechanism : IMechanism
{
    // A run is quick if it takes about as long as reading the lists, or under about a second.
    private const int QuickStepsPerPair = 32;
    private const double QuickSteps = 2e8;

    private protected Mechanism(Declaration declaration) => Declaration = declaration;

    /// <summary>Every built-in mechanism.</summary>
    public static IReadOnlyList<Mechanism> All { get; } =
    [
        new StudentProposingDa(),
        new SchoolProposingDa(),
        new Boston(),
        new ArtificialCapsDa(),
        new FlexibleDa(),
        new ExtendedSeatDa(),
        new MultiStageDa(),
        new SerialDictatorship(),
        new PriorityListDa(),
        new TopTradingCycles(),
        new AdaptiveDa(),
        new CutoffMechanism(),
        new QuotaReductionDa(),
        new EfficiencyAdjustedDa(),
        new QuotaDa(),
        new ReserveDa(),
    ];

    /// <summary>Its short name, such as "fda".</summary>
    public string Name => Declaration.Name;

    /// <summary>What it guarantees on every market that it accepts. Pareto efficiency needs the students' lists to be strict.</summary>
    public Properties Guarantees => Declaration.Guarantees;

    internal Declaration Declaration { get; }

    /// <summary>The mechanism with this short name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Mechanism Named(string name)
    {
        var names = All.Select(mechanism => mechanism.Name);
        return All.FirstOrDefault(mechanism => mechanism.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"unknown mechanism {Words.Quote(name)}.{Spelling.Hint(name, names)} The choices are {Words.List(names)}."
            );
    }

    /// <summary>Whether it accepts the market.</summary>
    public bool Handles(Market market) => Refusal(market) is null;

    /// <summary>Runs with a single lottery and seed 0.</summary>
    /// <exception cref="InputException">It does not handle the market.</exception>
    public Matching Match(Market market) => Run(market).Matching;

    /// <summary>Breaks ties, then runs.</summary>
    /// <exception cref="InputException">It does not handle the market; the message says what does.</exception>
    public Outcome Run(Market market, long seed = 0, TieBreaking tieBreaking = TieBreaking.SingleLottery) =>
        Run(market, seed, tieBreaking, null, CancellationToken.None);

    /// <summary>Its short name.</summary>
    public override string ToString() => Name;

    internal Outcome Run(
        Market market,
        long seed,
        TieBreaking tieBreaking,
        Trace? trace,
        CancellationToken cancellation = default
    )
    {
        if (Refusal(market) is { } refusal)
        {
            var others = All.Where(other => other.Handles(market)).Select(other => other.Name).ToList();
            var advice =
                others.Count > 0
                    ? $"Use {Words.List(others, "or")}, or solve."
                    : "No mechanism takes this market as it is; solve does.";
            throw new InputException($"{refusal} {advice}");
        }
        var breaker = new TieBreaker(market, Declaration.Reads, tieBreaking, seed);
        return new Outcome(
            new Matching(market, Assign(breaker.Strict(), trace, cancellation)),
            breaker.HasTies && tieBreaking != TieBreaking.AsListed
        );
    }

    /// <summary>Why it does not accept the market, as sentences, or null if it does.</summary>
    internal string? Refusal(Market market)
    {
        var kinds = market.Quotas.Kinds & ~ConstraintKinds.FixedStudents;
        if (!Declaration.Covers(kinds))
            return $"{Name} does not handle a market with {Declaration.InWords(kinds)}; it handles {Declaration.HandlesInWords}.";
        var obstacle = Preconditions.Obstacle(market, Obstacle);
        return obstacle is null ? null : $"{Name} cannot promise a feasible matching: {obstacle}";
    }

    /// <summary>False if deciding on the market, or running, may cost far more than reading its lists. Ask this first.</summary>
    internal bool IsQuickOn(Market market)
    {
        var steps = StepsPerPair(market);
        return steps <= QuickStepsPerPair || (double)steps * market.PairPriority.Length <= QuickSteps;
    }

    /// <summary>Its guarantees about one matching of this market. Breaking a student's tie can cost Pareto efficiency.</summary>
    internal Properties GuaranteesOn(Market market) =>
        Guarantees & ~Vocabulary.OfMechanismsOnly & ~(market.Preferences.HasTies ? Properties.ParetoEfficient : 0);

    /// <summary>Each student's school, for a market that it accepts and in which the lists it reads are strict.</summary>
    internal int[] Assign(Market market, Trace? trace, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!market.Roster.HasFixed)
            return AssignFree(market, trace, cancellation);
        var free = market.Free!;
        trace?.Students = free.Students;
        return free.Lift(AssignFree(free.Market, trace, cancellation));
    }

    /// <summary>The same for a market without fixed students. Only a run that may not be quick needs to heed the token.</summary>
    private protected abstract int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation);

    /// <summary>Roughly the most work that one listed pair can cause.</summary>
    private protected virtual long StepsPerPair(Market market) => 1 + market.Quotas.Ceilings.Length;

    /// <summary>A further reason to refuse a market whose constraints it handles, and which has no fixed students.</summary>
    private protected virtual string? Obstacle(Market market) => null;
}
