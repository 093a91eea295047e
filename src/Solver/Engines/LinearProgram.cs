using Google.OrTools.LinearSolver;
using Glop = Google.OrTools.LinearSolver.Solver;

namespace Constrained.Solver;

/// <summary>The one door to GLOP, the simplex solver of OR-Tools. It minimises, and starts each solve from the last basis.</summary>
internal sealed class LinearProgram : IDisposable
{
    // Presolve would discard the basis. After a change of bounds the old basis is still dual feasible.
    private const string Parameters = "use_preprocessing:false use_dual_simplex:true use_scaling:false";

    private readonly Glop solver;
    private readonly Objective objective;
    private readonly List<Variable> columns = [];
    private readonly List<Constraint> rows = [];

    public LinearProgram()
    {
        NativeSolver.Require();
        solver = Glop.CreateSolver("GLOP");
        solver.SetSolverSpecificParametersAsString(Parameters);
        objective = solver.Objective();
    }

    public double Objective => objective.Value();

    /// <summary>Of the last solve.</summary>
    public long Iterations => solver.Iterations();

    public int AddColumn(double least, double most)
    {
        columns.Add(solver.MakeNumVar(least, most, ""));
        return columns.Count - 1;
    }

    public int AddRow(double least, double most, IEnumerable<(int Column, double Coefficient)> terms)
    {
        var row = solver.MakeConstraint(least, most);
        foreach (var (column, coefficient) in terms)
            row.SetCoefficient(columns[column], coefficient);
        rows.Add(row);
        return rows.Count - 1;
    }

    public void SetCost(int column, double cost) => objective.SetCoefficient(columns[column], cost);

    public void SetBounds(int column, double least, double most) => columns[column].SetBounds(least, most);

    /// <summary>Whether an optimum was found. Only then may the values be read.</summary>
    public bool Solve(CancellationToken stop) =>
        NativeSolver.Run(solver.Solve, () => solver.InterruptSolve(), stop) == Glop.ResultStatus.OPTIMAL;

    public double Value(int column) => columns[column].SolutionValue();

    /// <summary>Positive where the row's lower bound holds the objective up, and negative for its upper bound.</summary>
    public double Price(int row) => rows[row].DualValue();

    public void Dispose() => solver.Dispose();
}
