using Constrained.Solver;
using FsCheck.Fluent;
using static Constrained.Tests.CertificateTests;

namespace Constrained.Tests;

public class OptimumCertificateTests
{
    private static readonly Market Laboratories = MarketFile.Load(Repo.Example("laboratories"));
    private static readonly Lazy<string> ClaimsThenRanks = new(() =>
        Make(Laboratories, Properties.Fair, [Measure.ClaimingStudents, Measure.RankSum])
    );

    [Fact]
    public void Every_known_optimum_gets_a_valid_certificate()
    {
        (string Key, Properties Required, Measure Measure)[] optima =
        [
            ("leastRankSumWhenFair", Properties.Fair, Measure.RankSum),
            ("leastClaimingStudentsWhenFair", Properties.Fair, Measure.ClaimingStudents),
            ("leastEnviousStudentsWhenStronglyNonwasteful", Properties.StronglyNonwasteful, Measure.EnviousStudents),
        ];
        var known = Cases
            .All.Concat(Cases.General)
            .SelectMany(
                _ => optima,
                (name, optimum) => (Name: name, Goal: optimum, Value: (long?)Cases.Get(name)[optimum.Key])
            )
            .Where(each => each.Value is not null)
            .ToList();
        Assert.NotEmpty(known);
        foreach (var (name, (_, required, measure), value) in known)
        {
            var market = Cases.Market(name);
            var best = BruteForce
                .Matchings(market, required)
                .Select(each => Audit.Of(each))
                .MinBy(audit => audit.ValueOf(measure));
            var text = Text(Certifier.ProveOptimal(best, required, [measure], default));
            Assert.Equal([(measure, value.Value)], Check(market, text).Values);
        }
    }

    [Fact]
    public void Just_the_optimal_matchings_get_one() =>
        Seeded.ForAll(Gen.OneOf(SmallMarkets.Any(5, 3), SmallMarkets.AnyGeneral(5, 3)), 150, market =>
        {
            var random = ModelTests.RandomFor(market);
            var required = Assignments.EachProperty[random.Below(Assignments.EachProperty.Length)];
            Measure[] measures = [.. random.Permutation(5).Take(1 + random.Below(3)).Select(index => (Measure)index)];
            long Key(Audit audit) => measures.Aggregate(0L, (key, measure) => (100 * key) + audit.ValueOf(measure));
            var audits = BruteForce
                .Matchings(market, required)
                .Select(each => Audit.Of(each))
                .DistinctBy(Key)
                .OrderBy(Key)
                .ToList();
            if (audits is not [var best, ..])
                return;
            var text = Text(Certifier.ProveOptimal(best, required, measures, default));
            var verdict = Check(market, text);
            Assert.Null(verdict.Flaw);
            Assert.Equal(measures.Select(measure => (measure, best.ValueOf(measure))), verdict.Values);
            Assert.Equal(best.Matching.SchoolIndex, verdict.Matching.SchoolIndex);
            if (audits is not [_, var second, ..])
                return;
            Assert.Throws<InconsistencyException>(() => Certifier.ProveOptimal(second, required, measures, default));
            Assert.NotNull(Check(market, Forged(text, second, measures)).Flaw);
        });

    // These take many nodes, sums that are dropped again, and restarts.
    [Theory]
    [InlineData(Properties.Fair, Measure.RankSum, 40)]
    [InlineData(Properties.StronglyNonwasteful, Measure.RankSum, 40)]
    [InlineData(Properties.Fair, Measure.ClaimingStudents, 24)]
    public void A_long_search_gives_a_valid_one(Properties required, Measure measure, int students)
    {
        var market = new MarketGenerator(new MarketRecipe(students, 8, RecipeKind.Minimum) { Alpha = 0.5 }).Generate(1);
        Assert.Null(Check(market, Make(market, required, [measure])).Flaw);
    }

    [Fact]
    public void Sums_over_all_the_premises_are_valid_too()
    {
        var premises = new Premises(Laboratories, Properties.Fair, [(Measure.RankSum, 19)]);
        var (_, objective, bound) = premises.Bounds.Single();
        var log = new ProofLog(premises.Formula);
        var learner = new ClauseLearner(premises.Formula, log);
        learner.Require(bound, objective);
        using var guide = new PriceGuide(Laboratories, premises, objective, learner.IsFact, default)
        {
            SolvesBeforeWhole = 1,
        };
        learner.Guide = guide;
        Assert.Equal(Satisfiability.Unsatisfiable, learner.Solve([], default).Status);
        var steps = log.Trimmed(premises.Formula.Count + premises.Rows.Count);
        var cited = steps.OfType<SumStep>().SelectMany(sum => sum.Parts, (_, part) => part.Premise);
        Assert.Contains(cited.Except(premises.Counting), premise => premise < premises.Formula.Count);
        var checker = new ProofChecker(premises, withRows: true);
        Assert.True(steps.All(checker.Accept) && checker.IsRefuted);
    }

    [Fact]
    public void A_flow_takes_one_sum_for_each_measure()
    {
        var recipe = new MarketRecipe(300, 30)
        {
            ListLength = 4,
            Regions = 5,
            RegionCap = 55,
        };
        var market = new MarketGenerator(recipe).Generate(1);
        var text = Make(market, Properties.Feasible, [Measure.Unassigned, Measure.RankSum]);
        Assert.Equal(2, text.Split('\n').Count(line => line.StartsWith("sum ", StringComparison.Ordinal)));
        Assert.Null(Check(market, text).Flaw);
    }

    // Without the rejections of deferred acceptance as facts, this takes a linear program for each of them.
    [Fact]
    public void The_best_stable_matching_takes_no_case_split()
    {
        var market = new MarketGenerator(new MarketRecipe(200, 20) { ListLength = 6 }).Generate(1);
        var text = Make(market, Properties.Fair | Properties.Nonwasteful, [Measure.RankSum]);
        Assert.InRange(text.Split('\n').Count(line => line.StartsWith("sum ", StringComparison.Ordinal)), 0, 1);
        Assert.Null(Check(market, text).Flaw);
    }

    [Fact]
    public void A_truncated_one_is_rejected()
    {
        var text = ClaimsThenRanks.Value.TrimEnd();
        var lineEnds = Enumerable.Range(0, text.Length).Where(length => text[length] == '\n');
        Assert.All(lineEnds.Concat(Enumerable.Range(0, 150)), length =>
        {
            var verdict = Check(Laboratories, text[..length]);
            Assert.True(verdict is { Flaw: not null, Values: [], Matching: null });
        });
    }

    [Theory]
    [InlineData("require fair", "require feasible", "does not follow")]
    [InlineData("require fair", "require strongly-nonwasteful", "its matching is not strongly nonwasteful")]
    [InlineData("least rank-sum 20", "least rank-sum 19", "should be \"least rank-sum 20\"")]
    [InlineData("claiming-students,rank-sum", "rank-sum,claiming-students", "should be \"least rank-sum 20\"")]
    [InlineData("claiming-students,rank-sum", "claiming-students", "is not a whole step")]
    [InlineData("claiming-students,rank-sum", "blocking-pairs", "built-in measures")]
    [InlineData("matching ", "matching 1 ", "for each of this market's students")]
    [InlineData("matching ", "matching 5", "for each of this market's students")]
    [InlineData("certificate 2", "certificate 1", "line 3 is not a whole step")]
    public void An_altered_claim_is_rejected(string before, string after, string flaw) =>
        Assert.Contains(flaw, Check(Laboratories, ClaimsThenRanks.Value.Replace(before, after)).Flaw);

    // The matching would have the value that is proved to be a floor, but it breaks a quota.
    [Fact]
    public void An_infeasible_matching_is_rejected()
    {
        var market = new MarketBuilder().AddSchool("c", 1).AddStudent("s", ["c"]).AddStudent("t", ["c"]).Build();
        var crowded = Audit.Of(new Matching(market, [0, 0]));
        var text = Text(Certifier.ProveOptimal(crowded, Properties.Feasible, [Measure.Unassigned], default));
        Assert.Contains("above its capacity", Check(market, text).Flaw);
    }

    [Fact]
    public void The_commands_write_and_check_one()
    {
        using var scratch = new Scratch();
        var market = Repo.Example("laboratories");
        string[] question = ["--require", "fair", "--minimize", "claiming-students,rank-sum"];
        var solved = Tool.Run(["solve", market, .. question, "--certificate", scratch["proof"], "--json"])
            .Exits(0)
            .Json;
        var verdict = Tool.Run("check-certificate", market, scratch["proof"], "--json").Exits(0).Json;
        Assert.Equal(scratch["proof"], (string)solved["certificate"]);
        Assert.Equal("optimal", (string)verdict["proves"]);
        Assert.Equal("""{"claiming-students":1,"rank-sum":20}""", verdict["values"].ToJsonString());
        Assert.Equal(solved["matching"].ToJsonString(), verdict["matching"].ToJsonString());
    }

    [Theory]
    [InlineData("--certificate", "--require", "pareto-efficient")]
    [InlineData("--certificate", "--minimize", "blocking-pairs")]
    [InlineData("--export-cnf", "--require", "pareto-efficient")]
    public void What_the_premises_cannot_state_is_refused(string output, string option, string name)
    {
        using var scratch = new Scratch();
        var run = Tool.Run("solve", Repo.Example("laboratories"), option, name, output, scratch["file"]).Exits(2);
        Assert.Contains($"{output} cannot cover {name}", run.Error);
    }

    [Theory]
    [InlineData("optimal")]
    [InlineData("impossible")]
    public void A_saved_one_of_format_2_is_valid(string proves)
    {
        static string Saved(string name) => Repo.Path("tests", "Data", "format-2", name);
        var verdict = Tool.Run(
                "check-certificate",
                Saved($"certificate-{proves}.json"),
                Saved($"certificate-{proves}.txt"),
                "--json"
            )
            .Exits(0);
        Assert.Equal(proves, (string)verdict.Json["proves"]);
    }

    private static string Make(Market market, Properties required, Measure[] measures)
    {
        var best = MatchingSolver.Solve(market, new SolveOptions { Require = required, Minimize = measures }).Audit;
        return Text(Certifier.ProveOptimal(best, required, measures, default));
    }

    // The same steps under another matching and its true values.
    private static string Forged(string text, Audit other, Measure[] measures)
    {
        var stage = 0;
        string Forge(string line) =>
            line.Split(' ') switch
            {
                ["matching", ..] => string.Join(
                    ' ',
                    ["matching", .. other.Matching.SchoolIndex.Select(school => $"{school + 1}")]
                ),
                ["least", var name, _] => $"least {name} {other.ValueOf(measures[stage++])}",
                _ => line,
            };
        return string.Join('\n', text.Split('\n').Select(Forge));
    }
}
