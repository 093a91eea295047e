using System.Text;
using System.Text.Json.Nodes;

namespace Constrained.Tests;

/// <summary>The small markets with known answers in Data/cases.</summary>
public static class Cases
{
    private static readonly Dictionary<string, string> Text = Read("", "published.json", "generated.json");

    // Their names get a prefix, since the files repeat some.
    private static readonly Dictionary<string, string> GeneralText = Read("general/", "general.json");

    public static TheoryData<string> Names => [.. Text.Keys];

    public static IEnumerable<string> All => Text.Keys;

    /// <summary>The cases of format 2, with the further constraints and their mechanisms.</summary>
    public static TheoryData<string> GeneralNames => [.. GeneralText.Keys];

    public static IEnumerable<string> General => GeneralText.Keys;

    public static JsonNode Get(string name) => JsonNode.Parse(Text.GetValueOrDefault(name) ?? GeneralText[name]);

    public static Market Market(string name) => MarketFile.Parse(Get(name)["market"].ToJsonString());

    public static Matching Matching(JsonNode pairs, Market market) =>
        MatchingJson.Read(new MemoryStream(Encoding.UTF8.GetBytes(pairs.ToJsonString())), "case", market);

    private static Dictionary<string, string> Read(string prefix, params string[] files) =>
        files
            .SelectMany(file => JsonNode.Parse(File.ReadAllText(Repo.Path("tests", "Data", "cases", file))).AsArray())
            .ToDictionary(entry => prefix + (string)entry["name"], entry => entry.ToJsonString());
}
