using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Runs the units of one pass on one thread, and remembers from one to the next what has passed.</summary>
internal sealed class PassSweep
{
    private readonly Claim claim;
    private readonly Form? form;
    private readonly OpenMarket market;
    private readonly OpenJudge judge;
    private readonly OpenLies? lies;
    private readonly OutcomeSweep? outcomes;
    private readonly SwapSweep? swaps;
    private UInt128 covered;
    private UInt128 passedOver;
    private int compared;
    private SweptMarket? differing;

    public PassSweep(Claim claim, OpenDemands demands, Pass pass)
    {
        this.claim = claim;
        Pass = pass;
        form = Form.Of(claim.Mechanism);
        market = new(pass.Lists, pass.Space, merges: pass.Kind is PassKind.Merged or PassKind.MergedSwaps);
        judge = new(demands, market, form);
        outcomes = pass.Kind == PassKind.Merged ? new((ProposalForm)form!, market, judge) : null;
        swaps = pass.Kind == PassKind.MergedSwaps ? new((ProposalForm)form!, market, pass.Liar) : null;
        lies = form is null ? null : new(form, market, pass.Size.Partial);
    }

    public Pass Pass { get; }

    /// <summary>The markets of the last opening, in a pass that counts them.</summary>
    public BigInteger Covered { get; private set; }

    /// <summary>Those of them that fail a premise.</summary>
    public BigInteger PassedOver { get; private set; }

    /// <summary>The first market that seems to refute the claim, or null. After a failure the sweep cannot be used again.</summary>
    public SweptMarket? Run(Opening opening, CancellationToken cancellation)
    {
        covered = 0;
        passedOver = 0;
        compared = 0;
        market.Known.Reset();
        market.Known.Cancellation = cancellation;
        foreach (var question in opening.Assumed)
            market.Known.Assume(question);
        if (!EveryClassPasses())
            return differing ?? market.Member();
        Covered = covered + passedOver + (outcomes?.TakeCovered() ?? 0);
        PassedOver = passedOver;
        return null;
    }

    private bool EveryClassPasses()
    {
        try
        {
            foreach (var _ in market.Known.Classes())
            {
                if (!judge.MeetsPremises())
                    passedOver += market.Size();
                else if (!Passes())
                    return false;
            }

            return true;
        }
        catch (InputException)
        {
            // Testing a member directly says whether a definition really meets this error, or fails before it.
            return false;
        }
    }

    private bool Passes()
    {
        if (((MergingSweep?)outcomes ?? swaps) is { } merging)
            return merging.Passes();
        if (!Pass.Counts)
            return NoLiePays(Pass.Kind == PassKind.SchoolLies ? Side.Schools : Side.Students, form!.Run(market));
        var passes = claim.Kind switch
        {
            ClaimKind.Existence => judge.HasMatching(),
            ClaimKind.Statement => judge.DefinitionsHold(null),
            _ => OutcomePasses(form!.Run(market)),
        };
        covered += market.Size();
        return passes;
    }

    private bool OutcomePasses(Seating outcome) =>
        (Pass.Kind != PassKind.Compared || RealOutcomeIs(outcome)) && judge.Passes(outcome);

    // The member is an arbitrary one, so that a fault in what the form does not read shows too.
    private bool RealOutcomeIs(Seating outcome)
    {
        compared++;
        var real = claim.OutcomeOf(market.RealMember(compared));
        for (var student = 0; student < real.Length; student++)
        {
            if (real[student] != outcome.SchoolOf(student))
                differing = market.Member(compared);
        }

        return differing is null;
    }

    private bool NoLiePays(Side side, Seating truthful)
    {
        if (side == Side.Schools)
            return Enumerable.Range(0, market.Schools).All(school => lies!.NoListPays(side, school, truthful));
        return SwapSweep.Suffices(claim, side)
            ? lies!.NoExchangePays(Pass.Liar, truthful)
            : lies!.NoListPays(side, Pass.Liar, truthful);
    }
}
