using System.Text;
using System.Text.Json.Nodes;

namespace Constrained.Tests;

/// <summary>The small markets with known answers in Data/cases.</summary>
public static class Cases
{
    private static readonly Dictionary<string, string> Text = new[] { "published.json", "generated.json" }
        .SelectMany(file => JsonNode.Parse(File.ReadAllText(Repo.Path("tests", "Data", "cases", file))).AsArray())
        .ToDictionary(entry => (string)entry["name"], entry => entry.ToJsonString());

    public static TheoryData<string> Names => [.. Text.Keys];

    public static IEnumerable<string> All => Text.Keys;

    public static JsonNode Get(string name) => JsonNode.Parse(Text[name]);

    public static Market Market(string name) => MarketFile.Parse(Get(name)["market"].ToJsonString());

    public static Matching Matching(JsonNode pairs, Market market) =>
        MatchingJson.Read(new MemoryStream(Encoding.UTF8.GetBytes(pairs.ToJsonString())), "case", market);
}
