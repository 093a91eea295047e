namespace Constrained.Experiments;

/// <summary>A mean with its 95% confidence interval, which a single observation does not have.</summary>
internal sealed record Estimate(double Mean, double? Low, double? High)
{
    private const double Z = 1.959963984540054;

    private static readonly double[] FirstQuantiles =
    [
        12.706205,
        4.302653,
        3.182446,
        2.776445,
        2.570582,
        2.446912,
        2.364624,
        2.306004,
        2.262157,
        2.228139,
    ];

    /// <summary>Student's t interval, cut to the range that the mean can lie in; null without observations.</summary>
    public static Estimate? OfMean(IReadOnlyList<double> values, double least, double most)
    {
        if (values.Count < 2)
            return values is [var only] ? new(only, null, null) : null;
        var mean = values.Sum() / values.Count;
        var variance = values.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1);
        var half = Quantile(values.Count - 1) * Math.Sqrt(variance / values.Count);
        return new(mean, Math.Max(least, mean - half), Math.Min(most, mean + half));
    }

    /// <summary>Wilson's interval, which keeps a width when all or none succeed; null without trials.</summary>
    public static Estimate? OfProportion(int successes, int trials)
    {
        if (trials == 0)
            return null;
        var share = (double)successes / trials;
        var weight = Z * Z / trials;
        var centre = (share + (weight / 2)) / (1 + weight);
        var half = Math.Sqrt(weight * ((share * (1 - share)) + (weight / 4))) / (1 + weight);
        return new(share, Math.Max(0, centre - half), Math.Min(1, centre + half));
    }

    /// <summary>The 97.5% point of Student's t; past the table, by Fisher's expansion in 1 / degrees.</summary>
    public static double Quantile(int degrees) =>
        degrees <= FirstQuantiles.Length
            ? FirstQuantiles[degrees - 1]
            : Z + ((2.372271 + ((2.822499 + ((2.555850 + (1.589534 / degrees)) / degrees)) / degrees)) / degrees);
}
