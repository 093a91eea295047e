using System.Security.Cryptography;
using System.Text;
using FsCheck.Fluent;

namespace Constrained.Tests;

public class GeneratorTests
{
    [Theory]
    [InlineData("--size 30x7 --constraints minimum --seed 1", "125A3CCDE2EB6AEE")]
    [InlineData(
        "--size 30000x400 --constraints regional --levels 2 --list-length 8 --priority-alpha 0.4 --seed -5",
        "E4833513950AAE43"
    )]
    public void The_seed_fixes_every_byte(string options, string hash) =>
        Assert.Equal(
            hash,
            Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Generate(options).Exits(0).Out)))[..16]
        );

    [Theory]
    [InlineData(0.0, 40, 3)]
    [InlineData(0.3, 60, 1)]
    [InlineData(0.6, 60, 5)]
    [InlineData(0.97, 40, 10)]
    [InlineData(1.0, 20, 4)]
    [InlineData(0.5, 8, 8)]
    public void Lists_have_the_distribution_of_drawing_every_utility(double alpha, int schools, int length)
    {
        const int Draws = 40_000;
        var random = new SeededRandom(3);
        var common = Enumerable.Range(0, schools).Select(_ => random.Uniform()).ToArray();
        var (sampler, scratch, list) = (new PreferenceSampler(common, alpha, length), new Ranking(), new int[length]);
        var (fast, slow) = (new int[length, schools], new int[length, schools]);
        for (var draw = 0; draw < Draws; draw++)
        {
            sampler.Draw(random, list, scratch);
            Assert.Equal(length, list.Distinct().Count());
            var literal = Enumerable
                .Range(0, schools)
                .OrderByDescending(school => (alpha * common[school]) + ((1 - alpha) * random.Uniform()))
                .ToArray();
            for (var position = 0; position < length; position++)
            {
                fast[position, list[position]]++;
                slow[position, literal[position]]++;
            }
        }
        // The difference of two counts has a variance of at most their sum.
        Assert.All(fast.Cast<int>().Zip(slow.Cast<int>()), cell =>
            Assert.InRange(Math.Abs(cell.First - cell.Second), 0, 4.5 * Math.Sqrt(cell.First + cell.Second))
        );
    }

    [Fact]
    public void Ranking_is_a_sort_by_score_and_then_item() => Seeded.ForAll(Gen.Choose(0, 300).ArrayOf(), 200, scores =>
        {
            var ranking = new Ranking();
            foreach (var (item, score) in scores.Index().Reverse())
                ranking.Add(item, score / 300.0);
            ranking.Sort();
            Assert.Equal(
                Enumerable.Range(0, scores.Length).OrderByDescending(item => scores[item]),
                ranking.Items.ToArray()
            );
        });

    [Fact]
    public void The_portable_logarithm_is_accurate() =>
        Seeded.ForAll(Gen.Choose(1, int.MaxValue - 1).Two(), 2000, pair =>
        {
            var value = Math.ScaleB((double)pair.Item1 / int.MaxValue, -(pair.Item2 % 30));
            Assert.Equal(Math.Log(value), UtilityBand.Log(value), 1e-13);
        });

    [Fact]
    public void Defaults_give_a_valid_market_that_the_fitting_mechanisms_accept() =>
        Seeded.ForAll(Gen.Choose(1, 40).Two(), 100, size =>
        {
            foreach (
                var (kind, names) in new[]
                {
                    (RecipeKind.Plain, "da ttc"),
                    (RecipeKind.Regional, "acda fda sd plda"),
                    (RecipeKind.Minimum, "acda esda msda sd plda"),
                }
            )
            {
                var market = MarketFile.Parse(
                    MarketFile.ToJson(new MarketGenerator(new(size.Item1, size.Item2, kind)).Generate(size.Item1))
                );
                Assert.Equal(kind == RecipeKind.Plain, market.Quotas.Kinds == ConstraintKinds.None);
                Assert.All(names.Split(' '), name =>
                    Assert.Equal(0, Audit.Of(Mechanism.Named(name).Match(market)).Unassigned)
                );
            }
        });

    [Theory]
    [InlineData("targets", "acda fda")]
    [InlineData("nested", "plda")]
    [InlineData("pairs", "sd ada cutoff")]
    [InlineData("hereditary", "sd ada cutoff")]
    [InlineData("m-convex", "plda")]
    [InlineData("ratio", "qrda acda")]
    [InlineData("closable", "sd")]
    [InlineData("type-caps", "quota-da cutoff")]
    [InlineData("reserves", "reserve-da")]
    public void Each_family_gives_valid_markets_that_its_mechanisms_accept(string family, string names) =>
        Seeded.ForAll(Gen.Choose(1, 30).Two(), 60, size =>
        {
            var recipe = new MarketRecipe(size.Item1, size.Item2, Vocabulary.Parse<RecipeKind>(family, "family"));
            var market = MarketFile.Parse(MarketFile.ToJson(new MarketGenerator(recipe).Generate(1)));
            Assert.All(names.Split(' ').Select(Mechanism.Named), mechanism =>
                Assert.True(
                    Audit
                        .Of(mechanism.Match(market))
                        .Satisfies(mechanism.GuaranteesOn(market) & ~Properties.ParetoEfficient)
                )
            );
        });

    [Theory]
    [InlineData("--constraints targets", "disjoint regional caps")]
    [InlineData("--constraints nested", "nested regional caps, nested regional minimums and school minimums")]
    [InlineData("--constraints pairs", "overlapping regional caps")]
    [InlineData("--constraints hereditary", "ceilings")]
    [InlineData("--constraints m-convex", "ceilings")]
    [InlineData("--constraints ratio", "a ratio")]
    [InlineData("--constraints closable", "schools that may close")]
    [InlineData("--constraints type-caps", "caps by type at single schools")]
    [InlineData("--constraints type-quotas", "caps by type at single schools and minimums by type at single schools")]
    [InlineData("--constraints reserves --fixed 3", "fixed students")]
    public void Each_family_has_its_constraints_and_they_bind(string options, string constraints)
    {
        var market = MarketFile.Parse(Generate($"--size 120x16 --alpha 0.8 {options}").Exits(0).Out);
        var plain = market.With(new Quotas(market.Quotas.Capacity));
        var unconstrained = Mechanism.Named("da").Match(plain).SchoolIndex;
        Assert.Equal(constraints, Declaration.InWords(market.Quotas.Kinds));
        if (market.Quotas.HasReserves)
            Assert.NotEqual(unconstrained, Mechanism.Named("reserve-da").Match(market).SchoolIndex);
        else
            Assert.False(Audit.Of(new Matching(market, unconstrained)).Satisfies(Properties.Feasible));
    }

    [Fact]
    public void Default_quotas_by_type_can_be_met() =>
        Seeded.ForAll(Gen.Choose(1, 5).Two(), 25, size =>
            Assert.NotEmpty(
                BruteForce.Matchings(
                    new MarketGenerator(new(size.Item1, size.Item2, RecipeKind.TypeQuotas)).Generate(1)
                )
            )
        );

    [Fact]
    public void Options_set_types_eligibility_fixed_students_and_the_ratio()
    {
        var market = MarketFile.Parse(
            Generate("--size 6x3 --types 3 --restricted 2 --fixed 2 --reserve 1 --ratio 0.75").Exits(0).Out
        );
        Assert.Equal("t1c1 t2c2 t3 t1 t2 t3", string.Join(' ', market.Students.Select(s => $"{s.Type}{s.Fixed}")));
        Assert.Equal(
            [
                ["t1"],
                ["t2"],
                null,
            ],
            market.Schools.Select(c => c.Eligible)
        );
        Assert.All(market.Schools, c => Assert.Equal(1, c.Reserves["t1"]));
        Assert.Equal((3, 4), market.Ratio);
    }

    [Fact]
    public void Ties_coarsen_the_lists_of_the_same_seed()
    {
        var recipe = new MarketRecipe(400, 20) { ListLength = 6, PriorityAlpha = 1 };
        var strict = new MarketGenerator(recipe).Generate(2);
        var graded = new MarketGenerator(recipe with { Grades = 5, Tiers = 2 }).Generate(2);
        var byChance = new MarketGenerator(recipe with { PreferenceTies = 0.25, PriorityTies = 0.85 }).Generate(2);
        double TiedShare(RankedLists lists) =>
            Enumerable
                .Range(0, lists.Count)
                .SelectMany(list =>
                    Enumerable
                        .Range(lists.Start[list], lists.Length(list))
                        .Skip(1)
                        .Select(entry => lists.IsTied(list, entry) ? 1 : 0)
                )
                .Average();

        Assert.All([graded, byChance], tied =>
        {
            Assert.Equal(strict.Preferences.Items, tied.Preferences.Items);
            Assert.Equal(strict.SchoolLists.Own.Items, tied.SchoolLists.Own.Items);
        });
        Assert.All(graded.Students, s =>
            Assert.Equal([1, 1, 1, 2, 2, 2], s.Preferences.Select(c => s.RankOf(c).Value))
        );
        Assert.Equal(5, graded.Students.Max(s => s.MasterListRank));
        Assert.All(graded.Schools, c =>
            Assert.All(c.Priorities.GroupBy(s => s.MasterListRank), grade =>
                Assert.Single(grade.Select(c.PriorityOf).Distinct())
            )
        );
        Assert.InRange(TiedShare(byChance.Preferences), 0.22, 0.28);
        Assert.InRange(TiedShare(byChance.SchoolLists.Own), 0.82, 0.88);
    }

    [Fact]
    public void A_large_market_gets_short_lists_that_place_nearly_everyone()
    {
        var market = new MarketGenerator(new(10_000, 500)).Generate(1);
        Assert.Equal(120_000, market.PairPriority.Length);
        Assert.InRange(Audit.Of(Mechanism.Named("da").Match(market)).Unassigned, 0, 100);
    }

    [Fact]
    public void Options_set_lists_quotas_and_nested_regions()
    {
        var market = MarketFile.Parse(
            Generate(
                    "--size 50x9 --list-length 2 --capacity 7 --regions 2 --region-cap 20 --levels 2 --priority-alpha 1"
                )
                .Exits(0)
                .Out
        );
        Assert.Equal(
            ["r1 5 20", "r1.1 3 15", "r1.2 2 10", "r2 4 20", "r2.1 2 12", "r2.2 2 12"],
            market.Regions.Select(r => $"{r.Name} {r.Schools.Count} {r.Capacity}")
        );
        Assert.All(market.Students, student => Assert.Equal(2, student.Preferences.Count));
        Assert.All(market.Schools, school =>
        {
            Assert.Equal(7, school.Capacity);
            Assert.Equal(market.MasterList.Where(student => student.RankOf(school) is not null), school.Priorities);
        });
    }

    [Theory]
    [InlineData("--size 5x2 --alpha 1.5", "--alpha: 1.5 is not a number from 0 to 1")]
    [InlineData("--size 5x2 --alpha NaN", "--alpha: NaN is not a number from 0 to 1")]
    [InlineData("--size 5x2 --capacity 2.5", "--capacity: 2.5 is not a whole number")]
    [InlineData("--size 5x2 --capacity 1 --minimum 2", "minimum of 2 is above the capacity of 1")]
    [InlineData("--size 5x2 --regions 3", "2 schools cannot form 3 regions")]
    [InlineData("--size 5x2 --region-cap 1 --region-minimum 2", "above the regional cap")]
    [InlineData("--size 5x2 --constraints plain --minimum 1", "a plain market has no minimums")]
    [InlineData("--size 1000000x1000 --constraints minimum", "Give a shorter list length")]
    [InlineData("--size 5x2 --constraints plain --ratio 0.5", "a plain market has no ratio")]
    [InlineData("--size 5x2 --ratio 2", "--ratio: 2 is not a number from 0 to 1")]
    [InlineData("--size 5x3 --constraints pairs --regions 4", "3 schools cannot form 4 pairs")]
    [InlineData("--size 5x2 --capacity 1 --fixed 3", "3 fixed students must fit the seats")]
    [InlineData("--size 5x2 --capacity 1 --reserve 2", "the reserve of 2 is above the capacity of 1")]
    [InlineData("--size 5x2 --type-cap 1 --type-minimum 2", "above its cap of 1")]
    [InlineData("--size 5x2 --restricted 3", "3 of 2 schools cannot be restricted")]
    [InlineData("--size 5x1000 --ceilings 1000000", "which is the limit")]
    [InlineData("--size 2000000000x1", "which is the limit")]
    public void Bad_options_are_refused(string options, string cause) =>
        Assert.Contains(cause, Generate(options).Exits(2).Error);

    [Fact]
    public void A_market_that_no_mechanism_takes_is_written_with_a_warning()
    {
        using var scratch = new Scratch();
        var result = Tool.Run("generate", "--size", "5x3", "--minimum", "2", "--output", scratch["m.json"]).Exits(0);
        Assert.Contains("the minimums need 6 students", result.Error);
        Assert.Equal(5, MarketFile.Load(scratch["m.json"]).Students.Count);
    }

    private static ToolResult Generate(string options) => Tool.Run(["generate", .. options.Split(' ')]);
}
