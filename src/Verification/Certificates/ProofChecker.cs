namespace Constrained.Verification;

/// <summary>
/// Checks a refutation one step at a time, without search. For each step it supposes the clause false and applies the
/// hinted constraints in order, each forcing what it can. The step holds if one of them is then violated.
/// </summary>
internal sealed class ProofChecker(Formula premises)
{
    private readonly List<int[]> lemmas = [];
    private readonly List<int> supposed = [];

    // By variable: 1 for true, -1 for false, 0 for open. Between steps only proved facts are set.
    private readonly sbyte[] value = [0, 1, .. new sbyte[premises.Variables - 1]];

    /// <summary>Whether a contradiction has been derived.</summary>
    public bool IsRefuted { get; private set; }

    /// <summary>Adds the step's clause if it follows from the premises and the steps accepted so far.</summary>
    public bool Accept(ProofStep step)
    {
        if (
            step.Clause.Any(literal => literal == 0 || Math.Abs((long)literal) > premises.Variables)
            || step.Hints.Any(hint => hint < 0 || hint >= premises.Count + lemmas.Count)
        )
        {
            return false;
        }
        var follows = step.Clause.Any(literal => !Suppose(-literal)) || step.Hints.Any(IsViolated);
        supposed.ForEach(literal => value[Math.Abs(literal)] = 0);
        supposed.Clear();
        if (!follows)
            return false;

        // A literal counted twice would make a clause look less forcing, never more, so repeats are harmless.
        lemmas.Add(step.Clause);
        IsRefuted |= step.Clause.Length == 0;
        if (step.Clause is [var fact] && ValueOf(fact) == 0)
            value[Math.Abs(fact)] = (sbyte)Math.Sign(fact);
        return true;
    }

    private int ValueOf(int literal) => literal > 0 ? value[literal] : -value[-literal];

    // False if the literal is false already.
    private bool Suppose(int literal)
    {
        if (ValueOf(literal) == 0)
        {
            value[Math.Abs(literal)] = (sbyte)Math.Sign(literal);
            supposed.Add(literal);
        }
        return ValueOf(literal) > 0;
    }

    private bool IsViolated(int constraint) =>
        constraint < premises.Count
            ? IsViolated(premises.Literals(constraint), premises.Least(constraint), premises.When(constraint))
            : IsViolated(lemmas[constraint - premises.Count], 1, Formula.True);

    private bool IsViolated(ReadOnlySpan<int> literals, int least, int when)
    {
        var possible = 0;
        foreach (var literal in literals)
            possible += ValueOf(literal) >= 0 ? 1 : 0;
        if (possible < least)
            return !Suppose(-when);
        foreach (var literal in possible == least && ValueOf(when) > 0 ? literals : [])
            Suppose(literal);
        return false;
    }
}
