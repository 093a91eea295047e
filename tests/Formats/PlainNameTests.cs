using System.Text.Json.Nodes;
using FsCheck.Fluent;

namespace Constrained.Tests;

/// <summary>The reader's fast path and packed names, against the framework's own parser.</summary>
public class PlainNameTests
{
    private static readonly string[] Pieces =
    [
        "a",
        "B",
        "7",
        " ",
        "\"",
        "\\",
        "\0",
        "\u007f",
        "é",
        "研",
        ",",
        "]",
        "abcd",
    ];

    [Fact]
    public void Lists_read_as_the_framework_reads_them() => Seeded.ForAll(Gen.Choose(0, 1 << 30), 60, seed =>
        {
            var random = new SeededRandom((ulong)seed);
            string Name() =>
                string.Concat(
                    Enumerable
                        .Range(0, 1 + random.Below(9))
                        .Select(_ => Pieces[random.Below(random.Below(3) == 0 ? Pieces.Length : 3)])
                );
            var names = Enumerable
                .Range(0, 1 + random.Below(3000))
                .Select(_ => Name())
                .Where(name => !string.IsNullOrWhiteSpace(name))
                .Distinct()
                .ToArray();
            var builder = new MarketBuilder();
            Array.ForEach(names, name => builder.AddStudent(name, []));
            for (var school = 0; school < 8; school++)
                builder.AddSchool($"c{school}", 1, random.Permutation(names.Length).Select(index => names[index]));
            var written = JsonNode.Parse(MarketFile.ToJson(builder.Build()));
            foreach (
                var text in new[] { MarketFile.ToJson(builder.Build()), written.ToJsonString(), written.ToString() }
            )
            {
                var market = MarketFile.Parse(text);
                Assert.Equal(names, market.StudentNames);
                Assert.All(market.Schools, school =>
                    Assert.Equal(
                        written["schools"][school.Index]["priorities"].AsArray().Select(name => (string)name),
                        school.Priorities.Select(student => student.Name)
                    )
                );
            }
        });

    [Theory]
    [InlineData("\"x\"", "line 2, column 7: there is no school named \"x\"")]
    [InlineData("\"a\"", "line 2, column 7: student \"s\" lists school \"a\" twice")]
    [InlineData("\"d\" \"e\"", "line 2, column 11: this is not valid JSON")]
    public void Errors_after_plain_names_keep_their_place(string last, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() =>
                    MarketFile.Parse(
                        $$"""
                        {"students": [{"name": "s", "preferences": ["a", "b",
                         "c", {{last}}]}], "schools": [{"name": "a", "capacity": 1}, {"name": "b", "capacity": 1}, {"name": "c", "capacity": 1}]}
                        """
                    )
                )
                .Message
        );
}
