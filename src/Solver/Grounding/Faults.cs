using static Constrained.Verification.Formula;

namespace Constrained.Solver.Grounding;

/// <summary>
/// The condition under which evaluating a definition ends in an error, such as a division by zero. An operation
/// fails only if it is reached, so this keeps the conditions on the way to it: those of "and", "if" and "all".
/// </summary>
internal sealed class Faults(Algebra algebra)
{
    // The guard of "c is not None and capacity(c) > 0" is among the last few conditions.
    private const int Nearby = 12;

    private readonly List<Scalar> path = [];

    // The conjunction of each beginning of the path, made only when a fault needs it.
    private readonly List<int> reached = [];
    private readonly List<int> found = [];

    public int Depth => path.Count;

    public void Assume(Scalar condition)
    {
        if (!condition.Is(1))
            path.Add(condition);
    }

    /// <summary>Forgets what was assumed since the path had this depth.</summary>
    public void ReturnTo(int depth)
    {
        path.RemoveRange(depth, path.Count - depth);
        if (reached.Count > depth)
            reached.RemoveRange(depth, reached.Count - depth);
    }

    public T Under<T>(Scalar condition, Func<T> evaluate)
    {
        var depth = Depth;
        Assume(condition);
        var result = evaluate();
        ReturnTo(depth);
        return result;
    }

    /// <summary>The operation at hand fails if this holds.</summary>
    public void Add(Scalar condition)
    {
        if (condition.Is(0) || IsGuarded(condition))
            return;
        while (reached.Count < path.Count)
        {
            var step = algebra.Tables.Literal(path[reached.Count]);
            reached.Add(algebra.Circuit.And(reached.LastOrDefault(True), step));
        }
        found.Add(algebra.Circuit.And(reached.LastOrDefault(True), algebra.Tables.Literal(condition)));
    }

    /// <summary>The literal for "something failed" since the last call.</summary>
    public int Take()
    {
        var any = algebra.Circuit.Or([.. found]);
        found.Clear();
        return any;
    }

    private bool IsGuarded(Scalar condition)
    {
        var near = path[Math.Max(0, path.Count - Nearby)..];
        var narrowed = near.Where(step => Tables.Common([condition, step]) is not null)
            .Aggregate(condition, algebra.And);
        return narrowed.Is(0) || near.Exists(step => algebra.And(narrowed, step).Is(0));
    }
}
