using Constrained.Markets;

namespace Constrained.Verification;

// Both kinds of nonwastefulness.
internal sealed partial class Premises
{
    // She is content, or the school is full or closed, or a full region shuts her out, or a minimum holds her where
    // she is, or the loads after her move are not allowed.
    private void AddNoClaims(bool strong, Func<int, int> excused)
    {
        int[] full = [.. Schools.Select(school => Reaches(holdsMore[school], quotas.Capacity[school]))];
        int[] closed =
        [
            .. Schools.Select(school => MustOpenWithSeveral(school) ? -Reaches(holdsMore[school], 1) : Formula.False),
        ];
        int[] atMinimum = [.. Schools.Select(school => -Reaches(holdsMore[school], BindingMinimum(school) + 1L))];
        int[] regionFull = [.. quotas.Regions.Select((region, index) => Reached(region.Capacity, Filling(index)))];
        int[] regionAtMinimum =
        [
            .. quotas.Regions.Select((region, index) => -Reached(region.Minimum + 1L, Filling(index))),
        ];
        int[] binding = [.. regionFull, .. full, .. atMinimum.Where((_, school) => BindingMinimum(school) > 0)];
        Binding.AddRange(binding.Where(literal => Math.Abs(literal) != Formula.True));

        var forbiddenMoves = new Dictionary<(int From, int To), int>();
        foreach (var student in Students)
        {
            var pairs = PairsOf(student).ToList();
            var heldBySchool = AnyOf(
                pairs
                    .Where(pair => BindingMinimum(SchoolOf(pair)) > 0)
                    .Select(pair => Both(at[pair], atMinimum[SchoolOf(pair)]))
            );
            var regions = new List<(int Index, int ShutsOut, int Holds)>();
            foreach (var members in PairsByRegion(student, pairs))
            {
                var region = members.Key;
                var inside = AnyOf(members.Select(pair => at[pair]));
                var shutsOut = Both(regionFull[region], strong ? -inside : Formula.True);
                var holds = quotas.Regions[region].Minimum > 0 ? Both(regionAtMinimum[region], inside) : Formula.False;
                regions.Add((region, shutsOut, holds));
            }
            foreach (var pair in pairs)
            {
                var school = SchoolOf(pair);
                var byRegions = regions.Select(region =>
                    quotas.IsIn(school, region.Index) ? region.ShutsOut : region.Holds
                );
                var byLoads = LinksLoads ? MoveIsForbidden(pair, strong, forbiddenMoves) : Formula.False;
                Formula.Clause([
                    content[pair],
                    full[school],
                    heldBySchool,
                    .. byRegions,
                    closed[school],
                    byLoads,
                    excused(student),
                ]);
            }
        }
    }

    private ILookup<int, int> PairsByRegion(int student, List<int> pairs) =>
        pairs
            .SelectMany(pair => quotas.RegionsOf[SchoolOf(pair)], (pair, region) => (Pair: pair, Region: region))
            .Where(each => quotas.Counts(each.Region, student))
            .ToLookup(each => each.Region, each => each.Pair);

    // A variable that can be true only if the ceilings or the ratio forbid her move to the pair's school.
    private int MoveIsForbidden(int pair, bool strong, Dictionary<(int From, int To), int> known)
    {
        var student = studentOf[pair];
        var forbidden = Formula.NewVariable();
        foreach (var own in PairsOf(student).Where(own => own > pair))
            Formula.Clause(-forbidden, -at[own], From(SchoolOf(own)));
        Formula.Clause(-forbidden, assigned[student], From(Matching.None));
        return forbidden;

        int From(int school)
        {
            var move = (school, SchoolOf(pair));
            if (!known.ContainsKey(move))
                known[move] = -LoadsAreAllowed(school, SchoolOf(pair), keepsOldSeat: !strong);
            return known[move];
        }
    }
}
