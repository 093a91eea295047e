using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Constrained.Tests;

public class SchemaTests
{
    private const string Full = """
        {"$schema": "x", "format": 1,
         "students": [{"name": "s1", "preferences": ["c1", ["c2"]]}, {"name": "s2", "preferences": []}],
         "schools": [{"name": "c1", "capacity": 2, "minimum": 1, "target": 1, "priorities": [["s2", "s1"]]}, {"name": "c2", "capacity": 2}],
         "regions": [{"name": "r", "schools": ["c1", "c2"], "capacity": 2, "minimum": 0}],
         "masterList": ["s1", "s2"]}
        """;

    private const string FullGeneral = """
        {"format": 2,
         "students": [{"name": "s1", "type": "a", "fixed": "c1", "preferences": []}],
         "schools": [{"name": "c1", "capacity": 2, "mayClose": true, "reserves": {"a": 1}, "eligible": ["a"]}],
         "regions": [{"name": "r", "type": "a", "schools": []}],
         "ceilings": [{"c1": 1}], "ratio": [1, 2]}
        """;

    private static readonly JsonSchema Schema = JsonSchema.FromFile(Repo.Path("docs", "market.schema.json"));

    // What the schema's description leaves to the reader.
    private static readonly string[] Meaning =
    [
        "there is no",
        "there are two",
        "twice",
        "leaves out",
        "above its capacity",
        "fixed student",
        "a fraction from 0 to 1",
    ];

    [Fact]
    public void Every_example_and_every_written_market_is_valid()
    {
        Assert.All(Directory.GetFiles(Repo.Path("examples"), "*.json"), path =>
            Assert.True(IsValid(File.ReadAllText(path)), path)
        );
        Seeded.ForAll(SmallMarkets.AnyGeneral(), 200, market => Assert.True(IsValid(MarketFile.ToJson(market))));
    }

    [Theory]
    [InlineData(Full)]
    [InlineData(FullGeneral)]
    public void The_schema_and_the_reader_agree_on_every_single_change(string document)
    {
        string[] values =
        [
            "null",
            "true",
            "-1",
            "0",
            "1",
            "1.5",
            "2.0",
            "3e10",
            "\"\"",
            "\" \"",
            "\"s1\"",
            "[]",
            "[[]]",
            "[[[]]]",
            "[1]",
            "[null]",
            "{}",
        ];
        var changed = Enumerable
            .Range(1, Nodes(JsonNode.Parse(document)).Count() - 1)
            .SelectMany(index =>
                values
                    .Append("remove")
                    .Append("add a key")
                    .Select(change =>
                    {
                        var root = JsonNode.Parse(document);
                        var node = Nodes(root).ElementAt(index);
                        if (change == "add a key")
                            (node as JsonObject ?? root.AsObject())["other"] = 1;
                        else if (change != "remove")
                            node.ReplaceWith(JsonNode.Parse(change));
                        else if (node.Parent is JsonArray array)
                            array.Remove(node);
                        else
                            node.Parent.AsObject().Remove(node.GetPropertyName());
                        return root.ToJsonString();
                    })
            );
        Assert.All(changed, json =>
        {
            var problems = (Record.Exception(() => MarketFile.Parse(json)) as InputException)?.Problems ?? [];
            Assert.True(
                IsValid(json) ? problems.All(problem => Meaning.Any(problem.Contains)) : problems.Count > 0,
                string.Join('\n', problems)
            );
        });
    }

    private static IEnumerable<JsonNode> Nodes(JsonNode node) =>
        (node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? [])
            .SelectMany(Nodes)
            .Prepend(node);

    private static bool IsValid(string json) => Schema.Evaluate(JsonSerializer.Deserialize<JsonElement>(json)).IsValid;
}
