namespace Constrained.Solver.Grounding;

/// <summary>Logic and arithmetic on scalars. Every operation is total, and exact in every solution.</summary>
internal sealed class Algebra
{
    // A number with more values than this goes to CP-SAT as an integer, not as a table.
    private const int WidestTable = 256;

    public Algebra(Budget budget)
    {
        Circuit = new Circuit(budget);
        Linears = new Linears(Circuit);
        Tables = new Tables(Circuit, Linears);
    }

    public Circuit Circuit { get; }

    public Linears Linears { get; }

    public Tables Tables { get; }

    public Budget Budget => Circuit.Budget;

    public Scalar Not(Scalar truth) =>
        truth switch
        {
            Linear { Sum: null } known => Linear.Of(known.Constant == 0),
            Linear unknown => new Linear(unknown.Sum, -unknown.Scale, 1 - unknown.Constant),
            _ => Tables.Map(truth, Not),
        };

    public Scalar And(Scalar left, Scalar right) =>
        left.Is(0) || right.Is(1) ? left
        : left.Is(1) || right.Is(0) ? right
        : All([left, right]);

    public Scalar Or(Scalar left, Scalar right) => Not(And(Not(left), Not(right)));

    public Scalar Implies(Scalar condition, Scalar consequence) =>
        condition.Is(1) ? consequence : Not(And(condition, Not(consequence)));

    public Scalar Any(IEnumerable<Scalar> truths) => Not(All(truths.Select(Not)));

    public Scalar All(IEnumerable<Scalar> truths)
    {
        List<Scalar> open = [];
        foreach (var truth in truths)
        {
            Budget.Step();
            if (truth.Is(0))
                return Linear.Zero;
            if (!truth.Is(1))
                open.Add(truth);
        }
        if (open.Count <= 1)
            return open.FirstOrDefault(Linear.One);
        return Tables.Common(open) is { } choice
            ? Tables.ByOption(choice, option => All(open.Select(truth => Tables.At(truth, choice, option))))
            : Linears.Of(Circuit.And([.. open.Select(Tables.Literal)]));
    }

    public Scalar AtLeast(Scalar left, Scalar right) => Tables.Zip(left, right, AtLeast);

    public Scalar AtLeast(Scalar number, long least) => AtLeast(number, Linear.Of(least));

    public Scalar AtMost(Scalar number, long most) => AtLeast(Linear.Of(most), number);

    public Scalar Equal(Scalar left, Scalar right)
    {
        if (left is not Branch branch || right is not Linear { Sum: null } known)
            return Tables.Zip(left, right, EqualLeaves);
        if (!branch.Comparisons.TryGetValue(known.Constant, out var equal))
            equal = branch.Comparisons[known.Constant] = Tables.Zip(left, right, EqualLeaves);
        return equal;
    }

    public Scalar Equal(Scalar number, long value) => Equal(number, Linear.Of(value));

    public Scalar Add(Scalar left, Scalar right) => Tables.Zip(left, right, (a, b) => Linears.Total(a, b));

    public Scalar Subtract(Scalar left, Scalar right) => Tables.Zip(left, right, Linears.Difference);

    public Scalar Negate(Scalar number) => Tables.Map(number, leaf => Linears.Scaled(leaf, -1));

    public Scalar Sum(IEnumerable<Scalar> numbers)
    {
        var parts = numbers.Where(number => !number.Is(0)).ToList();
        var unknown = parts.FindAll(part => part is not Linear { Sum: null });
        Budget.Step(parts.Count);
        return Tables.Common(unknown) is { } choice && unknown.TrueForAll(part => ((Branch)part).IsTable)
            ? Tables.ByOption(choice, option => Sum(parts.Select(part => Tables.At(part, choice, option))))
            : Linears.Total([.. parts.Select(Tables.Flat)]);
    }

    // Two functions of one sum, as in the square of a load, are a table over that sum.
    public Scalar Multiply(Scalar left, Scalar right) =>
        Tables.Zip(left, right, (a, b) =>
            a.Sum == b.Sum && IsNarrow(a) ? Multiply(Tables.Tabulated(a), Tables.Tabulated(b)) : Linears.Product(a, b)
        );

    /// <summary>Rounded down. A divisor of 0 counts as 1, so the caller must record that as a fault.</summary>
    public Scalar Divide(Scalar dividend, Scalar divisor) => Tables.Zip(dividend, divisor, (a, b) => a.Sum is null
            && IsNarrow(b)
                ? Divide(a, Tables.Tabulated(b))
            : b.Sum is null && IsNarrow(a) ? Divide(Tables.Tabulated(a), b)
            : Linears.Quotient(a, Linears.Total(b, Tables.Flat(Equal(b, 0)))));

    public Scalar Abs(Scalar number) => Tables.Map(number, leaf => Linears.Maximum([leaf, Linears.Scaled(leaf, -1)]));

    /// <summary>There is at least one.</summary>
    public Scalar Min(IEnumerable<Scalar> numbers) => Negate(Max(numbers.Select(Negate)));

    /// <inheritdoc cref="Min"/>
    public Scalar Max(IEnumerable<Scalar> numbers)
    {
        var items = numbers.ToList();
        var unknown = items.FindAll(item => item is not Linear { Sum: null });
        Budget.Step(items.Count);
        if (Tables.Common(unknown) is { } choice)
            return Tables.ByOption(choice, option => Max(items.Select(item => Tables.At(item, choice, option))));
        return unknown.Count > 0 && unknown.TrueForAll(item => item is Branch { IsTable: true })
            ? HighestLevel(items)
            : Linears.Maximum(items.ConvertAll(Tables.Flat));
    }

    public Scalar Select(Scalar condition, Scalar then, Scalar otherwise)
    {
        if (condition is Linear { Sum: null })
            return condition.Is(1) ? then : otherwise;
        if (condition is Branch { Choice: var choice } branch)
        {
            return Tables.ByOption(choice, option =>
                Select(branch.Leaves[option], Tables.At(then, choice, option), Tables.At(otherwise, choice, option))
            );
        }
        var literal = Tables.Literal(condition);
        var rival = then is Branch && Tables.Common([then, otherwise]) is null ? Tables.Flat(otherwise) : otherwise;
        return Tables.Zip(then, rival, (a, b) => Linears.Select(literal, a, b));
    }

    private static bool IsNarrow(Linear number) => number.Sum is { } sum && sum.High - sum.Low < WidestTable;

    private Scalar EqualLeaves(Linear left, Linear right) => And(AtLeast(left, right), AtLeast(right, left));

    private Scalar AtLeast(Linear left, Linear right) =>
        left.Low >= right.High ? Linear.One
        : left.High < right.Low ? Linear.Zero
        : Linears.Of(Circuit.AtLeast(Linears.Difference(left, right), 0));

    // The greatest of some tables takes each step that one of them takes, which needs clauses only.
    private Linear HighestLevel(List<Scalar> items)
    {
        var reached = items.Max(item => item.Low);
        List<Linear> steps = [Linear.Of(reached)];
        var levels = items.OfType<Branch>().SelectMany(table => table.Leaves).Select(leaf => leaf.Constant);
        foreach (var level in levels.Where(level => level > steps[0].Constant).Distinct().Order())
        {
            var taken = Tables.Flat(Any(items.Select(item => AtLeast(item, level))));
            steps.Add(Linears.Scaled(taken, (Int128)level - reached));
            reached = level;
        }
        return Linears.Total([.. steps]);
    }
}
