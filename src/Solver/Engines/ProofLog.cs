using Constrained.Verification;
using static Constrained.Solver.Propagator;

namespace Constrained.Solver;

/// <summary>Records what a <see cref="ClauseLearner"/> derives, and keeps the steps that the contradiction needs.</summary>
internal sealed class ProofLog(Formula premises)
{
    // A step's hints are constraints as the propagator counts them; its facts are variables.
    private readonly List<(int[] Clause, int[] Hints, int[] Facts)> steps = [];
    private readonly List<int> stepOfLemma = [];
    private readonly int[] stepOfFact = new int[premises.Variables + 1];

    // The constant true is on the trail from the start and needs no step.
    private int factsLogged = 1;

    /// <summary>The numbers held, which is about a quarter of the bytes.</summary>
    public long Size { get; private set; }

    public void AddLemma(int[] clause, List<int> hints, List<int> facts)
    {
        stepOfLemma.Add(steps.Count);
        Add(clause, [.. hints], [.. facts]);
    }

    /// <summary>Adds a one-literal step for each new fact. The propagator must be at level 0.</summary>
    public void AddFacts(Propagator state)
    {
        for (; factsLogged < state.Trail.Length; factsLogged++)
        {
            var (literal, reason) = (state.Trail[factsLogged], state.ReasonOf(state.Trail[factsLogged]));
            var isLemma = reason >= premises.Count && steps[stepOfLemma[reason - premises.Count]].Clause.Length == 1;
            stepOfFact[literal >> 1] = isLemma ? stepOfLemma[reason - premises.Count] : steps.Count;
            if (!isLemma)
                Add([literal], [reason], Causes(state, reason, literal));
        }
    }

    public void AddContradiction(int conflict, Propagator state) => Add([], [conflict], Causes(state, conflict, None));

    /// <summary>The steps that the last one depends on, numbered after the premises.</summary>
    public IEnumerable<ProofStep> Trimmed()
    {
        var needed = new bool[steps.Count];
        needed[^1] = true;
        for (var step = steps.Count - 1; step >= 0; step--)
        {
            foreach (var hint in needed[step] ? steps[step].Hints.Where(hint => hint >= premises.Count) : [])
                needed[stepOfLemma[hint - premises.Count]] = true;
            foreach (var variable in needed[step] ? steps[step].Facts.Where(variable => variable != Formula.True) : [])
                needed[stepOfFact[variable]] = true;
        }
        var (number, next) = (new int[steps.Count], premises.Count);
        for (var step = 0; step < steps.Count; step++)
        {
            if (!needed[step])
                continue;
            number[step] = next++;
            yield return new ProofStep(
                steps[step].Clause,
                Array.ConvertAll(steps[step].Hints, hint =>
                    hint < premises.Count ? hint : number[stepOfLemma[hint - premises.Count]]
                )
            );
        }
    }

    private static int[] Causes(Propagator state, int constraint, int implied) =>
        [
            .. state
                .Explain(constraint, implied)
                .ToArray()
                .Where(literal => literal != implied)
                .Select(literal => literal >> 1),
        ];

    private void Add(int[] clause, int[] hints, int[] facts)
    {
        steps.Add((Array.ConvertAll(clause, Decode), hints, facts));
        Size += clause.Length + hints.Length + facts.Length;
    }
}
