using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Answers many questions about one formula, within one budget for them all.</summary>
internal interface ICoreOracle
{
    /// <summary>Takes a literal as true from now on.</summary>
    void Fix(int literal);

    SatAnswer Solve(IReadOnlyList<int> assumptions);
}

/// <summary>The clause learner, which keeps what it has learnt from one question to the next.</summary>
internal sealed class LearningOracle(Formula formula, bool boundedWork, CancellationToken stop) : ICoreOracle
{
    // About a second, in the units of ClauseLearner.Work.
    private const long DefaultWork = 10_000_000;

    private readonly ClauseLearner learner = new(formula, stop: stop);

    public void Fix(int literal) => learner.Fix(literal);

    public SatAnswer Solve(IReadOnlyList<int> assumptions) =>
        learner.Solve(assumptions, stop, boundedWork ? DefaultWork : long.MaxValue);
}

/// <summary>CP-SAT, since definitions bring arithmetic. A solution counts only once the grounding has nothing against it.</summary>
internal sealed class GroundedOracle(
    MatchingEncoding encoding,
    IGrounding grounding,
    bool boundedWork,
    CancellationToken stop
) : ICoreOracle
{
    // In CP-SAT's units, each a few seconds on these models. It does not count the loading of the model, which each question repeats.
    private const double DefaultEffort = 0.75;
    private const double EffortToStart = 1e-3;
    private const double EffortToLoadTerm = 5e-7;

    private readonly List<int> facts = [];
    private double effortLeft = boundedWork ? DefaultEffort : double.MaxValue;

    public void Fix(int literal) => facts.Add(literal);

    public SatAnswer Solve(IReadOnlyList<int> assumptions)
    {
        try
        {
            while (effortLeft > 0)
            {
                var answer = Ask(assumptions);
                if (answer.Values is not { } values || !grounding.Refine(encoding.Decode(values), values))
                    return answer;
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The conflict stands as it is.
        }
        return SatAnswer.Unknown;
    }

    private SatAnswer Ask(IReadOnlyList<int> assumptions)
    {
        var solver = new CpSat(encoding.Linear, stop);
        foreach (var fact in facts)
            solver.Add(1, [fact]);
        solver.Assume(assumptions);
        var answer = solver.Solve(CpSat.PlainSearch + CpSat.Effort(effortLeft), stop);
        effortLeft -= answer.Effort + EffortToStart + (encoding.Linear.Size * EffortToLoadTerm);
        return answer;
    }
}
