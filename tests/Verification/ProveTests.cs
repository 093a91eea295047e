using Constrained.Solver;

namespace Constrained.Tests;

public class ProveTests
{
    private const string Roth = "fair,nonwasteful,strategyproof,school-strategyproof";

    [Theory]
    [InlineData(Roth, 2, 2, false, true)]
    [InlineData(Roth, 2, 2, true, false)]
    [InlineData(Roth, 3, 3, false, false)]
    [InlineData(Roth, 2, 3, false, true)]
    [InlineData("fair,pareto-efficient", 3, 2, false, false)]
    [InlineData("fair,nonwasteful,strategyproof", 3, 2, true, true)]
    [InlineData("everyone-assigned", 3, 2, false, false)]
    [InlineData("master-list-fair,pareto-efficient,strategyproof,school-strategyproof", 3, 2, false, true)]
    public void The_model_alone_and_the_known_mechanisms_give_the_known_answers(
        string require,
        int n,
        int m,
        bool partial,
        bool possible
    )
    {
        var space = new ProfileSpace(Vocabulary.ParseProperties(require), (n, m), partial: partial);
        foreach (
            var result in new[] { true, false }.Select(tryKnown => new Prover(space, null, default).Prove(tryKnown))
        )
        {
            Assert.Equal(possible ? Possibility.Possible : Possibility.Impossible, result.Status);
            if (possible)
                continue;
            Assert.False(Solvable(space, result.Profiles));
            Assert.All(result.Profiles, dropped =>
                Assert.True(Solvable(space, [.. result.Profiles.Except([dropped])]))
            );
            Assert.EndsWith("a contradiction.", CaseAnalysis.Of(space, result.Profiles)[^1]);
        }
    }

    [Fact]
    public void The_model_equals_trying_every_choice() =>
        Seeded.ForAll(FsCheck.Fluent.Gen.Choose(0, int.MaxValue - 1), 150, seed =>
        {
            var (random, space) = (
                new SeededRandom((ulong)seed),
                new ProfileSpace(Vocabulary.OfMechanismsOnly, (2, 2), partial: true)
            );
            List<long> numbers = [random.Below(40)];
            while (numbers.Count < 6)
            {
                numbers =
                [
                    .. numbers.Union([
                        space.Lies(numbers[random.Below(numbers.Count)], random.Below(4)).ElementAt(random.Below(4)),
                    ]),
                ];
            }

            var profiles = numbers.ConvertAll(number => new Profile(
                number,
                [.. space.Candidates(number, default).OrderBy(_ => random.Next()).Take(2)]
            ));
            var solvable = Solvable(space, profiles);
            Assert.Equal(solvable, ProfileModel.Solve(space, profiles, default) is not null);
            Assert.Equal(solvable, Record.Exception(() => CaseAnalysis.Of(space, profiles)) is InconsistencyException);
        });

    [Fact]
    public void The_test_of_a_table_finds_one_wrong_row()
    {
        var space = new ProfileSpace(Properties.Strategyproof, (2, 2));
        var table = MechanismTable.IfSound(market => Mechanism.Named("da").Match(market).SchoolIndex, space, default);
        table[0] = [Matching.None, 1];
        Assert.Contains("s1 gains by lying", table.FirstFlaw(default));
        table[0] = [0, 0];
        Assert.Contains("above its capacity", table.FirstFlaw(default));
    }

    [Fact]
    public void A_saved_table_has_a_sound_row_for_every_profile()
    {
        using var scratch = new Scratch();
        Tool.Run(
                "prove",
                "--require",
                "fair,nonwasteful,strategyproof",
                "--quotas",
                Repo.Example("regional-impossibility"),
                "--output",
                scratch["t.json"]
            )
            .Exits(0);
        var rows = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(scratch["t.json"]))["table"].AsArray();
        Assert.Equal(16, rows.DistinctBy(row => row["market"].ToJsonString()).Count());
        Assert.All(rows, row =>
            Assert.True(
                Audit
                    .Of(Cases.Matching(row["matching"], MarketFile.Parse(row["market"].ToJsonString())))
                    .Satisfies(Properties.Fair | Properties.Nonwasteful)
            )
        );
    }

    [Theory]
    [InlineData($"--require {Roth} --size 3x3 --json", 1, "\"profilesAreMinimal\": true")]
    [InlineData($"--require {Roth} --size 3x3 --time-limit 0", 3, "Unknown")]
    [InlineData("--require fair,strategyproof,school-strategyproof --size 2x3", 0, "Possible")]
    [InlineData("--size 9x9", 2, "too many profiles")]
    [InlineData("--size 2x3 --quotas regional-impossibility", 2, "has 2")]
    [InlineData("--require school-strategyproof --size 2x4 --quotas laboratories", 2, "one-to-one")]
    public void The_command_says_what_it_established(string arguments, int exit, string words)
    {
        var result = Tool.Run([
                "prove",
                .. arguments.Split(' ').Select(word => File.Exists(Repo.Example(word)) ? Repo.Example(word) : word),
            ])
            .Exits(exit);
        Assert.Contains(words, exit == 2 ? result.Error : result.Out);
    }

    // Every choice of candidates, against every pair of profiles.
    private static bool Solvable(ProfileSpace space, IReadOnlyList<Profile> profiles) =>
        profiles
            .Aggregate(
                (IEnumerable<(long Number, int[] Gets)[]>)
                    [
                        [],
                    ],
                (choices, profile) =>
                    choices.SelectMany(choice =>
                        profile.Candidates.Select(gets => ((long, int[])[])[.. choice, (profile.Number, gets)])
                    )
            )
            .Any(choice =>
                !choice.Any(truth =>
                    choice.Any(lie =>
                        space.Liars.Any(agent =>
                            space.Lies(truth.Number, agent).Contains(lie.Number)
                            && space.Gains(truth.Number, agent, truth.Gets, lie.Gets)
                        )
                    )
                )
            );
}
