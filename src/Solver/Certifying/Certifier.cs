using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Finds the proofs that a certificate holds, from the checker's own premises and with no reasoning taken from the solve.</summary>
/// <remarks>A search goes on until it has a proof or is cancelled, which throws.</remarks>
internal sealed class Certifier
{
    // Without an objective, clauses alone get this much first. Where they are enough, an impossibility keeps format 1.
    private const long WorkWithoutPrices = 100_000;

    private readonly Market market;
    private readonly Premises premises;
    private readonly ProofLog proof;
    private readonly CancellationToken stop;

    private Certifier(Market market, Properties required, List<(Measure, long)> bounds, CancellationToken stop)
    {
        this.market = market;
        this.stop = stop;
        premises = new Premises(market, required, bounds, new Formula(stop));
        proof = new ProofLog(premises.Formula);
    }

    /// <summary>That no matching has the properties.</summary>
    /// <exception cref="InconsistencyException">The premises have a solution.</exception>
    public static Certificate ProveImpossible(
        Market market,
        Properties required,
        CancellationToken stop,
        long plainWork = WorkWithoutPrices
    )
    {
        var certifier = new Certifier(market, required, [], stop);
        certifier.Refute($"the solver found no matching that is {required.InWords()}", plainWork);
        var isNew = market.Quotas.IsGeneral || required.Has(Properties.MasterListFair) || certifier.proof.NeedsSums();
        return new Certificate(isNew ? Certificate.NewestFormat : 1, required, certifier.CheckedSteps(withRows: isNew));
    }

    /// <summary>That no matching with the properties is better than this one, measure by measure.</summary>
    /// <exception cref="InconsistencyException">The premises have a solution, so the matching is not optimal.</exception>
    public static Certificate ProveOptimal(
        Audit best,
        Properties required,
        IReadOnlyList<Measure> measures,
        CancellationToken stop
    )
    {
        List<Measure> distinct = [.. measures.Distinct()];
        var minimums = new List<Minimum>();
        foreach (var (stage, measure) in distinct.Index())
        {
            var bounds = Certificate.BoundsToRefute(best, distinct, stage);
            var certifier = new Certifier(best.Matching.Market, required, bounds, stop);
            certifier.Refute(
                $"the solver found {best.ValueOf(measure)} to be the least {measure.Criterion().Name}",
                certifier.Objective() is null ? WorkWithoutPrices : 0
            );
            minimums.Add(new Minimum(measure, best.ValueOf(measure), certifier.CheckedSteps(withRows: true)));
        }
        return new Certificate(required, best.Matching, minimums);
    }

    private void Refute(string verdict, long plainWork)
    {
        var learner = new ClauseLearner(premises.Formula, proof, stop);

        // The bounds come after these many small steps, since the learner reads them whole at each.
        if (premises.Bounds.Any())
            new Rejections(market, premises, learner).Learn(stop);
        foreach (var (_, premise, bound) in premises.Bounds)
            learner.Require(bound, premise);

        // Which quotas bind decides the most, so those variables are tried first.
        premises.Binding.ForEach(learner.Prefer);
        learner.Probe(premises.Binding.SelectMany(literal => new[] { literal, -literal }), stop);
        var status = learner.Solve([], stop, learner.Work + plainWork).Status;
        if (status == Satisfiability.Unknown)
        {
            using var guide = new PriceGuide(market, premises, Objective(), learner.IsFact, stop);
            learner.Guide = guide;
            status = learner.Solve([], stop).Status;
        }
        if (status == Satisfiability.Unknown)
            throw new OperationCanceledException(stop);
        if (status == Satisfiability.Satisfiable)
            throw new InconsistencyException($"{verdict}, but the certificate's premises have a solution.");
    }

    // Prices say little about how many students complain.
    private int? Objective() =>
        premises
            .Bounds.Where(bound => bound.Measure is Measure.Unassigned or Measure.RankSum)
            .Select(bound => (int?)bound.Premise)
            .LastOrDefault();

    private List<ProofStep> CheckedSteps(bool withRows)
    {
        var steps = proof.Trimmed(premises.Formula.Count + (withRows ? premises.Rows.Count : 0));
        var checker = new ProofChecker(premises, withRows);
        var accepted = steps.TakeWhile(step => !stop.IsCancellationRequested && checker.Accept(step)).Count();
        stop.ThrowIfCancellationRequested();
        return accepted == steps.Count && checker.IsRefuted
            ? steps
            : throw new InconsistencyException("the certificate checker rejects the proof that was found.");
    }
}
