using Constrained.Verification;
using static Constrained.Solver.Propagator;

namespace Constrained.Solver;

/// <summary>Records what a <see cref="ClauseLearner"/> derives, and keeps the steps that the contradiction needs.</summary>
internal sealed class ProofLog(Formula formula)
{
    // Here a step's hints are constraints as the propagator counts them. Its facts are the variables that it relies on.
    private readonly List<(ProofStep Step, int[] Facts)> steps = [];

    // For each constraint added to the propagator after the formula: its step, or the complement of its premise.
    private readonly List<int> origins = [];
    private readonly int[] stepOfFact = new int[formula.Variables + 1];

    // The constant true is on the trail from the start and needs no step.
    private int factsLogged = 1;

    public void AddPremise(int premise) => origins.Add(~premise);

    public void AddSum(SumStep sum)
    {
        origins.Add(steps.Count);
        steps.Add((sum, []));
    }

    public void AddLemma(int[] clause, List<int> hints, List<int> facts)
    {
        origins.Add(steps.Count);
        Add(clause, [.. hints], [.. facts]);
    }

    /// <summary>Adds a one-literal step for each new fact. The propagator must be at level 0.</summary>
    public void AddFacts(Propagator state)
    {
        for (; factsLogged < state.Trail.Length; factsLogged++)
        {
            var literal = state.Trail[factsLogged];
            var reason = state.ReasonOf(literal);
            if (StepOf(reason) is { } lemma && steps[lemma].Step is ClauseStep { Clause.Length: 1 })
            {
                stepOfFact[literal >> 1] = lemma;
                continue;
            }
            stepOfFact[literal >> 1] = steps.Count;
            Add([literal], [reason], Causes(state, reason, literal));
        }
    }

    public void AddContradiction(int conflict, Propagator state) => Add([], [conflict], Causes(state, conflict, None));

    /// <summary>Whether the contradiction rests on a sum. If it does not, and on no row either, format 1 can hold it.</summary>
    public bool NeedsSums() => Needed().Index().Any(each => each.Item && steps[each.Index].Step is SumStep);

    /// <summary>The steps that the last one depends on, numbered after so many premises.</summary>
    public List<ProofStep> Trimmed(int premises)
    {
        var kept = new List<ProofStep>();
        var number = new int[steps.Count];
        foreach (var (step, _) in Needed().Index().Where(each => each.Item))
        {
            number[step] = premises + kept.Count;
            var each = steps[step].Step;
            kept.Add(
                each is ClauseStep clause ? clause with { Hints = Array.ConvertAll(clause.Hints, Renumbered) } : each
            );
        }
        return kept;

        int Renumbered(int hint) =>
            StepOf(hint) is { } step ? number[step]
            : hint < formula.Count ? hint
            : ~origins[hint - formula.Count];
    }

    private static int[] Causes(Propagator state, int constraint, int implied)
    {
        var literals = state.Explain(constraint, implied).ToArray();
        return [.. literals.Where(literal => literal != implied).Select(literal => literal >> 1)];
    }

    private bool[] Needed()
    {
        var needed = new bool[steps.Count];
        needed[^1] = true;
        for (var index = steps.Count - 1; index >= 0; index--)
        {
            if (!needed[index] || steps[index].Step is not ClauseStep step)
                continue;
            foreach (var hint in step.Hints)
            {
                if (StepOf(hint) is { } earlier)
                    needed[earlier] = true;
            }
            foreach (var variable in steps[index].Facts.Where(variable => variable != Formula.True))
                needed[stepOfFact[variable]] = true;
        }
        return needed;
    }

    // Null for a premise.
    private int? StepOf(int constraint) =>
        constraint >= formula.Count && origins[constraint - formula.Count] is >= 0 and var step ? step : null;

    private void Add(int[] clause, int[] hints, int[] facts) =>
        steps.Add((new ClauseStep(Array.ConvertAll(clause, Decode), hints), facts));
}
