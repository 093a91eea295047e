using System.Text.Json;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;

namespace Constrained.Tests;

public partial class RoundTripTests
{
    private static readonly string[] Awkward =
    [
        "a",
        "A",
        " a",
        "a ",
        "a  b",
        "a b",
        "ａ",
        "007",
        "7",
        "7.0",
        "1",
        "2",
        "1,0",
        "1e3",
        "=1+1",
        "'=1+1",
        "=a '",
        "-",
        "+1",
        "@x",
        "'",
        "''",
        "'t Hooft",
        "' a '",
        "\"",
        "\"a\"",
        "=\"7\"",
        "a,b",
        "a;b;c;d",
        "a\tb",
        "a\nb",
        "a\r\nb",
        "a\rb",
        "\u0001",
        "_x0041_",
        "<&>",
        "Total",
        "none",
        "(nobody)",
        "student",
        "school",
        "rank",
        "choice 1",
        "TRUE",
        "#N/A",
        "# a",
        "#a",
        "anonymous",
        "2026-01-02",
        "知能研",
        "　研",
        "😀",
        "\uFEFFa",
    ];

    [Theory]
    [InlineData("market.json", 300)]
    [InlineData("tables", 300)]
    [InlineData("market.xlsx", 60)]
    public void Saving_and_loading_loses_nothing(string name, int count) => Seeded.ForAll(Markets(), count, market =>
        {
            using var scratch = new Scratch();
            MarketFile.Save(market, scratch[name]);
            Assert.Equal(MarketFile.ToJson(market), MarketFile.ToJson(MarketFile.Load(scratch[name])));
        });

    [Theory]
    [InlineData("tables", 250)]
    [InlineData("market.xlsx", 60)]
    public void Tables_lose_nothing_of_the_general_constraints(string name, int count) =>
        Seeded.ForAll(Markets(SmallMarkets.AnyGeneral()), count, market =>
        {
            using var scratch = new Scratch();
            MarketFile.Save(market, scratch[name]);
            Assert.Equal(MarketFile.ToJson(market), MarketFile.ToJson(MarketFile.Load(scratch[name])));
        });

    [Theory]
    [InlineData("result.json", 40)]
    [InlineData("result.csv", 80)]
    [InlineData("result.tsv", 40)]
    [InlineData("result.xlsx", 20)]
    public void A_saved_result_reads_back_as_its_matching(string name, int count) =>
        Seeded.ForAll(Markets().Where(Mechanism.Named("sd").Handles), count, market =>
        {
            using var scratch = new Scratch();
            Tool.Run("run", scratch.Write("market.json", market), "--mechanism", "sd", "--output", scratch[name])
                .Exits(0);
            Assert.Equal(
                Mechanism.Named("sd").Match(market).SchoolIndex,
                MatchingFile.Load(scratch[name], market).SchoolIndex
            );
        });

    [Theory]
    [InlineData("market.json")]
    [InlineData("tables")]
    public void A_market_larger_than_any_buffer_loses_nothing(string name)
    {
        var (builder, schools) = (
            new MarketBuilder(),
            Enumerable.Range(0, 150).Select(index => $"研究室 \"{index}\"").ToArray()
        );
        for (var student = 0; student < 3000; student++)
        {
            builder.AddStudent(
                student == 1500 ? new string('é', 100_000) : $"学生{student}",
                schools.Skip(student % 150).Take(student == 0 ? 150 : 5)
            );
        }

        Array.ForEach(schools, school => builder.AddSchool(school, 3));
        var market = builder.AddRegion("all", schools, 100).Build();
        using var scratch = new Scratch();
        MarketFile.Save(market, scratch[name]);
        Assert.Equal(MarketFile.ToJson(market), MarketFile.ToJson(MarketFile.Load(scratch[name])));
    }

    [Theory]
    [InlineData("market.json", 500)]
    [InlineData("tables", 300)]
    [InlineData("market.xlsx", 40)]
    public void A_mutated_file_gives_a_market_or_an_error_that_names_it(string name, int count) =>
        Seeded.ForAll(Markets().Zip(Gen.Choose(0, 1 << 30)), count, input =>
        {
            using var scratch = new Scratch();
            var random = new SeededRandom((ulong)input.Item2);
            MarketFile.Save(input.Item1, scratch[name]);
            var files = Directory
                .GetFiles(scratch.Folder, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .ToList();
            var file = files[random.Below(files.Count)];
            var bytes = File.ReadAllBytes(file).ToList();
            for (var edits = 1 + random.Below(3); edits > 0 && bytes.Count > 0; edits--)
            {
                var at = random.Below(bytes.Count);
                bytes.RemoveRange(
                    at,
                    Math.Min(random.Below(4) == 0 ? random.Below(30) : random.Below(2), bytes.Count - at)
                );
                if (random.Below(3) > 0)
                {
                    bytes.Insert(
                        at,
                        random.Below(4) == 0 ? (byte)random.Below(256) : "\",;\n[]{}:-0.9e'\\"u8[random.Below(16)]
                    );
                }
            }
            File.WriteAllBytes(file, [.. bytes]);
            try
            {
                var json = MarketFile.ToJson(MarketFile.Load(scratch[name]));
                Assert.Equal(json, MarketFile.ToJson(MarketFile.Parse(json)));
            }
            catch (InputException error)
            {
                Assert.StartsWith(scratch[name], error.Problems[0]);
            }
        });

    private static Gen<Market> Markets(Gen<Market>? shapes = null) =>
        from market in shapes ?? SmallMarkets.Any()
        from names in Gen.Shuffle(Awkward).ArrayOf(3)
        from types in Gen.Shuffle(Awkward.Concat(["all", "a: 1", "yes", "a | b"]).ToArray())
        select Renamed(market, names, types);

    private static Market Renamed(Market market, string[][] names, string[] types)
    {
        var json = Generated()
            .Replace(MarketFile.ToJson(market), name =>
                name.Groups["type"].Success
                    ? JsonSerializer.Serialize(types[name.Value[1] - 'a'])
                    : JsonSerializer.Serialize(
                        names["scr".IndexOf(name.Value[1])][int.Parse(name.ValueSpan[2..^1], provider: null)]
                    )
            );
        return MarketFile.Parse(json);
    }

    [GeneratedRegex("\"(?:[scr][0-9]+|(?<type>[a-d]))\"")]
    private static partial Regex Generated();
}
