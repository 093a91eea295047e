namespace Constrained.Markets;

/// <summary>
/// Draws a student's best schools by alpha × common + (1 − alpha) × private, with private values uniform in [0, 1).
/// A short list is drawn band by band from the top, so the schools that she would not list cost nothing.
/// </summary>
internal sealed class PreferenceSampler
{
    private const int Halvings = 60;

    private readonly int[] byCommonValue;
    private readonly double[] floors;
    private readonly List<UtilityBand> bands = [];
    private readonly double width;
    private readonly int length;

    public PreferenceSampler(double[] common, double alpha, int length)
    {
        width = 1 - alpha;
        this.length = length;
        byCommonValue = [.. Enumerable.Range(0, common.Length).OrderByDescending(school => common[school])];
        floors = Array.ConvertAll(byCommonValue, school => alpha * common[school]);
        if (width == 0 || 4L * length > common.Length)
            return;
        // The first band usually fills the list. Each further one doubles the schools expected, and the last takes all.
        var upper = double.PositiveInfinity;
        for (var expected = length + Math.Sqrt(length); !double.IsNegativeInfinity(upper); expected *= 2)
        {
            var lower = expected < common.Length ? Math.Min(upper, Threshold(expected)) : double.NegativeInfinity;
            bands.Add(new UtilityBand(floors, width, lower, upper));
            upper = lower;
        }
    }

    /// <summary>Fills the list, best first.</summary>
    public void Draw(SeededRandom random, Span<int> list, Ranking scratch)
    {
        if (width == 0)
        {
            byCommonValue.AsSpan(0, length).CopyTo(list);
            return;
        }
        scratch.Clear();
        for (var school = 0; bands.Count == 0 && school < floors.Length; school++)
            scratch.Add(school, floors[school] + (width * random.Uniform()));
        for (var index = 0; scratch.Items.Length < length; index++)
        {
            var band = bands[index];
            var higher = scratch.Items.Length;
            for (var school = band.Next(0, random); school >= 0; school = band.Next(school + 1, random))
            {
                if (!scratch.Items[..higher].Contains(school))
                    scratch.Add(school, band.Utility(school, random));
            }
        }
        scratch.Sort();
        for (var position = 0; position < length; position++)
            list[position] = byCommonValue[scratch.Items[position]];
    }

    // The utility that this many schools exceed on average.
    private double Threshold(double expected)
    {
        var (low, high) = (0.0, 1.0);
        for (var step = 0; step < Halvings; step++)
        {
            var middle = (low + high) / 2;
            if (IsExceededByMore(middle, expected))
                low = middle;
            else
                high = middle;
        }
        return low;
    }

    private bool IsExceededByMore(double utility, double expected)
    {
        var above = 0.0;
        for (var school = 0; school < floors.Length && above <= expected && floors[school] + width > utility; school++)
            above += 1 - UtilityBand.Below(utility, floors[school], width);
        return above > expected;
    }
}
