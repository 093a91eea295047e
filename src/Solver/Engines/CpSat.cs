using System.Globalization;
using Constrained.Markets;
using Constrained.Verification;
using Google.OrTools.Sat;

namespace Constrained.Solver;

/// <summary>What an engine established about a formula.</summary>
internal enum Satisfiability
{
    Unknown,
    Satisfiable,
    Unsatisfiable,
}

/// <summary>The result of one CP-SAT search.</summary>
/// <param name="Status">Unknown whenever a limit or a cancellation came first.</param>
/// <param name="Values">The best solution, by variable, if there is one.</param>
/// <param name="Bound">With an objective, a value that no solution is below.</param>
/// <param name="Core">If unsatisfiable under assumptions, enough of them to make it so. Not minimal.</param>
internal sealed record SatAnswer(Satisfiability Status, bool[]? Values, long Bound, int[] Core)
{
    /// <summary>Whether the search ran to its end: the solution is optimal, or all solutions were listed.</summary>
    public bool IsFinal { get; init; }
}

/// <summary>The one door to OR-Tools. It fills the model's protocol buffer directly, since the expression layer is slow.</summary>
internal sealed class CpSat
{
    /// <summary>Clause learning alone. On these models the other techniques cost far more than they save.</summary>
    public const string PlainSearch =
        "cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0 linearization_level:0 use_sat_inprocessing:false";

    private readonly CpModel model = new();

    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired while the formula was being copied.</exception>
    public CpSat(Formula formula, CancellationToken stop = default)
    {
        // CP-SAT's variable v - 1 is the formula's v.
        Proto.Variables.Add(new IntegerVariableProto { Domain = { 1, 1 } });
        Proto.Variables.AddRange(
            Enumerable.Repeat(new IntegerVariableProto { Domain = { 0, 1 } }, formula.Variables - 1)
        );
        for (var constraint = 0; constraint < formula.Count; constraint++)
        {
            stop.ThrowIfCancellationRequested();
            Add(formula.Least(constraint), formula.Literals(constraint), formula.When(constraint));
        }
    }

    private CpModelProto Proto => model.Model;

    /// <summary>Adds "if <paramref name="when"/>, at least so many of the literals".</summary>
    public void Add(int least, ReadOnlySpan<int> literals, int when = Formula.True)
    {
        var constraint = new ConstraintProto();
        if (when != Formula.True)
            constraint.EnforcementLiteral.Add(Reference(when));
        if (least == 1)
            constraint.BoolOr = Literals(literals, 1);
        else if (least == literals.Length - 1 && when == Formula.True)
            constraint.AtMostOne = Literals(literals, -1);
        else
        {
            constraint.Linear = Linear(
                [.. literals.ToArray().Select(literal => (literal, 1L))],
                least,
                literals.Length
            );
        }

        Proto.Constraints.Add(constraint);
    }

    /// <summary>Bounds the total weight of the literals that hold.</summary>
    public void AddSum(IReadOnlyList<(int Literal, long Weight)> terms, long least, long most) =>
        Proto.Constraints.Add(new ConstraintProto { Linear = Linear(terms, least, most) });

    public void Minimize(IReadOnlyList<(int Literal, long Weight)> terms)
    {
        var sum = Linear(terms, 0, 0);
        Proto.Objective = new CpObjectiveProto
        {
            Vars = { sum.Vars },
            Coeffs = { sum.Coeffs },
            Offset = -sum.Domain[0],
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

    /// <summary>Searches with one worker, which makes it deterministic.</summary>
    /// <param name="parameters">SatParameters in text form.</param>
    /// <param name="stop">Ends the search with what it has.</param>
    /// <param name="onSolution">Gets each solution as it is found.</param>
    public SatAnswer Solve(string parameters, CancellationToken stop, Action<bool[]>? onSolution = null)
    {
        if (stop.IsCancellationRequested)
            return new(Satisfiability.Unknown, null, 0, []);
        NativeSolver.Require();
        using var solver = new CpSolver { StringParameters = $"num_workers:1 catch_sigint_signal:false {parameters}" };
        using var callback = onSolution is null ? null : new Solutions(onSolution);
        // Without a solution, the response's bound is only a default.
        var bound = 0L;
        if (Proto.Objective is not null)
            solver.SetBestBoundCallback(proved => bound = Math.Max(bound, Ceiling(proved)));

        // StopSearch does nothing before the search has started, so it is repeated until the search ends.
        using var repeat = new Timer(_ => solver.StopSearch());
        CpSolverStatus status;
        using (stop.Register(() => repeat.Change(0, 10)))
            status = solver.Solve(model, callback);
        repeat.DisposeAsync().AsTask().Wait(CancellationToken.None);
        callback?.Failure?.Throw();

        var response = solver.Response!;
        return status switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => new(
                Satisfiability.Satisfiable,
                Values(response),
                Ceiling(response.BestObjectiveBound),
                []
            )
            {
                IsFinal = status == CpSolverStatus.Optimal,
            },
            CpSolverStatus.Infeasible => new(Satisfiability.Unsatisfiable, null, 0, []),
            CpSolverStatus.Unknown => new(Satisfiability.Unknown, null, bound, []),
            _ => throw new InconsistencyException($"CP-SAT rejected the model: {response.SolutionInfo}"),
        };
    }

    /// <summary>A limit in CP-SAT's own count of work, roughly seconds, which is the same in every run.</summary>
    public static string Effort(double units) =>
        string.Create(CultureInfo.InvariantCulture, $" max_deterministic_time:{units:R}");

    private static int Reference(int literal) => literal > 0 ? literal - 1 : literal;

    private static long Ceiling(double bound) => (long)Math.Ceiling(bound - 1e-6);

    private static bool[] Values(CpSolverResponse response) =>
        [false, .. response.Solution.Select(value => value != 0)];

    private static BoolArgumentProto Literals(ReadOnlySpan<int> literals, int sign)
    {
        var argument = new BoolArgumentProto();
        argument.Literals.Capacity = literals.Length;
        foreach (var literal in literals)
            argument.Literals.Add(Reference(sign * literal));
        return argument;
    }

    private static LinearConstraintProto Linear(IReadOnlyList<(int Literal, long Weight)> terms, long least, long most)
    {
        var (linear, constant) = (new LinearConstraintProto(), 0L);
        foreach (var (literal, weight) in terms)
        {
            if (literal < Formula.False || literal == Formula.True)
                constant += weight;
            if (literal is Formula.True or Formula.False)
                continue;
            linear.Vars.Add(Math.Abs(literal) - 1);
            linear.Coeffs.Add(literal > 0 ? weight : -weight);
        }
        linear.Domain.AddRange([least - constant, most - constant]);
        return linear;
    }

    private sealed class Solutions(Action<bool[]> found) : CpSolverSolutionCallback
    {
        public System.Runtime.ExceptionServices.ExceptionDispatchInfo? Failure { get; private set; }

        // An exception must not unwind through native frames.
        public override void OnSolutionCallback()
        {
            try
            {
                found(Values(Response()));
            }
            catch (Exception error)
            {
                Failure ??= System.Runtime.ExceptionServices.ExceptionDispatchInfo.Capture(error);
                StopSearch();
            }
        }
    }
}
