using System.Collections.Concurrent;
using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A matching checked against the definitions, with its measures and a witness for every failure.</summary>
public sealed class Audit
{
    internal const Properties AlwaysChecked = Properties.Fair | Properties.Nonwasteful | Properties.StronglyNonwasteful;

    private readonly List<Violation> violations = [];
    private readonly long[] builtInValues;
    private ConcurrentDictionary<MatchingMeasure, long>? definedValues;

    private Audit(Matching matching, Demands also, CancellationToken cancellation)
    {
        Matching = matching;
        Placement = new Placement(matching.Market, matching.SchoolIndex);
        BuiltIns.Feasible.Check(Placement, violations, cancellation);
        Feasible = violations.Count == 0;
        var asked = also.And(AlwaysChecked);
        foreach (var property in Checkers.InOrder(asked))
        {
            if (!TryCheck(property, cancellation))
                Unsettled = Unsettled.And(new Demands([property]));
        }
        Settled = asked.Without(Unsettled);
        builtInValues = Array.ConvertAll(BuiltIns.Measures, measure => measure.Evaluate(this, cancellation));
    }

    /// <summary>The matching checked.</summary>
    public Matching Matching { get; }

    /// <summary>Whether every pair is acceptable and every quota holds.</summary>
    public bool Feasible { get; }

    /// <summary>Whether no student has justified envy.</summary>
    public bool Fair => EnviousStudents == 0;

    /// <summary>Whether no student can claim a free seat.</summary>
    public bool Nonwasteful => !AgainstOnly(Properties.Nonwasteful).Any();

    /// <summary>Whether no student can be moved alone to a school she prefers.</summary>
    public bool StronglyNonwasteful => ClaimingStudents == 0;

    /// <inheritdoc cref="Measure.Unassigned"/>
    public int Unassigned => (int)ValueOf(Measure.Unassigned);

    /// <inheritdoc cref="Measure.RankSum"/>
    public long RankSum => ValueOf(Measure.RankSum);

    /// <inheritdoc cref="Measure.WorstRank"/>
    public int WorstRank => (int)ValueOf(Measure.WorstRank);

    /// <inheritdoc cref="Measure.EnviousStudents"/>
    public int EnviousStudents => (int)ValueOf(Measure.EnviousStudents);

    /// <inheritdoc cref="Measure.ClaimingStudents"/>
    public int ClaimingStudents => (int)ValueOf(Measure.ClaimingStudents);

    /// <summary>The witnesses: at most one for each student and built-in kind, and up to 1,000 for each definition.</summary>
    public IReadOnlyList<Violation> Violations => violations;

    /// <summary>Asked for and not settled: Pareto efficiency, if the matching is infeasible or the search was cancelled.</summary>
    public Properties Undecided => Unsettled.BuiltIn;

    /// <summary>The properties that are known to hold or to fail.</summary>
    internal Demands Settled { get; }

    /// <summary>The properties asked for whose check was cancelled, or that an infeasible matching leaves open.</summary>
    internal Demands Unsettled { get; }

    internal Placement Placement { get; }

    /// <summary>Checks feasibility, fairness, both kinds of nonwastefulness, and the properties in <paramref name="also"/>.</summary>
    /// <remarks>Pareto efficiency takes a search under overlapping regions and the other quotas that are no flow. Cancelling it leaves the property <see cref="Undecided"/>.</remarks>
    /// <exception cref="InputException">One of them is a property of mechanisms.</exception>
    public static Audit Of(
        Matching matching,
        Properties also = Properties.Feasible,
        CancellationToken cancellationToken = default
    ) => Of(matching, new Demands(also), cancellationToken);

    /// <summary>Whether the matching is feasible and is shown to have all these properties. Those not asked for before are checked now.</summary>
    public bool Satisfies(Properties properties) => Satisfies(new Demands(properties));

    /// <summary>The value of a measure.</summary>
    public long ValueOf(Measure measure) => ValueOf(measure.Criterion());

    /// <summary>Like <see cref="Of(Matching, Properties, CancellationToken)"/>, and also checks these defined properties, whose witnesses join <see cref="Violations"/>.</summary>
    /// <exception cref="InputException">One is not a property of a matching, or evaluating it fails, as on a division by zero.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before they were all evaluated.</exception>
    public static Audit WithDefinitions(
        Matching matching,
        IEnumerable<Definition> definitions,
        Properties also = Properties.Feasible,
        CancellationToken cancellationToken = default
    )
    {
        var audit = Of(matching, definitions.ToDemands().And(also), cancellationToken);
        return audit.Unsettled.Defined.Count == 0 ? audit : throw new OperationCanceledException(cancellationToken);
    }

    /// <summary>Whether the matching is feasible and has the defined property. It is checked now if it was not before.</summary>
    /// <exception cref="InputException">It is not a property of a matching, or evaluating it fails.</exception>
    /// <exception cref="OperationCanceledException">The evaluation was cancelled.</exception>
    public bool Satisfies(Definition property, CancellationToken cancellationToken = default) =>
        Holds(new Demands([property.Criterion().AsProperty()]), cancellationToken)
        ?? throw new OperationCanceledException(cancellationToken);

    /// <summary>The value of a defined measure.</summary>
    /// <exception cref="InputException">It is not a measure, or evaluating it fails.</exception>
    /// <exception cref="OperationCanceledException">The evaluation was cancelled.</exception>
    public long ValueOf(Definition measure, CancellationToken cancellationToken = default) =>
        ValueOf(measure.Criterion().AsMeasure(), cancellationToken);

    internal static Audit Of(Matching matching, Demands also, CancellationToken cancellation = default)
    {
        if (also.All.FirstOrDefault(property => property is not MatchingProperty) is { } wrong)
        {
            throw new InputException(
                $"{wrong.Name} is {wrong.KindInWords}, not {(wrong is MechanismProperty ? "of" : "a property of")} one matching. Test it with verify."
            );
        }

        return new Audit(matching, also, cancellation);
    }

    /// <summary>False also when a check is cancelled. A caller that must tell the two apart asks <see cref="Holds"/>.</summary>
    internal bool Satisfies(Demands demands, CancellationToken cancellation = default) =>
        Holds(demands, cancellation) == true;

    /// <summary>Whether the matching is feasible and has the properties, or null if a check was cancelled.</summary>
    internal bool? Holds(Demands demands, CancellationToken cancellation = default)
    {
        if (Against(demands).Any())
            return false;
        var open = demands.Without(Settled);
        if (open.IsEmpty)
            return true;
        return Unsettled.Has(open) ? null : Of(Matching, open, cancellation).Holds(open, cancellation);
    }

    /// <exception cref="OperationCanceledException">A defined measure was stopped.</exception>
    internal long ValueOf(MatchingMeasure measure, CancellationToken cancellation = default)
    {
        if (measure.BuiltIn is { } builtIn)
            return builtInValues[(int)builtIn];
        var known = LazyInitializer.EnsureInitialized(ref definedValues);
        return known.GetOrAdd(measure, _ => measure.Evaluate(this, cancellation));
    }

    /// <summary>The witnesses against feasibility and against those of the properties that were checked.</summary>
    internal IEnumerable<Violation> Against(Demands demands)
    {
        MatchingProperty[] properties = [BuiltIns.Feasible, .. Checkers.InOrder(demands)];
        return violations.Where(witness => RefutesAny(witness, properties));
    }

    /// <summary>The witnesses against one property alone.</summary>
    internal IEnumerable<Violation> AgainstOnly(Property property) =>
        property is MatchingProperty checker ? violations.Where(checker.IsRefutedBy) : [];

    internal IEnumerable<Violation> AgainstOnly(Properties property) => AgainstOnly(property.Criterion());

    /// <summary>How many students have a witness against the property. A checker lists each student's together.</summary>
    internal int StudentsAgainst(Properties property)
    {
        var checker = (MatchingProperty)property.Criterion();
        var count = 0;
        var last = Matching.None;
        foreach (var witness in violations)
        {
            if (checker.IsRefutedBy(witness) && witness.StudentIndex != last)
            {
                count++;
                last = witness.StudentIndex;
            }
        }
        return count;
    }

    private static bool RefutesAny(Violation witness, MatchingProperty[] properties)
    {
        foreach (var property in properties)
        {
            if (property.IsRefutedBy(witness))
                return true;
        }
        return false;
    }

    private bool TryCheck(MatchingProperty property, CancellationToken cancellation)
    {
        if (property.NeedsFeasible && !Feasible)
            return false;
        try
        {
            property.Check(Placement, violations, cancellation);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
