using Constrained.Verification;
using static Constrained.Verification.Formula;

namespace Constrained.Solver;

/// <summary>New variables defined in both directions, or constants where the inputs decide. Inputs are of distinct variables.</summary>
internal static class Gates
{
    public static int Or(this Formula formula, params int[] inputs)
    {
        if (inputs.Contains(True))
            return True;
        var open = Array.FindAll(inputs, input => input != False);
        if (open.Length == 0)
            return False;
        var any = formula.NewVariable();
        foreach (var input in open)
            formula.Clause(-input, any);
        formula.AtLeast(1, open, when: any);
        return any;
    }

    public static int And(this Formula formula, params int[] inputs) =>
        -formula.Or(Array.ConvertAll(inputs, input => -input));

    /// <summary>At least so many of the inputs hold.</summary>
    public static int Reaches(this Formula formula, long least, int[] inputs)
    {
        var reached = formula.NewVariable();
        formula.AtLeast(least, inputs, when: reached);
        formula.AtMost(least - 1, inputs, when: -reached);
        return reached;
    }
}
