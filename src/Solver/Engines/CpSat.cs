using System.Globalization;
using System.Runtime.ExceptionServices;
using Constrained.Markets;
using Constrained.Verification;
using Google.OrTools.Sat;
using Sum = System.Collections.Generic.IReadOnlyList<(int Literal, long Weight)>;

namespace Constrained.Solver;

/// <summary>The one door to CP-SAT. It fills the model's protocol buffer directly, since the expression layer is slow.</summary>
internal sealed class CpSat
{
    /// <summary>Clause learning alone. On these models the other techniques cost far more than they save.</summary>
    public const string PlainSearch =
        "cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0 linearization_level:0 use_sat_inprocessing:false";

    /// <summary>Presolve and linear programming, which see the counting arguments that clause learning cannot.</summary>
    public const string FullSearch = "linearization_level:2";

    // A bound comes as a double, which may be a rounding error above the integer that it stands for.
    private const double BoundTolerance = 1e-6;

    private readonly CpModel model = new();

    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired while the formula was being copied.</exception>
    public CpSat(Formula formula, CancellationToken stop = default)
    {
        // CP-SAT's variable v - 1 is the formula's v.
        Proto.Variables.Add(Variable(1, 1));
        Proto.Variables.AddRange(Enumerable.Repeat(Variable(0, 1), formula.Variables - 1));
        for (var constraint = 0; constraint < formula.Count; constraint++)
        {
            stop.ThrowIfCancellationRequested();
            Add(formula.Least(constraint), formula.Literals(constraint), formula.When(constraint));
        }
    }

    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired while the model was being copied.</exception>
    public CpSat(LinearModel linear, CancellationToken stop = default)
        : this(linear.Formula, stop)
    {
        foreach (var (variable, (least, most)) in linear.Integers)
            Proto.Variables[variable - 1] = Variable(least, most);
        foreach (var (least, sum, most, when) in linear.Rows)
        {
            stop.ThrowIfCancellationRequested();
            AddSum(sum, least, most, when);
        }
        foreach (var (result, sums) in linear.Maximums)
            Proto.Constraints.Add(new ConstraintProto { LinMax = Operation(result, sums) });
        foreach (var (result, left, right) in linear.Products)
            Proto.Constraints.Add(new ConstraintProto { IntProd = Operation(result, [left, right]) });
    }

    private CpModelProto Proto => model.Model;

    /// <summary>A limit in CP-SAT's own count of work, roughly seconds, which is the same in every run.</summary>
    public static string Effort(double units) =>
        string.Create(CultureInfo.InvariantCulture, $" max_deterministic_time:{units:R}");

    public int NewInteger(long least, long most)
    {
        Proto.Variables.Add(Variable(least, most));
        return Proto.Variables.Count;
    }

    /// <summary>Adds "if <paramref name="when"/>, at least so many of the literals".</summary>
    public void Add(int least, ReadOnlySpan<int> literals, int when = Formula.True)
    {
        if (least == 1)
            Add(new ConstraintProto { BoolOr = Literals(literals, negated: false) }, when);
        else if (least == literals.Length - 1 && when == Formula.True)
            Add(new ConstraintProto { AtMostOne = Literals(literals, negated: true) }, when);
        else
            AddSum(Array.ConvertAll(literals.ToArray(), literal => (literal, 1L)), least, literals.Length, when);
    }

    /// <summary>Bounds a sum as <see cref="LinearModel"/> writes it. The extremes of <see cref="long"/> mean no bound.</summary>
    public void AddSum(Sum terms, long least, long most, int when = Formula.True)
    {
        var sum = Expression(terms);
        var linear = new LinearConstraintProto { Vars = { sum.Vars }, Coeffs = { sum.Coeffs } };
        linear.Domain.Add(least == long.MinValue ? least : least - sum.Offset);
        linear.Domain.Add(most == long.MaxValue ? most : most - sum.Offset);
        Add(new ConstraintProto { Linear = linear }, when);
    }

    public void Minimize(Sum terms)
    {
        var sum = Expression(terms);
        Proto.Objective = new CpObjectiveProto
        {
            Vars = { sum.Vars },
            Coeffs = { sum.Coeffs },
            Offset = sum.Offset,
        };
    }

    /// <summary>Where the search starts.</summary>
    public void Hint(IEnumerable<int> literals)
    {
        Proto.SolutionHint = new PartialVariableAssignment();
        foreach (var literal in literals)
        {
            Proto.SolutionHint.Vars.Add(Math.Abs(literal) - 1);
            Proto.SolutionHint.Values.Add(literal > 0 ? 1 : 0);
        }
    }

    /// <summary>Literals that the next searches take as true, and from which they draw a core.</summary>
    public void Assume(IEnumerable<int> literals)
    {
        Proto.Assumptions.Clear();
        Proto.Assumptions.AddRange(literals.Select(Reference));
    }

    /// <summary>Searches with one worker, which makes it deterministic and is what cores need.</summary>
    /// <param name="parameters">SatParameters in text form.</param>
    /// <param name="stop">Ends the search with what it has.</param>
    /// <param name="onSolution">Gets each solution as it is found.</param>
    public SatAnswer Solve(string parameters, CancellationToken stop, Action<bool[]>? onSolution = null)
    {
        if (stop.IsCancellationRequested)
            return SatAnswer.Unknown;
        NativeSolver.Require();
        using var solver = new CpSolver { StringParameters = $"num_workers:1 catch_sigint_signal:false {parameters}" };
        using var callback = onSolution is null ? null : new Solutions(onSolution);
        // Without a solution, the response's bound is only a default.
        var bound = long.MinValue;
        if (Proto.Objective is not null)
            solver.SetBestBoundCallback(proved => bound = Math.Max(bound, Ceiling(proved)));

        var status = NativeSolver.Run(() => solver.Solve(model, callback), solver.StopSearch, stop);
        callback?.Failure?.Throw();

        var response = solver.Response!;
        var answer = status switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => Solution(response),
            CpSolverStatus.Infeasible => new SatAnswer(Satisfiability.Unsatisfiable)
            {
                Core = [.. response.SufficientAssumptionsForInfeasibility.Select(Literal)],
            },
            CpSolverStatus.Unknown => SatAnswer.Unknown with { Bound = bound },
            _ => throw new InconsistencyException($"CP-SAT rejected the model: {response.SolutionInfo}"),
        };
        return answer with { Effort = response.DeterministicTime };
    }

    private static SatAnswer Solution(CpSolverResponse response) =>
        new(Satisfiability.Satisfiable)
        {
            Values = Values(response),
            Objective = (long)Math.Round(response.ObjectiveValue),
            Bound = Ceiling(response.BestObjectiveBound),
            IsFinal = response.Status == CpSolverStatus.Optimal,
        };

    private void Add(ConstraintProto constraint, int when)
    {
        if (when != Formula.True)
            constraint.EnforcementLiteral.Add(Reference(when));
        Proto.Constraints.Add(constraint);
    }

    private static IntegerVariableProto Variable(long least, long most) => new() { Domain = { least, most } };

    private static int Reference(int literal) => literal > 0 ? literal - 1 : literal;

    private static int Literal(int reference) => reference >= 0 ? reference + 1 : reference;

    private static long Ceiling(double bound) => (long)Math.Ceiling(bound - BoundTolerance);

    private static bool[] Values(CpSolverResponse response) =>
        [false, .. response.Solution.Select(value => value != 0)];

    private static BoolArgumentProto Literals(ReadOnlySpan<int> literals, bool negated)
    {
        var argument = new BoolArgumentProto();
        argument.Literals.Capacity = literals.Length;
        foreach (var literal in literals)
            argument.Literals.Add(Reference(negated ? -literal : literal));
        return argument;
    }

    private static LinearArgumentProto Operation(int result, IEnumerable<Sum> operands) =>
        new() { Target = Expression([(result, 1)]), Exprs = { operands.Select(Expression) } };

    // Each variable once, with a negated literal as 1 less its variable.
    private static LinearExpressionProto Expression(Sum terms)
    {
        var sum = new LinearExpressionProto();
        var position = new Dictionary<int, int>(terms.Count);
        foreach (var (literal, weight) in terms)
        {
            if (literal is Formula.True or < Formula.False)
                sum.Offset += weight;
            if (literal is Formula.True or Formula.False)
                continue;
            var variable = Math.Abs(literal);
            if (position.TryAdd(variable, sum.Vars.Count))
            {
                sum.Vars.Add(variable - 1);
                sum.Coeffs.Add(0);
            }
            sum.Coeffs[position[variable]] += literal > 0 ? weight : -weight;
        }
        return sum;
    }

    private sealed class Solutions(Action<bool[]> found) : CpSolverSolutionCallback
    {
        public ExceptionDispatchInfo? Failure { get; private set; }

        // An exception must not unwind through native frames.
        public override void OnSolutionCallback()
        {
            try
            {
                found(Values(Response()));
            }
            catch (Exception error)
            {
                Failure ??= ExceptionDispatchInfo.Capture(error);
                StopSearch();
            }
        }
    }
}
