namespace Constrained.Solver.Grounding;

/// <summary>A value of the definition language that may depend on the unknown matching.</summary>
internal abstract record Value;

/// <summary>
/// A number. A truth value is 0 or 1; a student, school, region, type, mechanism or market is its index, and None is -1.
/// </summary>
internal abstract record Scalar : Value
{
    public abstract long Low { get; }

    public abstract long High { get; }

    public bool Is(long value) => this is Linear { Sum: null } known && known.Constant == value;
}

/// <summary>Constant + Scale × Sum, or the constant alone.</summary>
internal sealed record Linear(WeightedSum? Sum, long Scale, long Constant) : Scalar
{
    public static readonly Linear Zero = new(null, 0, 0);
    public static readonly Linear One = new(null, 0, 1);

    public override long Low => Sum is null ? Constant : Constant + (Scale * (Scale > 0 ? Sum.Low : Sum.High));

    public override long High => Sum is null ? Constant : Constant + (Scale * (Scale > 0 ? Sum.High : Sum.Low));

    /// <summary>No partial sum of its terms is further from zero.</summary>
    public Int128 Magnitude => Int128.Abs(Constant) + ((Int128)Math.Abs(Scale) * (Sum?.Magnitude ?? 0));

    public static Linear Of(bool truth) => truth ? One : Zero;

    public static Linear Of(long value) =>
        value switch
        {
            0 => Zero,
            1 => One,
            _ => new(null, 0, value),
        };

    /// <summary>Records that it lies within these bounds in every solution.</summary>
    public Linear Narrowed(long low, long high)
    {
        var (first, last) = Scale > 0 ? (low, high) : (high, low);
        Sum?.Narrow(Rounding.Up(first - Constant, Scale), Rounding.Down(last - Constant, Scale));
        return this;
    }
}

/// <summary>
/// One number for each option of a choice. Whatever depends on one student's school alone stays such a table through
/// every operation, so the square of her rank needs no product, and is as tight in the linear relaxation as her rank.
/// </summary>
internal sealed record Branch(Choice Choice, Linear[] Leaves) : Scalar
{
    public override long Low => Leaves.Min(leaf => leaf.Low);

    public override long High => Leaves.Max(leaf => leaf.High);

    public bool IsTable => Array.TrueForAll(Leaves, leaf => leaf.Sum is null);

    /// <summary>The same number as one sum, once something has asked for that.</summary>
    public Linear? Flat { get; set; }

    /// <summary>Whether it equals each constant that it has been compared with, as "m[t] == c" does in inner loops.</summary>
    public Dictionary<long, Scalar> Comparisons => field ??= [];
}

/// <summary>A value that is in a list only if a condition holds.</summary>
internal readonly record struct Item(Scalar IsPresent, Value Value)
{
    public static Item Sure(Value value) => new(Linear.One, value);
}

/// <summary>A list or a tuple: those of the items that are present, in order.</summary>
internal sealed record Items(IReadOnlyList<Item> All) : Value
{
    public static readonly Items Empty = new([]);

    public bool IsSure { get; } = All.All(item => item.IsPresent.Is(1));

    public static Items Of(IEnumerable<Value> values) => new([.. values.Select(Item.Sure)]);

    public static Items Of(IEnumerable<int> indices) => Of(indices.Select(index => Linear.Of(index)));
}
