namespace Constrained.Tests;

public class ExplainerTests
{
    [Fact]
    public void Every_reason_is_true_by_the_definitions_and_every_kind_occurs()
    {
        var seen = new HashSet<Reason>();
        Seeded.ForAll(SmallMarkets.Any(4, 3), 300, market =>
        {
            foreach (var at in Definitions.Assignments(market).Where(at => Definitions.Feasible(market, at)))
            {
                var placement = new Placement(market, Definitions.ToMatching(market, at).SchoolIndex);
                foreach (var s in market.Students)
                {
                    var reasons = Explainer.Explain(placement, s.Index);
                    Assert.Equal(
                        s.Preferences.Where(c => at[s.Index] is not { } own || s.RankOf(c) < s.RankOf(own)),
                        reasons.Select(reason => reason.School)
                    );
                    reasons.ForEach(reason => Check(market, at, s, reason));
                    seen.UnionWith(reasons.Select(reason => reason.Reason));
                }
            }
        });
        Assert.Equal(Enum.GetValues<Reason>(), seen.Order());
    }

    private static void Check(Market market, School?[] at, Student s, Explanation given)
    {
        var (c, own) = (given.School, at[s.Index]);
        var cutoff = market.Students.Where(t => at[t.Index] == c).Max(c.PriorityOf);
        var full = Definitions.Count(at, c) == c.Capacity;
        School?[] moved = [.. at];
        moved[s.Index] = c;
        Assert.Equal(
            Definitions.Envied(market, at, s, c).Any() || Definitions.Claims(market, at, s, c, strong: true),
            given.Reason == Reason.Complaint
        );
        Assert.True(
            given.Reason switch
            {
                Reason.NotAcceptable => !Definitions.Acceptable(s, c),
                Reason.Full => full && given.Cutoff == cutoff && !(cutoff >= c.PriorityOf(s)),
                Reason.Lottery => full && cutoff == c.PriorityOf(s),
                Reason.RegionFull => !full
                    && Definitions.Count(moved, given.Region.Value.Schools) > given.Region.Value.Capacity,
                Reason.Minimum => !full
                    && (
                        given.Region is { } r
                            ? Definitions.Count(moved, r.Schools) < r.Minimum
                            : Definitions.Count(moved, own.Value) < own.Value.Minimum
                    ),
                _ => true,
            }
        );
        Assert.DoesNotMatch(@"\bs[0-9]", given.InWords(nameOthers: false));
    }
}
