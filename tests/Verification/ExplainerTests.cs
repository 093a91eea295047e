namespace Constrained.Tests;

public class ExplainerTests
{
    [Fact]
    public void Every_reason_is_true_by_the_definitions_and_every_kind_occurs()
    {
        var seen = new HashSet<Reason>();
        Seeded.ForAll(FsCheck.Fluent.Gen.OneOf(SmallMarkets.Any(4, 3), SmallMarkets.AnyGeneral(4, 3)), 600, market =>
        {
            foreach (var at in Definitions.Assignments(market).Where(at => Definitions.Feasible(market, at)))
            {
                var placement = new Placement(market, Definitions.ToMatching(market, at).SchoolIndex);
                foreach (var s in market.Students)
                {
                    var reasons = Explainer.Explain(placement, s.Index);
                    Assert.Equal(
                        s.Preferences.Where(c =>
                            s.Fixed is null && (at[s.Index] is not { } own || s.RankOf(c) < s.RankOf(own))
                        ),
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
        var cutoff = market.Students.Where(t => at[t.Index] == c && t.Fixed is null).Max(c.PriorityOf);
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
                Reason.NotEligible => !c.Eligible.Contains(s.Type),
                Reason.Closed => c.MayClose
                    && Definitions.Count(at, c) == 0
                    && c.Minimum > 1
                    && given.Wanting == market.Students.Count(t => Definitions.Prefers(t, c, at[t.Index])),
                Reason.Ceilings => !Definitions.FitsCeiling(market, d => Definitions.Count(moved, d)),
                Reason.Ratio => !Definitions.KeepsRatio(market, moved),
                Reason.RegionFull or Reason.TypeFull => !full
                    && Definitions.Count(market, moved, given.Region.Value) > given.Region.Value.Capacity,
                Reason.Minimum => !full
                    && (
                        given.Region is { } r
                            ? Definitions.Count(market, moved, r) < r.Minimum
                            : Definitions.Count(moved, own.Value) < own.Value.Minimum
                    ),
                _ => true,
            }
        );
        Assert.DoesNotMatch(@"\bs[0-9]", given.InWords(nameOthers: false));
    }
}
