namespace Constrained.Markets;

/// <summary>
/// The utilities between two thresholds. A school whose utility lies below the upper one falls in the band
/// independently of the others, so a student can jump from one such school to the next: she draws an exponential
/// variable and looks it up in the running sum of the schools' hazards.
/// </summary>
internal sealed class UtilityBand
{
    // Above every exponential variable that 53 random bits can give.
    private const double Certain = 40;

    private readonly double[] floors,
        hazardBefore;
    private readonly double width,
        lower,
        upper;

    /// <param name="floors">Descending. School i's utility is uniform from floors[i] to floors[i] + width.</param>
    /// <param name="width">Positive.</param>
    /// <param name="lower">The band's lower threshold.</param>
    /// <param name="upper">Its upper threshold.</param>
    public UtilityBand(double[] floors, double width, double lower, double upper)
    {
        this.floors = floors;
        this.width = width;
        this.lower = lower;
        this.upper = upper;
        var sums = new List<double> { 0 };
        foreach (var floor in floors)
        {
            var (missed, left) = (Below(lower, floor, width), Below(upper, floor, width));
            if (missed == 1)
                break;
            var hazard =
                left == 0 ? 0
                : missed == 0 ? Certain
                : -Log(missed / left);
            sums.Add(sums[^1] + hazard);
        }
        hazardBefore = [.. sums];
    }

    /// <summary>The probability that a utility is below the threshold.</summary>
    public static double Below(double threshold, double floor, double width) =>
        Math.Clamp((threshold - floor) / width, 0, 1);

    /// <summary>The first school from <paramref name="from"/> on that falls in the band, or -1.</summary>
    public int Next(int from, SeededRandom random)
    {
        var reach = hazardBefore[from] - Log(1 - random.Uniform());
        if (reach >= hazardBefore[^1])
            return -1;

        // A binary search without branches.
        for (var span = hazardBefore.Length - from; span > 1; span -= span / 2)
            from += (span / 2) & -(hazardBefore[from + (span / 2)] <= reach ? 1 : 0);
        return from;
    }

    /// <summary>The utility of a school that fell in the band.</summary>
    public double Utility(int school, SeededRandom random)
    {
        var (least, most) = (Math.Max(lower, floors[school]), Math.Min(upper, floors[school] + width));
        return least + ((most - least) * random.Uniform());
    }

    /// <summary>The natural logarithm from the four operations alone, because Math.Log's last bit differs between platforms.</summary>
    public static double Log(double value)
    {
        const long SqrtHalf = 0x3FE6A09E667F3BCD;
        const double LogOfTwo = 0.6931471805599453;

        // With the mantissa from √½ to √2, the series of 2 artanh((x − 1) / (x + 1)) converges within ten terms.
        var bits = BitConverter.DoubleToInt64Bits(value);
        var exponent = (bits - SqrtHalf) >> 52;
        var mantissa = BitConverter.Int64BitsToDouble(bits - (exponent << 52));
        var ratio = (mantissa - 1) / (mantissa + 1);
        var square = ratio * ratio;
        ReadOnlySpan<double> coefficients =
        [
            1.0 / 19,
            1.0 / 17,
            1.0 / 15,
            1.0 / 13,
            1.0 / 11,
            1.0 / 9,
            1.0 / 7,
            1.0 / 5,
            1.0 / 3,
            1,
        ];
        var series = 0.0;
        foreach (var coefficient in coefficients)
            series = (series * square) + coefficient;
        return (2 * ratio * series) + (exponent * LogOfTwo);
    }
}
