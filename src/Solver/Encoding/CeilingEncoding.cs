using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>The schools' loads fit under at least one ceiling.</summary>
internal sealed class CeilingEncoding
{
    private readonly Formula formula;
    private readonly int[][] ceilings;
    private readonly UnaryCount[] loads;
    private readonly int[] fits;

    public CeilingEncoding(Formula formula, int[][] ceilings, UnaryCount[] loads)
    {
        this.formula = formula;
        this.ceilings = ceilings;
        this.loads = loads;
        fits = [.. Enumerable.Range(0, Count).Select(ceiling => -formula.Or(Above(ceiling, by: 1)))];
        formula.Clause(fits);
    }

    public int Count => ceilings.Length;

    public int Fits(int ceiling) => fits[ceiling];

    /// <summary>The school's load is below its number in this ceiling.</summary>
    public int HasRoom(int ceiling, int school) => -loads[school].AtLeast(ceilings[ceiling][school]);

    /// <summary>Some ceiling fits with one more student at the school.</summary>
    public int TakesOneMore(int school) =>
        formula.Or([.. fits.Select((fit, ceiling) => formula.And(fit, HasRoom(ceiling, school)))]);

    /// <summary>For each school: its load passes its number in this ceiling by at least so much.</summary>
    public int[] Above(int ceiling, long by) =>
        [.. loads.Select((load, school) => load.AtLeast(ceilings[ceiling][school] + by))];

    /// <summary>At most one student is above this ceiling, over all the schools.</summary>
    public int NearlyFits(int ceiling) => -formula.Reaches(2, [.. Above(ceiling, by: 1), .. Above(ceiling, by: 2)]);
}
