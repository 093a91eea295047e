namespace Constrained.Verification;

/// <summary>
/// Follows a variant of deferred acceptance one application at a time, through every class. Runs that reach the same
/// state by different paths are followed once, as far as the rest of the run relies on nothing in which they differ.
/// </summary>
internal abstract class MergingSweep(ProposalForm form, OpenMarket market)
{
    private readonly PassedRuns? passed = market.Records ? new(market.Known) : null;

    protected ProposalForm Form => form;

    protected OpenMarket Market => market;

    /// <summary>Whether the present class passes. If not, it has been narrowed to a part that fails.</summary>
    public bool Passes() => PassesFrom(form.Start(market));

    protected bool PassesFrom(Proposals run)
    {
        if (passed?.Cover(run) == true)
        {
            Merged();
            return true;
        }

        foreach (var _ in market.Known.Classes())
        {
            if (!Visit(run))
                return false;
        }

        passed?.Add(run);
        return true;
    }

    protected bool PassesAfterStep(Proposals run)
    {
        form.Step(market, ref run);
        return PassesFrom(run);
    }

    /// <summary>Tests what is due at this state, and goes on.</summary>
    protected abstract bool Visit(Proposals run);

    /// <summary>The present class passes without being followed further.</summary>
    protected virtual void Merged() { }
}

/// <summary>Tests the outcome at the end of each run, and counts the markets.</summary>
internal sealed class OutcomeSweep(ProposalForm form, OpenMarket market, OpenJudge judge) : MergingSweep(form, market)
{
    private UInt128 covered;

    /// <summary>The markets that have passed since the last call.</summary>
    public UInt128 TakeCovered()
    {
        var taken = covered;
        covered = 0;
        return taken;
    }

    protected override bool Visit(Proposals run)
    {
        if (!run.IsOver)
            return PassesAfterStep(run);
        covered += Market.Size();
        return judge.Passes(run.Held);
    }

    protected override void Merged() => covered += Market.Size();
}
