using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// Tests whether one student can gain under a variant of deferred acceptance. Whenever she is about to apply, the run
/// forks: she exchanges her next two choices, or leaves out the next if it is her last. An exchange further down than
/// the run reads changes nothing.
/// </summary>
internal sealed class SwapSweep(ProposalForm form, OpenMarket market, int liar, bool partial)
    : MergingSweep(form, market)
{
    private readonly OpenMarket lied = market.Copy();

    /// <summary>After a failure, whether she gains by going from the exchanged list to the present one.</summary>
    private bool gainsInReverse;

    /// <summary>After a failure, the market in which she gains by lying.</summary>
    public OpenMarket Failed => gainsInReverse ? lied : Market;

    /// <summary>
    /// If no exchange of neighbours pays in any market, then no lie does (Carroll 2012); having no school counts as an
    /// entry. The argument passes through the lists in between, so it fails if some markets are passed over.
    /// </summary>
    public static bool Suffices(Claim claim, Side side) => side == Side.Students && claim.Premises.Count == 0;

    protected override bool Visit(Proposals run)
    {
        if (run.IsOver || Form.IsSettled(run, liar))
            return true;
        if (run.Applicant != liar)
            return PassesAfterStep(run);
        var untried = Market.AllSchools - run.Tried.SchoolsOf(liar);
        var next = Market.Favourite(liar, untried);
        if (next != Matching.None && !NoExchangePays(run, next, untried.Without(next)))
            return false;
        foreach (var _ in Market.Known.Classes())
        {
            if (!PassesAfterStep(run))
                return false;
        }

        return true;
    }

    // Each pair of lists is met once, and tested in both directions.
    private bool NoExchangePays(Proposals run, int first, Set later)
    {
        foreach (var _ in Market.Known.Classes())
        {
            var second = Market.Favourite(liar, later);
            if (second == Matching.None ? partial : second > first)
            {
                lied.Preferences[liar] = Market.Preferences[liar].Exchanged(first, second);
                var exchanged = default(Set).With(first);
                if (Pays(run, second == Matching.None ? exchanged : exchanged.With(second)))
                    return false;
            }
        }

        return true;
    }

    private bool Pays(Proposals run, Set exchanged)
    {
        var honest = UntilRejectedByAll(Market, run, exchanged);
        var lying = UntilRejectedByAll(lied, run, exchanged);

        // From here on her two lists are the same, so equal states end alike.
        if (honest == lying)
            return false;
        var truly = SchoolInTheEnd(Market, honest);
        var falsely = SchoolInTheEnd(lied, lying);
        if (truly == falsely)
            return false;
        gainsInReverse = lied.Prefers(liar, truly, falsely);
        return gainsInReverse || Market.Prefers(liar, falsely, truly);
    }

    private Proposals UntilRejectedByAll(OpenMarket reported, Proposals run, Set schools)
    {
        while (IsOpen(run) && !(run.Applicant == liar && (schools - run.Tried.SchoolsOf(liar)).IsEmpty))
            Form.Step(reported, ref run);
        return run;
    }

    private int SchoolInTheEnd(OpenMarket reported, Proposals run)
    {
        while (IsOpen(run))
            Form.Step(reported, ref run);
        return run.Held.SchoolOf(liar);
    }

    private bool IsOpen(in Proposals run) => !run.IsOver && !Form.IsSettled(run, liar);
}
