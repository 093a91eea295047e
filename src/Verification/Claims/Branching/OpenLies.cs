using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Tests lies by running any form again on the false list.</summary>
internal sealed class OpenLies(Form form, OpenMarket market, bool partial)
{
    private readonly OpenMarket lied = market.Copy();

    /// <summary>Whether the student gains by no exchange of neighbours. See <see cref="SwapSweep.Suffices"/>.</summary>
    public bool NoExchangePays(int liar, Seating truthful)
    {
        var list = market.Preferences[liar];
        var own = truthful.SchoolOf(liar);
        if (market.Favourite(liar, market.AllSchools) == own)
            return true;
        var first = partial ? Matching.None : 0;
        for (var upper = first; upper < market.Schools; upper++)
        {
            for (var lower = first; lower < market.Schools; lower++)
            {
                if (upper == lower)
                    continue;
                foreach (var _ in market.Known.Classes())
                {
                    if (
                        list.IsJustAbove(market.Known, upper, lower)
                        && Pays(Side.Students, liar, list.Exchanged(upper, lower), own)
                    )
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    /// <summary>Whether a student, or a school with one seat, gains by no list at all.</summary>
    public bool NoListPays(Side side, int liar, Seating truthful)
    {
        var report = (side == Side.Students ? market.Lists.StudentLies : market.Lists.SchoolLies)[liar];
        foreach (var _ in market.Known.Classes())
        {
            if (Pays(side, liar, report, PartnerOf(side, liar, truthful)))
                return false;
        }

        return true;
    }

    private static int PartnerOf(Side side, int agent, Seating seating) =>
        side == Side.Students ? seating.SchoolOf(agent)
        : seating.At(agent).IsEmpty ? Matching.None
        : seating.At(agent).First;

    private bool Pays(Side side, int liar, OpenList report, int truthfulPartner)
    {
        lied.TellTruth();
        lied.ListsOf(side)[liar] = report;
        var partner = PartnerOf(side, liar, form.Run(lied));
        return partner != Matching.None && market.ListsOf(side)[liar].Prefers(market.Known, partner, truthfulPartner);
    }
}
