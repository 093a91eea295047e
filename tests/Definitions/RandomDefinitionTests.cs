using System.Text.Json.Nodes;
using Constrained.Definitions;
using FsCheck;
using FsCheck.Fluent;

namespace Constrained.Tests;

public class RandomDefinitionTests
{
    private const int MatchingsEach = 4;

    [FactNeeding("python3")]
    public void TheEvaluatorEqualsPython()
    {
        var trials = new List<Trial>();
        Seeded.ForAll(Trials(mayFail: true), 250, trials.Add);
        Seeded.ForAll(Trials(mayFail: false), 150, trials.Add);
        var expected = RunPython(trials);
        Assert.Equal(trials.Count, expected.Length);
        foreach (var (trial, values) in trials.Zip(expected))
        {
            var definition = trial.Load();
            var actual = string.Join(' ', trial.Matchings.Select(matching => Value(definition, matching)));
            Assert.True(values == actual, $"Python gives {values}, and the evaluator {actual}.\n{trial}");
        }
        Assert.Contains(expected, values => values.Contains("error"));
        Assert.True(expected.Count(values => values.Split(' ').Distinct().Count() > 1) > trials.Count / 10);
    }

    [Fact]
    public void APropertyHasWitnessesExactlyWhenItIsFalse() =>
        Seeded.ForAll(Trials(RandomDefinitions.Properties()), 60, trial =>
        {
            var (definition, world) = (trial.Load(), new CheckedWorld(trial.Market));
            foreach (var matching in trial.Matchings.Select(MatchingValues.Of))
            {
                var trail = new Trail(most: 3);
                var holds = Compiler.Tracer(definition.Subject, definition.Body)(world, matching, trail);
                Assert.Equal(definition.Holds(world, matching), holds);
                Assert.True(!holds || trail.Found.Count == 0);
                Assert.Equal(holds, definition.Witnesses(world, matching, 3).Count == 0);
            }
        });

    [Theory]
    [InlineData("students")]
    [InlineData("schools")]
    public void ADefinitionCalledSymmetricIgnoresTheOrder(string side)
    {
        var symmetric = 0;
        Seeded.ForAll(Trials(mayFail: false), 400, trial =>
        {
            var definition = trial.Load();
            if (
                !(
                    side == "students"
                        ? definition.Footprint.SymmetricInStudents
                        : definition.Footprint.SymmetricInSchools
                )
            )
            {
                return;
            }

            symmetric++;
            var json = JsonNode.Parse(MarketFile.ToJson(trial.Market));
            json[side] = new JsonArray([.. json[side].AsArray().Reverse().Select(agent => agent.DeepClone())]);
            var reversed = MarketFile.Parse(json.ToJsonString());
            foreach (var matching in trial.Matchings)
                Assert.Equal(Value(definition, matching), Value(definition, Cases.Matching(Pairs(matching), reversed)));
        });
        Assert.True(symmetric > 20, $"only {symmetric} were symmetric");
    }

    private static Gen<Trial> Trials(bool mayFail) =>
        Trials(
            Gen.OneOf(
                RandomDefinitions.Properties(mayFail, overMatchings: true),
                RandomDefinitions.Measures(mayFail, overMatchings: true)
            )
        );

    private static Gen<Trial> Trials(Gen<string> sources) =>
        from source in sources
        from market in Gen.OneOf(SmallMarkets.Any(3, 3), SmallMarkets.AnyGeneral(4, 3))
        where market.StudentCount > market.Roster.FixedCount && market.SchoolCount > 0
        from matchings in Gen.Choose(Matching.None, market.SchoolCount - 1)
            .ArrayOf(market.StudentCount)
            .ArrayOf(MatchingsEach)
        select new Trial(source, market, [.. matchings.Select(places => WithFixed(market, places))]);

    private static Matching WithFixed(Market market, int[] places) =>
        new(
            market,
            [
                .. places.Select(
                    (place, student) => market.Roster.IsFixed(student) ? market.Roster.FixedAt(student) : place
                ),
            ]
        );

    private static string Value(Definition definition, Matching matching)
    {
        var world = new CheckedWorld(matching.Market);
        try
        {
            return $"{definition.ValueOf(world, MatchingValues.Of(matching))}";
        }
        catch (InputException)
        {
            return "error";
        }
    }

    private static JsonObject Pairs(Matching matching) =>
        new(
            matching.Market.Students.Select(student =>
                KeyValuePair.Create(student.Name, (JsonNode)matching.SchoolOf(student)?.Name)
            )
        );

    private static string[] RunPython(List<Trial> trials)
    {
        using var scratch = new Scratch();
        var input = scratch.Write("trials.jsonl", string.Join('\n', trials));
        var python = Tool.Spawn("python3", Repo.Path("tests", "Definitions", "vocabulary.py"), input).Exits(0);
        return python.Out.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    private sealed record Trial(string Source, Market Market, Matching[] Matchings)
    {
        public Definition Load() => DefinitionSet.Parse(Source).Named(RandomDefinitions.Name);

        public override string ToString() =>
            new JsonObject
            {
                ["source"] = Source,
                ["market"] = JsonNode.Parse(MarketFile.ToJson(Market)),
                ["matchings"] = new JsonArray([.. Matchings.Select(Pairs)]),
            }.ToJsonString(new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }
}
