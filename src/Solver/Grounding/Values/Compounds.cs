using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Solver.Grounding;

/// <summary>Operations on values of any type, and on lists whose items may be absent.</summary>
internal sealed class Compounds(Algebra algebra, int students, Func<Scalar, Scalar, Scalar> sameMarket)
{
    /// <summary>A value to go on with after an error. Nothing may rest on it.</summary>
    public Value Placeholder(DataType type) =>
        type.Kind switch
        {
            TypeKind.List => Items.Empty,
            TypeKind.Tuple => Items.Of(type.Parts.Select(Placeholder)),
            TypeKind.Matching => MatchingValue.Of(Matching.Empty(students)),
            _ => Linear.Of(type.MayBeNone ? Matching.None : 0),
        };

    public Value Select(Scalar condition, Value then, Value otherwise, DataType type)
    {
        if (condition is Linear { Sum: null })
            return condition.Is(1) ? then : otherwise;
        return (then, otherwise) switch
        {
            (Scalar a, Scalar b) => algebra.Select(condition, a, b),
            (MatchingValue a, MatchingValue b) => new MatchingValue([
                .. Enumerable.Range(0, students).Select(student => algebra.Select(condition, a[student], b[student])),
            ]),
            (Items a, Items b) when type.Kind == TypeKind.Tuple => Items.Of(
                type.Parts.Select((part, place) => Select(condition, a.All[place].Value, b.All[place].Value, part))
            ),
            _ => Concat(Only(condition, (Items)then), Only(algebra.Not(condition), (Items)otherwise)),
        };
    }

    /// <summary>The operation on whichever value the scalar has.</summary>
    public Value Case(Scalar scalar, DataType type, Func<Scalar, long, Value> operation)
    {
        Value? result = null;
        foreach (var (condition, value) in algebra.Tables.Cases(scalar))
        {
            var here = operation(condition, value);
            result = result is null ? here : Select(condition, here, result, type);
        }
        return result!;
    }

    public Scalar Equal(Value left, Value right, DataType type) =>
        (left, right) switch
        {
            (Scalar a, Scalar b) => type.Kind == TypeKind.Market ? sameMarket(a, b) : algebra.Equal(a, b),
            (MatchingValue a, MatchingValue b) => algebra.All(
                Enumerable.Range(0, students).Select(student => algebra.Equal(a[student], b[student]))
            ),
            (Items a, Items b) when type.Kind == TypeKind.Tuple => algebra.All(
                type.Parts.Select((part, place) => Equal(a.All[place].Value, b.All[place].Value, part))
            ),
            _ => EqualLists((Items)left, (Items)right, type.Item),
        };

    public Items Concat(Items first, Items second) => new(algebra.Budget.Listed(first.All.Concat(second.All)));

    public Scalar Length(Items list) =>
        list.IsSure ? Linear.Of(list.All.Count) : algebra.Sum(list.All.Select(item => item.IsPresent));

    /// <summary>The item at a position from 0, or a placeholder if there is none.</summary>
    public Value At(Items list, Scalar position, DataType type)
    {
        if (list.IsSure && position is Linear { Sum: null, Constant: var known })
            return known >= 0 && known < list.All.Count ? list.All[(int)known].Value : Placeholder(type);
        var result = list.All.Count > 0 ? list.All[^1].Value : Placeholder(type);
        foreach (var (item, before) in list.All.Zip(Positions(list)).SkipLast(1))
            result = Select(algebra.And(item.IsPresent, algebra.Equal(before, position)), item.Value, result, type);
        return result;
    }

    /// <summary>Absent items keep the others in order, so a selection is present just when all its members are.</summary>
    public Items Selections(Items list, long size, bool ordered)
    {
        Item[] items = [.. list.All];
        var selections = ordered ? Sequences.Permutations(items, size) : Sequences.Combinations(items, size);
        var selected = selections.Select(members => new Item(
            algebra.All(members.Select(member => member.IsPresent)),
            Items.Of(members.Select(member => member.Value))
        ));
        return new(algebra.Budget.Listed(selected, partsEach: Math.Min(size, items.Length) + 1));
    }

    /// <summary>The least or greatest of the items that are present, if any is.</summary>
    public Scalar Extreme(List<Item> items, bool greatest)
    {
        if (items.Count == 0)
            return Linear.Zero;
        var numbers = items.ConvertAll(item => (Scalar)item.Value);
        if (
            numbers.TrueForAll(number => number is Linear { Sum: null })
            && items.TrueForAll(item => item.IsPresent.Is(1))
        )
        {
            return (greatest ? numbers.MaxBy(number => number.Low) : numbers.MinBy(number => number.Low))!;
        }

        var neutral = Linear.Of(greatest ? numbers.Min(number => number.Low) : numbers.Max(number => number.High));
        var counted = items.Select(item => algebra.Select(item.IsPresent, (Scalar)item.Value, neutral));
        return greatest ? algebra.Max(counted) : algebra.Min(counted);
    }

    private Items Only(Scalar condition, Items list) =>
        new([.. list.All.Select(item => item with { IsPresent = algebra.And(condition, item.IsPresent) })]);

    // For each item, how many before it are present.
    private IEnumerable<Scalar> Positions(Items list)
    {
        Scalar before = Linear.Zero;
        foreach (var item in list.All)
        {
            yield return before;
            before = algebra.Sum([before, item.IsPresent]);
        }
    }

    private Scalar EqualLists(Items left, Items right, DataType type)
    {
        var sameLength = algebra.Equal(Length(left), Length(right));
        if (sameLength.Is(0) || right.All.Count == 0)
            return sameLength;
        var sameItems = left.All.Zip(Positions(left), (item, position) =>
            algebra.Implies(item.IsPresent, Equal(item.Value, At(right, position, type), type))
        );
        return algebra.All(sameItems.Prepend(sameLength));
    }
}
