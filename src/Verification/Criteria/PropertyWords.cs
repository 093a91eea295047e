using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A set of built-in properties in names and in prose.</summary>
internal static class PropertyWords
{
    /// <summary>The name of each property in the set; "feasible" alone for the empty set.</summary>
    public static IEnumerable<string> Names(this Properties set) => new Demands(set).Names();

    /// <summary>The set as prose: "fair and strongly nonwasteful".</summary>
    public static string InWords(this Properties set) => new Demands(set).InWords();
}
