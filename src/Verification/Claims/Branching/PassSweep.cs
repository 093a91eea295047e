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
    private readonly bool comparesForms;
    private UInt128 covered;
    private UInt128 passedOver;
    private bool comparesLast;
    private SweptMarket? differing;

    /// <param name="claim">What to test.</param>
    /// <param name="demands">The same, prepared.</param>
    /// <param name="pass">Where.</param>
    /// <param name="comparesForms">Whether to run the real mechanism on a member of each class, instead of merging runs.</param>
    public PassSweep(Claim claim, OpenDemands demands, Pass pass, bool comparesForms)
    {
        this.claim = claim;
        this.comparesForms = comparesForms;
        Pass = pass;
        form = Form.Of(claim.Mechanism);
        var stepped = form as ProposalForm;
        var mergesOutcomes = stepped is not null && pass.Side is null && !comparesForms;
        var mergesLies = stepped is not null && pass.Side is { } side && SwapSweep.Suffices(claim, side);
        market = new(pass.Lists, pass.Space, mergesOutcomes || mergesLies);
        judge = new(demands, market, form);
        outcomes = mergesOutcomes ? new(stepped!, market, judge) : null;
        swaps = mergesLies ? new(stepped!, market, pass.Liar, pass.Size.Partial) : null;
        lies = form is null ? null : new(form, market, pass.Size.Partial);
    }

    public Pass Pass { get; }

    /// <summary>The markets that the last run stood for, or 0 in a pass over lies.</summary>
    public BigInteger Covered { get; private set; }

    /// <summary>Those of them that fail a premise.</summary>
    public BigInteger PassedOver { get; private set; }

    /// <summary>The first market that seems to refute the claim, or null. After a failure the sweep cannot be used again.</summary>
    public SweptMarket? Run(Opening opening, CancellationToken cancellation)
    {
        covered = 0;
        passedOver = 0;
        comparesLast = false;
        market.Known.Reset();
        market.Known.Cancellation = cancellation;
        foreach (var question in opening.Assumed)
            market.Known.Assume(question);
        if (!EveryClassPasses())
            return differing ?? (swaps?.Failed ?? market).Member();
        var weight = Pass.Side is null ? opening.Weight : 0;
        Covered = (BigInteger)(covered + passedOver + (outcomes?.TakeCovered() ?? 0)) * weight;
        PassedOver = (BigInteger)passedOver * weight;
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
        if (Pass.Side is { } side)
            return NoLiePays(side, form!.Run(market));
        var passes = claim.Kind switch
        {
            ClaimKind.Existence => judge.HasMatching(),
            ClaimKind.Statement => judge.DefinitionsHold(null),
            _ => OutcomePasses(form!.Run(market)),
        };
        covered += market.Size();
        return passes;
    }

    private bool OutcomePasses(Seating outcome) => (!comparesForms || RealOutcomeIs(outcome)) && judge.Passes(outcome);

    // The members come from both ends of the classes in turn, so that a fault in what the form does not read shows too.
    private bool RealOutcomeIs(Seating outcome)
    {
        comparesLast = !comparesLast;
        var real = claim.OutcomeOf(market.RealMember(comparesLast));
        for (var student = 0; student < real.Length; student++)
        {
            if (real[student] != outcome.SchoolOf(student))
                differing = market.Member(comparesLast);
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
