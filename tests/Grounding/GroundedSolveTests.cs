using Constrained.Solver;
using Constrained.Solver.Grounding;
using FsCheck.Fluent;
using static Constrained.Tests.Grounding.Questions;

namespace Constrained.Tests.Grounding;

/// <summary>Conflicts, limits and cancellation.</summary>
public class GroundedSolveTests
{
    private const string Source = """
        def served(m):
            return all(rank(s, m[s]) <= 2 and not blocking(m, s) for s in students)

        def endless(m):
            return sum(k * unassigned(m) for k in range(1000000000000))

        def crowded(m):
            return all(m[a] != m[b] or m[c] != m[d] or m[e] is None for a, b, c, d, e in permutations(students, 5))

        def wide(m):
            square = rank_sum(m) * rank_sum(m)
            return square * square * square

        def overflowing(m):
            return unassigned(m) < 1 or 4000000000000000000 * 3 > 0
        """;

    private static readonly Catalog Catalog = CatalogOf(Source);

    private static readonly Market Large = new MarketGenerator(new MarketRecipe(200, 8)).Generate(1);

    [Fact]
    public void A_conflict_names_instances_that_fail_together_and_none_to_spare()
    {
        var conflicts = 0;
        var served = Catalog.Require("served");
        Seeded.ForAll(SmallMarkets.Any(4, 3).Where(market => BruteForce.Matchings(market).Any()), 60, market =>
        {
            if (BruteForce.Matchings(market, served).Any())
                return;
            conflicts++;
            var conflict = ConflictSearch.Find(MatchingSolver.GoalOf(market, served), TimeSpan.FromHours(1), default);
            var named = conflict.Requirements.Select(each => Assert.Single(each.Instance).Value).ToList();
            var failing = BruteForce
                .Matchings(market)
                .Select(matching => Audit.Of(matching, served, default).AgainstOnly(served.Defined[0]))
                .Select(witnesses => witnesses.Select(witness => witness.Instance.ToString()).ToList())
                .ToList();
            bool CanServe(IEnumerable<string> students) =>
                failing.Exists(failures =>
                    !students.Any(student => failures.Exists(text => text.Contains($"s = {student}")))
                );
            Assert.True(conflict.IsMinimal);
            Assert.False(CanServe(named));
            Assert.All(named, dropped => Assert.True(CanServe(named.Except([dropped]))));
        });
        Assert.InRange(conflicts, 10, 60);
    }

    [Theory]
    [InlineData("feasible", "endless", "endless is too large for the solver in this market: it ranges over more than")]
    [InlineData("crowded", "unassigned", "crowded is too large")]
    [InlineData("feasible", "wide", "a number that depends on the matching can pass")]
    [InlineData("overflowing", "rank-sum", "test.py:15:")]
    public void What_the_model_cannot_hold_is_refused(string require, string measure, string words)
    {
        var options = new SolveOptions { Demands = Catalog.Require(require), Measures = Catalog.Measures(measure) };
        var market =
            require == "overflowing" ? new MarketGenerator(new MarketRecipe(5, 2) { Capacity = 2 }).Generate(1) : Large;
        Assert.Contains(words, Assert.Throws<InputException>(() => MatchingSolver.Solve(market, options)).Message);
    }

    [Fact]
    public void Grounding_heeds_cancellation()
    {
        using var stop = new CancellationTokenSource();
        var encoding = new MatchingEncoding(Large, new Formula(), (_, _, _) => Formula.False);
        var grounding = new GoalGrounding(encoding, stop.Token);
        stop.Cancel();
        Assert.Throws<OperationCanceledException>(() => grounding.Require(Catalog.Find("crowded")));
    }
}
