using Constrained.Markets;

namespace Constrained.Verification;

// Ceilings and the ratio, which speak of all the schools' loads at once.
internal sealed partial class Premises
{
    private bool LinksLoads => quotas.Ceilings.Length > 0 || quotas.Ratio is not null;

    // "They are met after one student moves". Either school may be none. If she keeps her old seat, that is for the ceilings.
    private int LoadsAreAllowed(int from, int to, bool keepsOldSeat = false) =>
        Both(
            quotas.Ceilings.Length > 0 ? SomeCeilingFits(keepsOldSeat ? Matching.None : from, to) : Formula.True,
            quotas.Ratio is { } ratio ? RatioHolds(ratio, from, to) : Formula.True
        );

    private int SomeCeilingFits(int from, int to) => AnyOf(quotas.Ceilings.Select(ceiling => Fits(ceiling, from, to)));

    private int Fits(int[] ceiling, int from, int to) =>
        -AnyOf(Schools.Select(school => WouldReach(school, ceiling[school] + 1L, from, to)));

    // There is no load that one school reaches while another is below its share of it.
    private int RatioHolds(Ratio ratio, int from, int to)
    {
        var largest = holdsMore.Select(count => count.Length + 1).DefaultIfEmpty().Max();
        return -AnyOf(Enumerable.Range(1, largest).Select(IsBrokenAt));

        int IsBrokenAt(int load)
        {
            var oneReaches = AnyOf(Schools.Select(school => WouldReach(school, load, from, to)));
            var oneIsBelow = AnyOf(Schools.Select(school => -WouldReach(school, ratio.LeastBeside(load), from, to)));
            return Both(oneReaches, oneIsBelow);
        }
    }

    private int WouldReach(int school, long load, int from, int to) =>
        Reaches(holdsMore[school], load + (school == from ? 1 : 0) - (school == to ? 1 : 0));
}
