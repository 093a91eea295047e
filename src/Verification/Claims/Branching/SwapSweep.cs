using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// Tests whether one student can gain under a variant of deferred acceptance. Whenever she is about to apply, the run
/// forks, and she exchanges her next two choices. An exchange further down than the run reads changes nothing. Nor can
/// it pay to end her list sooner or later, since she is only ever held where she has applied.
/// </summary>
internal sealed class SwapSweep(ProposalForm form, OpenMarket market, int liar) : MergingSweep(form, market)
{
    private readonly OpenMarket lied = market.Copy();

    // The states from which she keeps the school that she holds, whatever her list is.
    private readonly PassedRuns? kept = market.Records ? new(market.Known) : null;
    private long rejections;

    /// <summary>
    /// If no exchange of neighbours pays in any market, then no lie does (Carroll 2012); having no school counts as an
    /// entry. The argument passes through the lists in between, so it fails if some markets are passed over.
    /// </summary>
    public static bool Suffices(Claim claim, Side side) => side == Side.Students && claim.Premises.Count == 0;

    protected override bool Visit(Proposals run)
    {
        if (!IsOpen(run))
            return true;
        if (run.Applicant != liar)
            return PassesAfterStep(run);
        return WhereRejected(Market, run, afterFirst => NoExchangePays(run, afterFirst)) && PassesInEachClass(run);
    }

    private bool PassesInEachClass(Proposals run)
    {
        foreach (var _ in Market.Known.Classes())
        {
            if (!PassesAfterStep(run))
                return false;
        }

        return true;
    }

    // She can gain only if her first school rejects her, and the second does too in one of the two runs. Those two
    // cases are searched apart, since a run in which she is kept has many classes, and they would multiply.
    private bool NoExchangePays(Proposals fork, Proposals afterFirst)
    {
        var untried = Market.AllSchools - afterFirst.Tried.SchoolsOf(liar);
        var first = (afterFirst.Tried.SchoolsOf(liar) - fork.Tried.SchoolsOf(liar)).First;
        foreach (var _ in Market.Known.Classes())
        {
            var second = Market.Favourite(liar, untried);
            if (second == Matching.None)
                continue;
            lied.Preferences[liar] = Market.Preferences[liar].Exchanged(first, second);
            var firstRejectsAgain = WhereRejected(lied, fork, lying => IsRejected(ref lying));
            if (!firstRejectsAgain || !WhereRejected(Market, afterFirst, honest => NoGainBeyond(honest, fork)))
                return false;
        }

        return true;
    }

    // Both schools have rejected her honest applications, so she gains if either keeps her.
    private bool NoGainBeyond(Proposals honest, Proposals lying) =>
        IsRejected(ref lying) && IsRejected(ref lying) && !GainsLater(honest, lying);

    // She makes her next application. Whether the test passes in every class in which she must then apply again.
    private bool WhereRejected(OpenMarket reported, Proposals run, Func<Proposals, bool> passes)
    {
        foreach (var _ in reported.Known.Classes())
        {
            var next = run;
            Form.Step(reported, ref next);
            if (next.Applicant == liar)
            {
                rejections++;
                if (!passes(next))
                    return false;
            }
            else if (IsOpen(next) && kept?.Cover(next) != true)
            {
                var before = rejections;
                if (!WhereRejected(reported, next, passes))
                    return false;
                if (rejections == before)
                    kept?.Add(next);
            }
        }

        return true;
    }

    // Both runs are past the two schools. From here her two lists are the same, so equal states end alike.
    private bool GainsLater(Proposals honest, Proposals lying)
    {
        if (honest == lying)
            return false;
        var falsely = SchoolInTheEnd(lied, lying);
        return falsely != Matching.None && Market.Prefers(liar, falsely, SchoolInTheEnd(Market, honest));
    }

    // She makes the next application of her lie, and the run goes on until she must apply again or is kept for good.
    private bool IsRejected(ref Proposals lying)
    {
        Form.Step(lied, ref lying);
        while (IsOpen(lying) && lying.Applicant != liar)
            Form.Step(lied, ref lying);
        return lying.Applicant == liar;
    }

    private int SchoolInTheEnd(OpenMarket reported, Proposals run)
    {
        while (IsOpen(run))
            Form.Step(reported, ref run);
        return run.Held.SchoolOf(liar);
    }

    private bool IsOpen(in Proposals run) => !run.IsOver && !Form.IsSettled(run, liar);
}
