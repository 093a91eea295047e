using System.Text.Json.Nodes;

namespace Constrained.Tests;

/// <summary>Published assignments rest on the pinned values, which a separate implementation of the lottery computed.</summary>
public class TieBreakingTests
{
    [Theory]
    [InlineData(0, "", 16294208416658607535UL)]
    [InlineData(0, "s1", 338424912940049661UL)]
    [InlineData(4711, "0008", 2712929071216179833UL)]
    [InlineData(-1, "山田", 8029424405721249193UL)]
    public void Tickets_never_change(long seed, string name, ulong ticket) =>
        Assert.Equal(ticket, Lottery.Ticket(seed, name));

    [Theory]
    [InlineData(TieBreaking.SingleLottery, "s4 s3 s5 s6 s1 s2", "f d c e")]
    [InlineData(TieBreaking.PerSchoolLottery, "s5 s3 s4 s2 s1 s6", "f d c e")]
    [InlineData(TieBreaking.AsListed, "s1 s2 s3 s4 s5 s6", "c d e f")]
    public void Draws_never_change(TieBreaking rule, string priorities, string preferences)
    {
        var builder = new MarketBuilder().AddSchool("c", 1).AddSchool("d", 1).AddSchool("e", 1).AddSchool("f", 1);
        for (var student = 1; student <= 6; student++)
            builder.AddStudent($"s{student}", []);
        var strict = new TieBreaker(builder.Build().WithFilledLists(), Reads.Priorities, rule, 7).Strict();
        Assert.Equal(
            (priorities, preferences),
            (string.Join(' ', strict.Schools[0].Priorities), string.Join(' ', strict.Students[0].Preferences))
        );
    }

    [Theory]
    [InlineData(TieBreaking.SingleLottery)]
    [InlineData(TieBreaking.PerSchoolLottery)]
    public void Reordering_the_students_and_their_ties_changes_no_outcome(TieBreaking rule) =>
        Seeded.ForAll(SmallMarkets.Any(), 300, market =>
        {
            static void Reverse(JsonArray array)
            {
                var items = array.Reverse().ToList();
                array.Clear();
                items.ForEach(array.Add);
            }

            var json = JsonNode.Parse(MarketFile.ToJson(market));
            Reverse(json["students"].AsArray());
            foreach (
                var list in json["schools"]
                    .AsArray()
                    .Select(school => school["priorities"])
                    .Append(json["masterList"])
                    .OfType<JsonArray>()
            )
            {
                list.OfType<JsonArray>().ToList().ForEach(Reverse);
            }

            var reordered = MarketFile.Parse(json.ToJsonString());
            foreach (var mechanism in Mechanism.All.Where(mechanism => mechanism.Handles(market)))
            {
                Assert.Equal(
                    mechanism.Run(market, 3, rule).Matching.SchoolIndex,
                    Enumerable.Reverse(mechanism.Run(reordered, 3, rule).Matching.SchoolIndex)
                );
            }
        });

    [Fact]
    public void The_seed_matters_only_if_a_lottery_is_reported() => Seeded.ForAll(SmallMarkets.Any(), 300, market =>
        {
            foreach (
                var (mechanism, rule) in Mechanism
                    .All.Where(each => each.Handles(market))
                    .SelectMany(each => Enum.GetValues<TieBreaking>().Select(rule => (each, rule)))
            )
            {
                var (first, second) = (mechanism.Run(market, 1, rule), mechanism.Run(market, 2, rule));
                Assert.True(
                    first.LotteryUsed
                        ? rule != TieBreaking.AsListed
                        : first.Matching.SchoolIndex.SequenceEqual(second.Matching.SchoolIndex)
                );
            }
        });

    [Fact]
    public void Filling_keeps_every_rank_and_ties_the_rest_below() => Seeded.ForAll(SmallMarkets.Any(), 200, market =>
        {
            var filled = market.WithFilledLists();
            foreach (var (s, c) in market.Students.SelectMany(s => market.Schools.Select(c => (s, c))))
            {
                Assert.Equal(
                    s.RankOf(c) ?? (market.Schools.Max(s.RankOf) ?? 0) + 1,
                    filled.Students[s.Index].RankOf(filled.Schools[c.Index])
                );
                Assert.Equal(
                    c.PriorityOf(s) ?? (market.Students.Max(c.PriorityOf) ?? 0) + 1,
                    filled.Schools[c.Index].PriorityOf(filled.Students[s.Index])
                );
            }
        });
}
