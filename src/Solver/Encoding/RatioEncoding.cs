using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>The least load is at least p/q of the greatest, for p above 0; and the ways in which a move breaks that.</summary>
/// <remarks>
/// A move from a to c lowers only a and raises only c. So it fails exactly when a falls too far below another school,
/// c rises too far above another, or the two end too far apart. If a is not among the emptiest, the third implies the
/// second; if c is not among the fullest, it implies the first. What remains of it is <see cref="IsStretched"/>.
/// "Another school" may be taken as any school: where that adds a failure, the third holds as well.
/// </remarks>
internal sealed class RatioEncoding
{
    private readonly Formula formula;
    private readonly Ratio ratio;
    private readonly UnaryCount[] loads;
    private readonly UnaryCount least;
    private readonly UnaryCount greatest;

    public RatioEncoding(Formula formula, Ratio ratio, UnaryCount[] loads)
    {
        this.formula = formula;
        this.ratio = ratio;
        this.loads = loads;
        least = UnaryCount.Min(formula, loads);
        greatest = UnaryCount.Max(formula, loads);
        for (var load = 0; load <= least.Largest; load++)
            formula.Clause(least.AtLeast(load + 1), -greatest.AtLeast(MostBeside(load) + 1));
    }

    /// <summary>With one student fewer, the school would be too far below the greatest load.</summary>
    public int CannotShrink(int school) => greatest.AtLeast(formula, loads[school], load => MostBeside(load - 1) + 1);

    /// <summary>With one student more, the school would be too far above the least load.</summary>
    public int CannotGrow(int school) => loads[school].AtLeast(formula, least, MostBeside);

    public int IsEmptiest(int school) => least.AtLeast(formula, loads[school], load => load);

    public int IsFullest(int school) => loads[school].AtLeast(formula, greatest, load => load);

    /// <summary>Nobody can move from an emptiest school to a fullest one.</summary>
    public int IsStretched() => greatest.AtLeast(formula, least, load => MostBeside(load - 1));

    // The greatest load that the ratio allows beside this one.
    private long MostBeside(long load) => Math.Max(load, 0) * ratio.Denominator / ratio.Numerator;
}
