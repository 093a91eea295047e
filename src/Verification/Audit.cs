using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A matching checked against the definitions, with its measures and a witness for every failure.</summary>
public sealed class Audit
{
    internal const Properties AlwaysChecked = Properties.Fair | Properties.Nonwasteful | Properties.StronglyNonwasteful;

    private readonly List<Violation> violations = [];

    private Audit(Matching matching, Properties also, CancellationToken cancellation)
    {
        Matching = matching;
        Checked = AlwaysChecked | also;
        Placement = new Placement(matching.Market, matching.SchoolIndex);
        try
        {
            Checkers.Check(Placement, Checked, violations, cancellation);
        }
        catch (OperationCanceledException)
        {
            Undecided = Properties.ParetoEfficient;
        }
        if (!Feasible)
            Undecided = Checked & Properties.ParetoEfficient;
        Checked &= ~Undecided;
        for (var student = 0; student < matching.Market.StudentCount; student++)
        {
            var rank = Placement.Rank(student) is not Placement.NoRank and var listed
                ? listed + 1
                : matching.Market.SchoolCount + 1;
            (RankSum, WorstRank) = (RankSum + rank, Math.Max(WorstRank, rank));
        }
        Unassigned = matching.SchoolIndex.AsSpan().Count(Matching.None);
        EnviousStudents = StudentsAgainst(Properties.Fair);
        ClaimingStudents = StudentsAgainst(Properties.StronglyNonwasteful);
    }

    /// <summary>The matching checked.</summary>
    public Matching Matching { get; }

    /// <summary>Whether every pair is acceptable and every quota holds.</summary>
    public bool Feasible => !Against(Properties.Feasible).Any();

    /// <summary>Whether no student has justified envy.</summary>
    public bool Fair => EnviousStudents == 0;

    /// <summary>Whether no student can claim a free seat.</summary>
    public bool Nonwasteful => StudentsAgainst(Properties.Nonwasteful) == 0;

    /// <summary>Whether no student can be moved alone to a school she prefers.</summary>
    public bool StronglyNonwasteful => ClaimingStudents == 0;

    /// <inheritdoc cref="Measure.Unassigned"/>
    public int Unassigned { get; }

    /// <inheritdoc cref="Measure.RankSum"/>
    public long RankSum { get; }

    /// <inheritdoc cref="Measure.WorstRank"/>
    public int WorstRank { get; }

    /// <inheritdoc cref="Measure.EnviousStudents"/>
    public int EnviousStudents { get; }

    /// <inheritdoc cref="Measure.ClaimingStudents"/>
    public int ClaimingStudents { get; }

    /// <summary>The witnesses: at most one for each student and kind.</summary>
    public IReadOnlyList<Violation> Violations => violations;

    /// <summary>Asked for and not settled: Pareto efficiency, if the matching is infeasible or the search was cancelled.</summary>
    public Properties Undecided { get; }

    internal Properties Checked { get; }

    internal Placement Placement { get; }

    /// <summary>Checks feasibility, fairness, both kinds of nonwastefulness, and the properties in <paramref name="also"/>.</summary>
    /// <remarks>Pareto efficiency under overlapping regions takes a search. Cancelling it leaves the property <see cref="Undecided"/>.</remarks>
    /// <exception cref="InputException">One of them is a property of mechanisms.</exception>
    public static Audit Of(
        Matching matching,
        Properties also = Properties.Feasible,
        CancellationToken cancellationToken = default
    ) =>
        (also & Vocabulary.OfMechanismsOnly) is not 0 and var wrong
            ? throw new InputException(
                $"{wrong.Names().First()} is a property of a mechanism, not of one matching. Test it with verify."
            )
            : new Audit(matching, also, cancellationToken);

    /// <summary>Whether the matching is feasible and is shown to have all these properties. Those not asked for before are checked now.</summary>
    public bool Satisfies(Properties properties) =>
        (properties & Undecided) == 0
        && (Checked.Has(properties) ? !Against(properties).Any() : Of(Matching, properties).Satisfies(properties));

    /// <summary>The value of a measure.</summary>
    public long ValueOf(Measure measure) =>
        measure switch
        {
            Measure.Unassigned => Unassigned,
            Measure.RankSum => RankSum,
            Measure.WorstRank => WorstRank,
            Measure.EnviousStudents => EnviousStudents,
            Measure.ClaimingStudents => ClaimingStudents,
            _ => throw new ArgumentOutOfRangeException(nameof(measure)),
        };

    /// <summary>The witnesses against feasibility and against those of the properties that were checked.</summary>
    internal IEnumerable<Violation> Against(Properties properties) =>
        violations.Where(violation => violation.Kind.Refutes(properties));

    /// <summary>The witnesses against one property alone, feasibility aside unless it is the one asked for.</summary>
    internal IEnumerable<Violation> AgainstOnly(Properties property) =>
        Against(property)
            .Where(violation => property == Properties.Feasible || !violation.Kind.Refutes(Properties.Feasible));

    private int StudentsAgainst(Properties property) =>
        AgainstOnly(property).Select(violation => violation.Student!.Value.Index).Distinct().Count();
}
