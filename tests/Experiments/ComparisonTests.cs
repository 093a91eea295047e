using Constrained.Experiments;

namespace Constrained.Tests;

public class ComparisonTests
{
    private static readonly ComparisonOptions Patient = new(0, TimeSpan.FromMinutes(10));
    private static readonly Market Impossible = MarketFile.Load(Repo.Example("minimum-impossibility"));
    private static readonly Market Plain = MarketFile.Load(Repo.Example("stable-marriage"));

    [Fact]
    public void Every_optimum_and_gap_equals_brute_force() =>
        Seeded.ForAll(SmallMarkets.Any(5, 3), 150, EqualsBruteForce);

    [Theory]
    [InlineData(Properties.MasterListFair | Properties.Nonwasteful)]
    [InlineData(Properties.MasterListFair | Properties.ParetoEfficient)]
    [InlineData(Properties.Fair | Properties.ParetoEfficient | Properties.EveryoneAssigned)]
    public void The_search_under_further_guarantees_equals_brute_force(Properties required) =>
        Seeded.ForAll(SmallMarkets.Any(6, 3), 200, market =>
        {
            var question = new Question(required, Measure.RankSum);
            var fast = new Exact().Solve(market, question, Patient.TimeLimit, default);
            var slow = BruteSolver.Solve(market, question);
            Assert.Equal(
                (true, slow.Best?.RankSum, slow.Proved),
                (fast.Settled, fast.Best?.RankSum, fast.Best?.RankSum == fast.Bound)
            );
        });

    [Fact]
    public void Whichever_solves_run_out_of_time_nothing_false_is_claimed() =>
        Seeded.ForAll(SmallMarkets.Any(4, 3), 300, market =>
        {
            var random = new SeededRandom((ulong)market.PairPriority.Length);
            var comparison = new Comparison(market, Patient with { Solver = Flaky });
            Assert.NotEqual(!BruteForce.Matchings(market, Vocabulary.DefaultRequired).Any(), comparison.Exists);
            foreach (
                var answer in comparison
                    .Optima.Select(row => row.Answer)
                    .Concat(comparison.Mechanisms.Select(row => row.Own))
                    .OfType<ExactAnswer>()
            )
            {
                var slow = BruteSolver.Solve(market, answer.Question);
                if (slow.Impossible)
                {
                    Assert.Null(answer.Best);
                }
                else
                {
                    Assert.InRange(
                        slow.Bound,
                        answer.Bound,
                        answer.Best?.ValueOf(answer.Question.Minimize) ?? long.MaxValue
                    );
                }

                Assert.False(
                    answer.Settled
                        && slow.Best is not null
                        && answer.IsBeatenBy(slow.Best, new TimedChecks(null, default))
                );
            }

            ExactAnswer Flaky(Market _, Question question, TimeSpan limit, CancellationToken stop) =>
                random.Below(3) switch
                {
                    0 => ExactAnswer.Unknown(question),
                    1 => ExactAnswer.Unknown(question) with
                    {
                        Best = BruteForce
                            .Matchings(market, question.Require, stop)
                            .Select(matching => Audit.Of(matching))
                            .LastOrDefault(),
                    },
                    _ => BruteSolver.Solve(market, question, limit, stop),
                };
        });

    [Theory]
    [InlineData("boston-trap", Properties.Fair, "planted guarantees a matching that is fair")]
    [InlineData("boston-trap", Properties.ParetoEfficient, "planted guarantees a matching that is Pareto efficient")]
    public void A_broken_guarantee_is_caught(string example, Properties promise, string evidence)
    {
        var market = MarketFile.Load(Repo.Example(example));
        var planted = new Planted(
            promise,
            promise == Properties.Fair
                ? Mechanism.Named("boston").Match(market).SchoolIndex
                : Matching.Empty(market.StudentCount)
        );
        Assert.Contains(evidence, Fails(market, Patient with { Mechanisms = [planted] }));
    }

    [Fact]
    public void A_false_impossibility_is_caught()
    {
        var evidence = Fails(
            Impossible,
            Faulty(answer => answer.Question.Require == Properties.Fair ? answer with { Best = null } : answer)
        );
        Assert.Contains("called a matching that is fair impossible, but acda has such a matching", evidence);
        Assert.Contains("The matching: s1 at ", evidence);
    }

    [Fact]
    public void A_false_optimum_is_caught() =>
        Assert.Matches(
            "proved that the best matching .* is one with rank-sum \\d+, but \\S+ has",
            Fails(
                Plain,
                Faulty(answer =>
                    answer with
                    {
                        Best = BruteForce
                            .Matchings(Plain, answer.Question.Require)
                            .Select(matching => Audit.Of(matching))
                            .MaxBy(audit => audit.RankSum),
                    }
                )
            )
        );

    [Fact]
    public void A_false_bound_is_caught() =>
        Assert.Contains(
            "proved rank-sum to be at least 99",
            Fails(Impossible, Faulty(answer => answer with { Best = null, Bound = 99, Settled = false }))
        );

    [Fact]
    public void A_matching_without_the_properties_asked_for_is_caught() =>
        Assert.Contains(
            "returned one that is not",
            Fails(
                Impossible,
                Faulty(answer => answer with { Best = Audit.Of(Mechanism.Named("esda").Match(Impossible)) })
            )
        );

    [Fact]
    public void The_solver_is_held_against_its_own_matchings() =>
        Assert.Contains(
            "but the solver (asked for",
            Fails(
                Plain,
                Faulty(answer =>
                    answer.Question.Require == Properties.Feasible ? answer with { Best = null } : answer
                ) with
                {
                    Mechanisms = [],
                }
            )
        );

    [Fact]
    public void Existence_comes_first_and_no_solve_gets_more_than_the_limit()
    {
        var asked = new List<(Question Question, TimeSpan Limit)>();
        _ = new Comparison(
            Impossible,
            Patient with
            {
                Solver = (_, question, limit, _) =>
                {
                    asked.Add((question, limit));
                    return ExactAnswer.Unknown(question);
                },
            }
        );
        Assert.Equal(Question.Existence, asked[0].Question);
        Assert.InRange(asked[0].Limit, TimeSpan.FromMinutes(4), TimeSpan.FromMinutes(5));
        Assert.All(asked, solve => Assert.InRange(solve.Limit, TimeSpan.Zero, Patient.TimeLimit));
    }

    [Fact]
    public void The_command_reports_rows_reasons_and_the_conflict()
    {
        var json = Tool.Run("compare", Repo.Example("minimum-impossibility"), "--json").Exits(0).Json;
        var rows = json["rows"].AsArray().ToDictionary(row => (string)row["name"]);
        Assert.False((bool)json["exists"]);
        Assert.NotEmpty(json["conflict"].AsArray());
        Assert.All(rows.Values, row => Assert.NotEqual(row["audit"] is null, row["reason"] is null));
        Assert.Contains("does not handle", (string)rows["fda"]["reason"]);
        Assert.Equal("impossible", (string)rows["best-both"]["status"]);
        Assert.Equal(("optimal", 1), ((string)rows["fewest-envious"]["status"], (int)rows["fewest-envious"]["value"]));
        Assert.False((bool)rows["unconstrained-da"]["audit"]["feasible"]);
    }

    [Fact]
    public void Without_time_the_verdict_is_undecided_and_gaps_are_ranges()
    {
        var text = Tool.Run("compare", Repo.Example("laboratories"), "--time-limit", "0").Exits(3).Out;
        Assert.Contains("Undecided", text);
        Assert.Matches(@"acda .* \d+ to \d+\n", text);
        Assert.DoesNotContain("proved\n", text);
    }

    [Fact]
    public void A_refusal_is_shown_once_and_only_for_mechanisms_made_for_the_constraints()
    {
        using var scratch = new Scratch();
        var market = new MarketGenerator(new(8, 3, RecipeKind.Minimum) { ListLength = 2 }).Generate(1);
        var text = Tool.Run("compare", scratch.Write("m.json", market)).Exits(0).Out;
        Assert.Contains("acda, esda, msda, sd and plda cannot promise a feasible matching", text);
        Assert.DoesNotContain("ttc", text);
    }

    [Fact]
    public void A_mechanism_that_never_ends_holds_up_nothing()
    {
        var options = new ComparisonOptions(0, TimeSpan.Zero) { Mechanisms = [new Endless(), Mechanism.Named("da")] };
        var rows = new Comparison(Plain, options).Mechanisms;
        Assert.Contains("did not finish", rows[0].Reason);
        Assert.NotNull(rows[1].Audit);
    }

    [Fact]
    public void Under_the_further_constraints_every_optimum_and_gap_equals_brute_force() =>
        Seeded.ForAll(SmallMarkets.AnyGeneral(4, 3), 60, EqualsBruteForce);

    private static void EqualsBruteForce(Market market)
    {
        var comparison = new Comparison(market, Patient);
        Assert.Equal(BruteForce.Matchings(market, Vocabulary.DefaultRequired).Any(), comparison.Exists);
        Assert.Equal(!BruteForce.Matchings(market).Any(), comparison.Infeasible);
        foreach (var row in comparison.Optima)
        {
            var (question, slow) = (row.Optimum.Question, BruteSolver.Solve(market, row.Optimum.Question));
            Assert.True(row.Answer.Settled);
            Assert.Equal(
                question.Measures.Select(measure => slow.Best?.ValueOf(measure)),
                question.Measures.Select(measure => row.Audit?.ValueOf(measure))
            );
            Assert.Equal(slow.Best is not null, row.Answer.Proved);
        }
        Assert.Equal(
            Mechanism.All.Select(mechanism => mechanism.Handles(market)),
            comparison.Mechanisms.Select(row => row.Audit is not null)
        );
        foreach (var row in comparison.Mechanisms.Where(row => row.Audit is not null))
        {
            var gap = row.Audit.RankSum - BruteSolver.Solve(market, row.Question).Bound;
            Assert.Equal((gap, gap), row.Gap);
        }
    }

    private static ComparisonOptions Faulty(Func<ExactAnswer, ExactAnswer> fault) =>
        Patient with
        {
            Solver = (market, question, limit, stop) => fault(BruteSolver.Solve(market, question, limit, stop)),
        };

    private static string Fails(Market market, ComparisonOptions options) =>
        Assert.Throws<InconsistencyException>(() => new Comparison(market, options)).Message;

    private sealed class Endless()
        : Mechanism(new("endless", "a slow mechanism", [], Properties.Feasible, Properties.Feasible, Reads.None))
    {
        private protected override long StepsPerPair(Market market) => long.MaxValue;

        private protected override int[] AssignFree(Market market, Trace trace, CancellationToken cancellation)
        {
            cancellation.WaitHandle.WaitOne();
            throw new OperationCanceledException(cancellation);
        }
    }

    private sealed class Planted(Properties promise, int[] schoolOf)
        : Mechanism(new("planted", "a faulty mechanism", [], promise, Properties.Feasible, Reads.None))
    {
        private protected override int[] AssignFree(Market market, Trace trace, CancellationToken cancellation) =>
            schoolOf;
    }
}
