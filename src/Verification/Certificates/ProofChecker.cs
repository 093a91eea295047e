namespace Constrained.Verification;

/// <summary>
/// Checks a refutation one step at a time, without search. For a clause it supposes the clause false and applies the
/// hinted constraints in order, each forcing what it can. The clause holds if one of them is then violated.
/// A sum of premises needs no check, since the checker adds it up itself.
/// </summary>
internal sealed class ProofChecker
{
    // A short line can ask for a long sum, so sums are added up when cited, and only so many terms are kept.
    private const int MostTermsKept = 2_000_000;

    // The place of a clause that holds trivially, and so can force nothing.
    private const int Trivial = int.MinValue;

    private readonly Premises premises;
    private readonly Formula formula;
    private readonly int premiseCount;
    private readonly Supposition known;
    private readonly Lemmas lemmas;

    // For each step, its place among the lemmas, or the complement of its place among the sums.
    private readonly List<int> placeOf = [];
    private readonly List<SumStep> sums = [];
    private readonly Dictionary<int, Inequality> addedUp = [];
    private long termsKept;

    // For each premise, and each sum by its place, the version of what was known after it was last applied.
    private readonly long[] premiseAppliedAt;
    private readonly List<long> sumAppliedAt = [];

    // The step being checked: its literals that are not refuted, whether it had none at all, and what is established.
    private readonly List<int> clause = [];
    private bool isEmpty = true;
    private bool isTrivial;
    private bool follows;

    /// <param name="premises">What may be assumed.</param>
    /// <param name="withRows">False for format 1, whose steps are numbered right after the formula.</param>
    public ProofChecker(Premises premises, bool withRows)
    {
        this.premises = premises;
        formula = premises.Formula;
        premiseCount = formula.Count + (withRows ? premises.Rows.Count : 0);
        known = new Supposition(formula.Variables);
        lemmas = new Lemmas(known);
        premiseAppliedAt = new long[premiseCount];
    }

    /// <summary>Whether a contradiction has been derived.</summary>
    public bool IsRefuted { get; private set; }

    /// <summary>Adds the step if it follows from the premises and the steps accepted so far.</summary>
    public bool Accept(ProofStep step)
    {
        if (step is not ClauseStep claim)
            return Accept((SumStep)step);
        var wellFormed = claim.Clause.All(literal => AddLiteral(literal)) && claim.Hints.All(hint => ApplyHint(hint));
        return EndClause(wellFormed);
    }

    /// <summary>Whether a sum may go on with this part. Ascending order keeps a sum no longer than the premises.</summary>
    public bool MayFollow(long previousPremise, long multiplier, long premise) =>
        multiplier > 0 && previousPremise < premise && premise < premiseCount;

    /// <summary>A clause may also come in pieces: its literals, then its hints, then its end. False if there is no such literal.</summary>
    public bool AddLiteral(long number)
    {
        if (number == 0 || number > formula.Variables || number < -formula.Variables)
            return false;
        var literal = (int)number;
        isEmpty = false;
        isTrivial |= known.IsTrue(literal);
        if (known.IsOpen(literal))
            clause.Add(literal);
        known.Suppose(-literal);
        return true;
    }

    /// <summary>False if there is no such constraint, or it is a sum whose numbers are too large.</summary>
    public bool ApplyHint(long constraint)
    {
        if (constraint < 0 || constraint >= premiseCount + (long)placeOf.Count)
            return false;
        try
        {
            follows = follows || isTrivial || IsViolated((int)constraint);
            return true;
        }
        catch (OverflowException)
        {
            return false;
        }
    }

    /// <summary>Adds the clause if it is well formed and follows.</summary>
    public bool EndClause(bool wellFormed)
    {
        var holds = wellFormed && (follows || isTrivial);
        known.Retract();
        lemmas.EndStep();
        if (holds)
        {
            placeOf.Add(isTrivial ? Trivial : lemmas.Add(clause));
            IsRefuted |= isEmpty;
            if (!isTrivial && clause is [var fact])
                known.Prove(fact);
        }
        clause.Clear();
        isEmpty = true;
        isTrivial = false;
        follows = false;
        return holds;
    }

    private bool Accept(SumStep sum)
    {
        var previous = -1;
        foreach (var (multiplier, premise) in sum.Parts)
        {
            if (!MayFollow(previous, multiplier, premise))
                return false;
            previous = premise;
        }
        placeOf.Add(~sums.Count);
        sums.Add(sum);
        sumAppliedAt.Add(0);
        return true;
    }

    private bool IsViolated(int constraint)
    {
        if (constraint < premiseCount)
            return IsPremiseViolated(constraint);
        var place = placeOf[constraint - premiseCount];
        return place != Trivial && (place >= 0 ? lemmas.IsViolated(place) : IsSumViolated(~place));
    }

    private bool IsPremiseViolated(int premise)
    {
        if (premiseAppliedAt[premise] == known.Version)
            return false;
        var isViolated =
            premise < formula.Count
                ? IsViolated(formula.Literals(premise), formula.Least(premise), formula.When(premise))
                : IsViolated(premises.Row(premise));
        premiseAppliedAt[premise] = isViolated ? 0 : known.Version;
        return isViolated;
    }

    private bool IsSumViolated(int sum)
    {
        if (sumAppliedAt[sum] == known.Version)
            return false;
        var isViolated = IsViolated(AddUp(sum));
        sumAppliedAt[sum] = isViolated ? 0 : known.Version;
        return isViolated;
    }

    private Inequality AddUp(int sum)
    {
        if (addedUp.TryGetValue(sum, out var total))
            return total;
        if (termsKept > MostTermsKept)
        {
            addedUp.Clear();
            termsKept = 0;
        }
        total = Inequality.Sum([.. sums[sum].Parts.Select(part => (part.Multiplier, premises.Row(part.Premise)))]);
        termsKept += total.Literals.Length;
        return addedUp[sum] = total;
    }

    private bool IsViolated(ReadOnlySpan<int> literals, int least, int when)
    {
        var possible = 0;
        foreach (var literal in literals)
            possible += known.IsFalse(literal) ? 0 : 1;
        if (possible < least)
        {
            known.Suppose(-when);
            return known.IsTrue(when);
        }
        foreach (var literal in possible == least && known.IsTrue(when) ? literals : [])
            known.Suppose(literal);
        return false;
    }

    // A literal that weighs more than may still be lost must hold.
    private bool IsViolated(Inequality row)
    {
        var slack = row.Slack;
        for (var index = 0; index < row.Literals.Length && slack >= 0; index++)
            slack -= known.IsFalse(row.Literals[index]) ? row.Weights[index] : 0;
        if (slack < 0)
            return true;
        for (var index = 0; index < row.Literals.Length; index++)
        {
            if (row.Weights[index] > slack)
                known.Suppose(row.Literals[index]);
        }
        return false;
    }
}
