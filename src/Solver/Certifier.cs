using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Finds the proof that a certificate holds, from the checker's own premises and with nothing taken from the solve.</summary>
internal static class Certifier
{
    // About 4 GB of recorded steps.
    private const long LargestProof = 1_000_000_000,
        WorkBetweenLooks = 20_000_000;

    /// <summary>The steps, or null if the time or the room ran out.</summary>
    /// <exception cref="InconsistencyException">The premises have a solution.</exception>
    public static List<ProofStep>? Prove(Market market, Properties required, CancellationToken stop)
    {
        var premises = new Premises(market, required);
        var proof = new ProofLog(premises.Formula);
        var learner = new ClauseLearner(premises.Formula, proof);
        // Which quotas bind decides the most, so those variables are tried first.
        premises.Binding.ForEach(learner.Prefer);
        learner.Probe(premises.Binding.SelectMany(literal => new[] { literal, -literal }), stop);
        while (!stop.IsCancellationRequested && proof.Size < LargestProof)
        {
            switch (learner.Solve([], stop, learner.Work + WorkBetweenLooks).Status)
            {
                case Satisfiability.Unsatisfiable:
                    return Checked(premises.Formula, [.. proof.Trimmed()]);
                case Satisfiability.Satisfiable:
                    throw new InconsistencyException(
                        $"the solver found no matching that is {required.InWords()}, but the certificate's premises have a solution."
                    );
            }
        }
        return null;
    }

    private static List<ProofStep> Checked(Formula premises, List<ProofStep> steps)
    {
        var checker = new ProofChecker(premises);
        return steps.All(checker.Accept) && checker.IsRefuted
            ? steps
            : throw new InconsistencyException("the certificate checker rejects the proof that was found.");
    }
}
