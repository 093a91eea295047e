using System.Globalization;
using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>An amount of memory as Slurm's --mem takes it: megabytes, unless a unit follows.</summary>
internal static partial class ByteSize
{
    private const string Units = "BKMGT";
    private const double Most = 1e18;

    public static long Parse(string text)
    {
        var match = Pattern().Match(text);
        var number = match.Success ? double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture) : 0;
        var unit = match.Groups["unit"] is { Success: true } given ? char.ToUpperInvariant(given.Value[0]) : 'M';
        var bytes = (long)Math.Min(number * Math.Pow(1024, Units.IndexOf(unit, StringComparison.Ordinal)), Most);
        return bytes > 0
            ? bytes
            : throw new InputException($"{Words.Quote(text)} is not an amount of memory, such as 500M or 4G.");
    }

    [GeneratedRegex(
        @"^(?<number>[0-9]+(\.[0-9]+)?) ?(?<unit>B|[KMGT](i?B)?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
