using Constrained.Definitions;
using Constrained.Solver;
using FsCheck.Fluent;

namespace Constrained.Tests;

public class ProveTests
{
    private const string Roth = "fair,nonwasteful,strategyproof,school-strategyproof";

    private static readonly Catalog Catalog = Catalog.Of(
        DefinitionSet.Parse(
            """
            def honest(f):
                return strategyproof(f)

            def honest_schools(f):
                return school_strategyproof(f)

            def never_last(f):
                return all(any(f(x)[s] == schools[0] for x in lies(market, [s])) for s in students)

            def scrambled(m, k):
                lists = sum((3 + 7 * i) * rank(students[i], schools[0]) + (31 + 5 * i) * rank(students[i], schools[1]) for i in range(2))
                mixed = (k + lists + 101 * rank_sum(m) + 17 * rank(students[0], m[students[0]])) * (k + lists + 13 * rank_sum(m)) // 7
                return unassigned(m) == 0 and mixed // (5 + k) * (5 + k) != mixed

            def disagree():
                return any(prefers(s, a, b) and prefers(t, b, a) for s, t in permutations(students, 2) for a, b in permutations(schools, 2))
            """,
            "axioms.py"
        )
    );

    [Theory]
    [InlineData(Roth, 2, 2, false, true)]
    [InlineData(Roth, 2, 2, true, false)]
    [InlineData(Roth, 2, 3, false, true)]
    [InlineData("fair,pareto-efficient", 3, 2, false, false)]
    [InlineData("fair,nonwasteful,strategyproof", 3, 2, true, true)]
    [InlineData("everyone-assigned", 3, 2, false, false)]
    [InlineData("master-list-fair,pareto-efficient,strategyproof,school-strategyproof", 3, 2, false, true)]
    [InlineData("stable,honest,honest-schools", 2, 2, false, true)]
    [InlineData("stable,honest,honest-schools", 2, 2, true, false)]
    [InlineData("stable,honest,school-strategyproof", 2, 2, true, false)]
    [InlineData("stable,respects-improvements,weakly-group-strategyproof", 2, 2, false, true)]
    [InlineData("stable,dominates:ttc", 3, 2, false, false)]
    [InlineData("pareto-efficient,never-last", 2, 2, false, false)]
    [InlineData("fair,nonwasteful,non-bossy,school-non-bossy", 2, 2, false, true)]
    public void The_model_alone_and_the_known_mechanisms_give_the_known_answers(
        string require,
        int n,
        int m,
        bool partial,
        bool possible
    )
    {
        var space = new ProfileSpace(Catalog.Require(require), (n, m), partial: partial);
        foreach (var tryKnown in new[] { true, false })
        {
            var result = new Prover(space, null, default).Prove(tryKnown);
            Assert.Equal(possible ? Possibility.Possible : Possibility.Impossible, result.Status);
            if (!possible)
                Assert.EndsWith("a contradiction.", CaseAnalysis.Of(space, result.Profiles)[^1]);
            if (possible || space.Axioms.Length > 0)
                continue;
            Assert.False(Solvable(space, result.Profiles));
            Assert.All(result.Profiles, dropped =>
                Assert.True(Solvable(space, [.. result.Profiles.Except([dropped])]))
            );
        }
    }

    [Fact]
    public void The_model_equals_trying_every_choice() => Seeded.ForAll(Gen.Choose(0, int.MaxValue - 1), 150, seed =>
        {
            var random = new SeededRandom((ulong)seed);
            var space = new ProfileSpace(Catalog.Require("strategyproof,school-strategyproof"), (2, 2), partial: true);
            List<long> numbers = [random.Below(40)];
            while (numbers.Count < 6)
            {
                var lie = space.Lies(numbers[random.Below(numbers.Count)], random.Below(4)).ElementAt(random.Below(4));
                numbers = [.. numbers.Union([lie])];
            }
            var profiles = numbers.ConvertAll(number => new Profile(
                number,
                [.. Profile.At(space, number, default).Candidates.OrderBy(_ => random.Next()).Take(2)]
            ));
            var solvable = Solvable(space, profiles);
            Assert.Equal(solvable, ProfileModel.Solve(space, profiles, null, default) is not null);
            Assert.Equal(solvable, Record.Exception(() => CaseAnalysis.Of(space, profiles)) is InconsistencyException);
        });

    // The twin is one model of every profile, with candidates by brute force: no split, no renaming, no propagation.
    [Theory]
    [InlineData("fair,nonwasteful,strategyproof", null)]
    [InlineData("fair,strongly-nonwasteful,strategyproof", "has-feasible-matching")]
    [InlineData("master-list-fair,pareto-efficient,strategyproof", "has-feasible-matching")]
    [InlineData("fair,nonwasteful,strategyproof", "disagree")]
    [InlineData("fair,nonwasteful,honest", "disagree")]
    [InlineData("strongly-nonwasteful,envy-free-up-to:0,strategyproof", null)]
    public void The_search_equals_one_model_of_all_profiles_under_any_quotas(string require, string? given)
    {
        var seen = new HashSet<Possibility>();
        var markets = Gen.OneOf(SmallMarkets.Any(2, 3), SmallMarkets.AnyGeneral(2, 3))
            .Where(market => market.StudentCount == 2 && market.SchoolCount > 1);
        Seeded.ForAll(markets, 15, market =>
        {
            ProfileSpace SpaceOf(string names) =>
                new(
                    Catalog.Require(names),
                    (2, market.SchoolCount),
                    market,
                    partial: market.SchoolCount == 2,
                    given is null ? default : Catalog.Require(given)
                );
            var space = SpaceOf(require);
            var twin = SpaceOf(require.Replace("honest", "strategyproof"));
            var all = new Part(0, space.Count).Profiles.ToList();
            var exists =
                ProfileModel.Solve(twin, all.ConvertAll(number => Profile.At(twin, number, default)), null, default)
                is not null;
            var result = new Prover(space, null, default).Prove(tryKnown: false);
            Assert.Equal(exists ? Possibility.Possible : Possibility.Impossible, result.Status);
            if (exists)
                Assert.Null(new MechanismCheck(twin, result.Table, default).FirstFlaw(all));
            seen.Add(result.Status);
        });
        Assert.Contains(Possibility.Possible, seen);
    }

    // An arbitrary property leaves candidates at random, so guesses go wrong.
    [Fact]
    public void Menus_give_the_answer_of_one_model_also_after_wrong_guesses()
    {
        var outcomes = new HashSet<(bool Exists, bool Restarted)>();
        for (var seed = 0; seed < 40; seed++)
        {
            var space = new ProfileSpace(Catalog.Require($"scrambled:{seed},strategyproof"), (2, 3));
            var block = new Part(0, space.BlockSize);
            var profiles = block.Profiles.Select(number => Profile.At(space, number, default)).ToList();
            var search = new MenuSearch(space, block, PartCandidates.Of(space, block, default), default);
            var (table, contradiction) = search.Run();
            Assert.Equal(ProfileModel.Solve(space, profiles, null, default) is not null, table is not null);
            if (table is null)
                Assert.Null(ProfileModel.Solve(space, contradiction, null, default));
            else
                Assert.Null(new ProfileTally().Check(space, table, default));
            outcomes.Add((table is not null, search.Restarts > 0));
        }
        Assert.Contains((true, true), outcomes);
        Assert.Contains(outcomes, outcome => !outcome.Exists);
    }

    [Fact]
    public void The_candidates_of_a_part_are_those_of_brute_force() =>
        Seeded.ForAll(
            SmallMarkets.AnyGeneral(3, 2).Where(market => market.StudentCount * market.SchoolCount > 0),
            60,
            market =>
            {
                foreach (
                    var require in new[]
                    {
                        "fair,nonwasteful",
                        "master-list-fair,strongly-nonwasteful,everyone-assigned",
                    }
                )
                {
                    var space = new ProfileSpace(
                        Catalog.Require(require),
                        (market.StudentCount, market.SchoolCount),
                        market,
                        partial: true
                    );
                    var part = new Part(space.Sample(1)[0] / space.BlockSize * space.BlockSize, space.BlockSize);
                    var candidates = PartCandidates.Of(space, part, default);
                    string[] Keys(Profile profile) =>
                        [.. profile.Candidates.Select(each => string.Join(',', each)).Order()];
                    foreach (var number in part.Profiles)
                    {
                        Assert.Equal(
                            Keys(Profile.At(space, number, default)),
                            Keys(candidates.ProfileAt((int)(number - part.First)))
                        );
                    }
                }
            }
        );

    [Fact]
    public void The_test_of_a_table_finds_one_wrong_row()
    {
        string FlawWith(string require, int[] first)
        {
            var space = new ProfileSpace(Catalog.Require(require), (2, 2));
            int[] Outcome(long profile) =>
                profile == 0 ? first : Mechanism.Named("da").Match(space.MarketAt(profile)).SchoolIndex;
            return new MechanismCheck(space, Outcome, default).FirstFlaw(new Part(0, space.Count).Profiles);
        }
        Assert.Null(FlawWith("strategyproof,honest", [0, 1]));
        Assert.Contains("s1 gains by lying", FlawWith("strategyproof", [Matching.None, 1]));
        Assert.Contains("honest fails", FlawWith("honest", [Matching.None, 1]));
        Assert.Contains("above its capacity", FlawWith("strategyproof", [0, 0]));
    }

    // Every choice of candidates, against every pair of profiles.
    private static bool Solvable(
        ProfileSpace space,
        IReadOnlyList<Profile> profiles,
        params (long Number, int[] Gets)[] choice
    )
    {
        bool Pays((long Number, int[] Gets) truth, (long Number, int[] Gets) lie) =>
            space.Liars.Any(agent =>
                space.Lies(truth.Number, agent).Contains(lie.Number)
                && space.Gains(truth.Number, agent, truth.Gets, lie.Gets)
            );
        if (choice.Length == profiles.Count)
            return !choice.Any(truth => choice.Any(lie => Pays(truth, lie)));
        var next = profiles[choice.Length];
        return next.Candidates.Any(gets => Solvable(space, profiles, [.. choice, (next.Number, gets)]));
    }
}
