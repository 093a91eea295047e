namespace Constrained.Definitions;

/// <summary>On the command line an underscore is a hyphen, and arguments follow colons: envy-free-up-to:1.</summary>
internal static class Spelt
{
    public static string AsDef(string spelt) => spelt.Split(':')[0].Trim().Replace('-', '_');

    public static string OnCommandLine(string name) => name.Replace('_', '-');

    public static string[] Arguments(string spelt) => spelt.Split(':', StringSplitOptions.TrimEntries)[1..];
}
