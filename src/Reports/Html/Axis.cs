using System.Globalization;

namespace Constrained.Reports;

/// <summary>A linear axis with its title and labelled ticks.</summary>
internal sealed record Axis(string Title, double Least, double Most, IReadOnlyList<(double Value, string Label)> Ticks)
{
    private const int Steps = 6;

    /// <summary>The range widened to round numbers, which are whole if <paramref name="whole"/>.</summary>
    public static Axis Covering(string title, double least, double most, bool whole = false)
    {
        var wanted = Math.Max(most > least ? (most - least) / Steps : 1, whole ? 1 : 0);
        var power = double.Parse($"1e{Math.Floor(Math.Log10(wanted))}", CultureInfo.InvariantCulture);
        var step = power * ((int[])[1, 2, 5, 10]).First(multiple => multiple * power >= wanted * 0.999);
        var first = Math.Floor((least / step) + 1e-9);
        var count = Math.Max(1, (int)(Math.Ceiling((most / step) - 1e-9) - first));
        var ticks = Enumerable.Range(0, count + 1).Select(index => (first + index) * step).ToList();
        return new(title, ticks[0], ticks[^1], [.. ticks.Select(Tick)]);
    }

    /// <summary>Ticks at the values themselves where they have room, and at round numbers otherwise.</summary>
    public static Axis Through(string title, IEnumerable<double> values)
    {
        var sorted = values.Distinct().Order().ToList();
        var span = sorted[^1] - sorted[0];
        return sorted.Zip(sorted.Skip(1)).All(pair => pair.Second - pair.First >= span / 14)
            ? new Axis(title, sorted[0], sorted[^1], [.. sorted.Select(Tick)]).Padded()
            : Covering(title, sorted[0], sorted[^1], sorted.All(double.IsInteger)).Padded();
    }

    /// <summary>One slot for each name, centred on its index.</summary>
    public static Axis Of(string title, IReadOnlyList<string> names) =>
        new(title, -0.5, Math.Max(1, names.Count) - 0.5, [.. names.Select((name, index) => ((double)index, name))]);

    /// <summary>With room for a marker at either end.</summary>
    public Axis Padded()
    {
        var room = Most > Least ? (Most - Least) * 0.04 : 1;
        return this with { Least = Least - room, Most = Most + room };
    }

    public double Fraction(double value) => (value - Least) / (Most - Least);

    private static (double, string) Tick(double value) =>
        (value, value.ToString("#,0.######", CultureInfo.InvariantCulture));
}
