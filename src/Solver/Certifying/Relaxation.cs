using Constrained.Verification;
using static Constrained.Solver.Propagator;

namespace Constrained.Solver;

/// <summary>
/// Premises as a linear program, within what a search has decided. A bound on a measure may be its objective.
/// Its prices, rounded, give a sum of premises; a poor price only makes a weak sum, never a false one.
/// </summary>
/// <remarks>Any row may be broken at a penalty, so that there is always an optimum, with prices that show an infeasibility too.</remarks>
internal sealed class Relaxation : IDisposable
{
    public const double Tolerance = 1e-6;

    // Times the objective's largest weight. A price can add up such weights along a whole chain of moves.
    private const double PenaltyPerWeight = 1000;

    private const int NoPremise = -1;
    private const int NoColumn = -1;

    // The first of these that makes every price whole is used. The last is large enough that rounding costs little.
    private static readonly long[] Scales = [1, 2, 12, 840, 1 << 16];

    private readonly LinearProgram program = new();
    private readonly Predicate<int> isFact;
    private readonly int objective;
    private readonly int[] columnOf;
    private readonly List<Column> columns = [];
    private readonly Dictionary<int, Inequality> inequalities = [];

    // Two premises that bound one sum from both sides are one row.
    private readonly List<(int Lower, int Upper)> rows = [];

    // An optimum above this breaks the bound.
    private readonly double limit;

    /// <param name="premises">All their rows are taken.</param>
    /// <param name="constraints">The constraints of their formula to take too, in ascending order.</param>
    /// <param name="bound">The row to make the objective, if any.</param>
    /// <param name="isFact">Facts are constants in the program.</param>
    /// <param name="stop">Throws while the program is being built.</param>
    public Relaxation(
        Premises premises,
        IEnumerable<int> constraints,
        int? bound,
        Predicate<int> isFact,
        CancellationToken stop
    )
    {
        this.isFact = isFact;
        objective = bound ?? NoPremise;
        columnOf = [.. Enumerable.Repeat(NoColumn, premises.Formula.Variables + 1)];
        List<int> cited = [.. constraints, .. Enumerable.Range(premises.Formula.Count, premises.Rows.Count)];
        foreach (var premise in cited)
        {
            stop.ThrowIfCancellationRequested();
            inequalities[premise] = premises.Row(premise);
        }
        var penalty = 1.0;
        if (cited.Remove(objective))
        {
            foreach (var (column, coefficient) in Terms(inequalities[objective]))
                program.SetCost(column, -coefficient);
            limit = -LeastOfTerms(inequalities[objective]);
            penalty = PenaltyPerWeight * inequalities[objective].Weights.DefaultIfEmpty(1).Max();
        }
        for (var index = 0; index < cited.Count; index++)
        {
            stop.ThrowIfCancellationRequested();
            var lower = cited[index];
            var isPair = index + 1 < cited.Count && AreOpposite(inequalities[lower], inequalities[cited[index + 1]]);
            AddRow(lower, isPair ? cited[++index] : NoPremise, penalty);
        }
    }

    /// <summary>Whether the last solve shows that the decisions leave no matching within the bounds.</summary>
    public bool IsRefuting { get; private set; }

    public int Variables => columns.Count;

    /// <summary>The literal's value in the last solution, if it is a fact or the program has its variable.</summary>
    public double? ValueOf(int literal)
    {
        if (columnOf[Math.Abs(literal)] is not (not NoColumn and var index))
        {
            return isFact(literal) ? 1
                : isFact(-literal) ? 0
                : null;
        }

        return literal > 0 ? columns[index].Value : 1 - columns[index].Value;
    }

    /// <summary>Whether the last solution is still an optimum: nothing was undone, and nothing since goes against it.</summary>
    public bool IsCurrent(Propagator state)
    {
        foreach (var column in columns)
        {
            var value = state.ValueOf(Encode(column.Variable));
            var isUndone = column.FixedAt is not null && column.FixedAt != value;
            if (isUndone || (value is { } holds && Math.Abs(column.Value - (holds ? 1 : 0)) > Tolerance))
                return false;
        }
        return true;
    }

    /// <summary>False if it was stopped or ran into numerical trouble.</summary>
    public bool Solve(Propagator state, CancellationToken stop)
    {
        foreach (var column in columns)
        {
            var value = state.ValueOf(Encode(column.Variable));
            if (value != column.FixedAt)
                program.SetBounds(column.Index, value == true ? 1 : 0, value == false ? 0 : 1);
            column.FixedAt = value;
        }
        if (!program.Solve(stop))
            return false;
        foreach (var column in columns)
            column.Value = column.FixedAt is { } holds ? (holds ? 1 : 0) : program.Value(column.Index);
        IsRefuting = program.Objective > limit + Tolerance;
        return true;
    }

    /// <summary>The rows at their prices, added to the bound on the objective. Null if its numbers are too large.</summary>
    public (Inequality Cut, SumStep Step)? Sum()
    {
        double[] prices = [.. Enumerable.Range(0, rows.Count).Select(program.Price)];
        var scale = Scales.FirstOrDefault(scale => prices.All(price => IsWhole(price * scale)), Scales[^1]);
        var parts = new List<(long Multiplier, int Premise)>();
        foreach (var (price, (lower, upper)) in prices.Zip(rows))
            parts.Add(((long)Math.Round(Math.Abs(price) * scale), price > 0 ? lower : upper));
        parts.Add((scale, objective));
        parts.RemoveAll(part => part.Multiplier == 0 || part.Premise == NoPremise);
        parts.Sort((left, right) => left.Premise - right.Premise);
        try
        {
            var cut = Inequality.Sum([.. parts.Select(part => (part.Multiplier, inequalities[part.Premise]))]);
            return (cut, new SumStep([.. parts]));
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    public void Dispose() => program.Dispose();

    private static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < Tolerance;

    private static bool AreOpposite(Inequality first, Inequality second) =>
        first.Weights.SequenceEqual(second.Weights)
        && first.Literals.SequenceEqual(second.Literals.Select(literal => -literal));

    // The right-hand side, once facts are constants and each negated literal is 1 less its variable.
    private double LeastOfTerms(Inequality row)
    {
        var least = row.Least;
        foreach (var (literal, weight) in row.Literals.Zip(row.Weights))
        {
            if (isFact(literal) || (literal < 0 && !isFact(-literal)))
                least -= weight;
        }
        return least;
    }

    private List<(int Column, double Coefficient)> Terms(Inequality row)
    {
        var terms = new List<(int Column, double Coefficient)>();
        foreach (var (literal, weight) in row.Literals.Zip(row.Weights))
        {
            if (!isFact(literal) && !isFact(-literal))
                terms.Add((ColumnOf(Math.Abs(literal)), Math.Sign(literal) * weight));
        }
        return terms;
    }

    private int ColumnOf(int variable)
    {
        if (columnOf[variable] == NoColumn)
        {
            columnOf[variable] = columns.Count;
            columns.Add(new Column(variable, program.AddColumn(0, 1)));
        }
        return columns[columnOf[variable]].Index;
    }

    private void AddRow(int lower, int upper, double penalty)
    {
        var terms = Terms(inequalities[lower]);
        if (terms.Count == 0)
            return;
        foreach (var direction in upper == NoPremise ? [1] : (int[])[1, -1])
        {
            var breach = program.AddColumn(0, double.PositiveInfinity);
            program.SetCost(breach, penalty);
            terms.Add((breach, direction));
        }
        var most = upper == NoPremise ? double.PositiveInfinity : -LeastOfTerms(inequalities[upper]);
        program.AddRow(LeastOfTerms(inequalities[lower]), most, terms);
        rows.Add((lower, upper));
    }

    private sealed record Column(int Variable, int Index)
    {
        public bool? FixedAt { get; set; }

        public double Value { get; set; }
    }
}
