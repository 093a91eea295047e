using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Definitions;

/// <summary>All that a definition may read, through its helpers too. What the mechanism under test reads is not included.</summary>
internal sealed class Footprint
{
    private readonly HashSet<Op> ops = [];
    private readonly HashSet<Function> visited = [];
    private readonly List<Measure> measures = [];
    private readonly List<Mechanism> mechanisms = [];

    public Footprint(Expr body)
    {
        Visit(body);
        var broken = Symmetry.BrokenBy(body);
        SymmetricInStudents = !broken.HasFlag(Numbering.Students);
        SymmetricInSchools = !broken.HasFlag(Numbering.Schools) && !Reads.HasFlag(Reads.SchoolOrder);
    }

    /// <summary>Apart from what its <see cref="BuiltIns"/> and <see cref="Measures"/> read, which their checkers declare.</summary>
    public Reads Reads { get; private set; }

    /// <summary>Whether renaming the students, in the market and the matching alike, never changes its value.</summary>
    /// <remarks>Where a named mechanism meets a tie or no master list, it breaks that by the order given.</remarks>
    public bool SymmetricInStudents { get; }

    /// <summary>Likewise for the schools, and for the order of the regions and of their members.</summary>
    public bool SymmetricInSchools { get; }

    public Properties BuiltIns { get; private set; }

    public Measure[] Measures => [.. measures.Distinct()];

    /// <summary>Those that it names.</summary>
    public Mechanism[] Mechanisms => [.. mechanisms.Distinct()];

    public bool Uses(Op op) => ops.Contains(op);

    private static Reads ReadBy(Apply apply) =>
        apply.Op switch
        {
            Op.Outranks or Op.Promotions => Reads.WholePriorities,
            Op.Lies when apply.Arguments[1].Type.Item.Kind == TypeKind.School => Reads.WholePriorities,
            Op.Ahead => Reads.MasterList,
            Op.TypeOf => Reads.Types,
            _ => Reads.None,
        };

    private void Visit(Expr expr)
    {
        switch (expr)
        {
            case Apply apply:
                ops.Add(apply.Op);
                Reads |= ReadBy(apply);
                break;
            case BuiltInProperty builtIn:
                BuiltIns |= builtIn.Property;
                break;
            case BuiltInMeasure builtIn:
                measures.Add(builtIn.Measure);
                break;
            case NamedMechanism named:
                mechanisms.Add(named.Mechanism);
                Reads |= named.Mechanism.Declaration.Reads;
                break;
            case Call call when visited.Add(call.Function):
                Visit(call.Function.Body);
                break;
        }
        foreach (var child in expr.Children())
            Visit(child);
    }
}
