using System.Runtime.InteropServices;
using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>What compiled definitions do with lists, which are arrays. Every list that is made counts against the limit.</summary>
internal static class Lists
{
    // What an object costs beside its contents, and what a market with its outcomes does, in items of eight bytes.
    private const int ObjectWeight = 8;
    private const int MarketWeight = 100;

    public static void Add<T>(List<T> list, T item, World world, Position position)
    {
        var weight = item switch
        {
            Array inner => ObjectWeight + inner.Length,
            Assignment matching => (2 * ObjectWeight) + matching.StudentCount + world.Schools.Length,
            Report => MarketWeight + ((long)world.Students.Length * world.Schools.Length),
            _ => 1,
        };
        Hold(weight, world, position);
        list.Add(item);
    }

    public static T[] Collect<T>(IEnumerable<T> items, World world, Position position)
    {
        var list = new List<T>();
        foreach (var item in items)
        {
            world.Cancellation.ThrowIfCancellationRequested();
            Add(list, item, world, position);
        }
        return CollectionsMarshal.AsSpan(list).ToArray();
    }

    /// <summary>Stops counting at <paramref name="enough"/>.</summary>
    public static long Count<T>(IEnumerable<T> items, long enough, World world)
    {
        var count = 0L;
        using var item = items.GetEnumerator();
        while (count < enough && item.MoveNext())
        {
            world.Cancellation.ThrowIfCancellationRequested();
            count++;
        }
        return count;
    }

    public static T[] Concat<T>(T[] first, T[] second, World world, Position position)
    {
        Hold((long)first.Length + second.Length, world, position);
        return [.. first, .. second];
    }

    public static T Index<T>(T[] items, long index, Position position)
    {
        var place = index < 0 ? index + items.Length : index;
        return (ulong)place < (ulong)items.Length ? items[place] : throw NoItem(index, items.Length, position);
    }

    public static T[] Sized<T>(T[] items, long length, Position position) =>
        items.Length == length
            ? items
            : throw position.Error(
                $"{Words.Count(items.Length, "item")} cannot be unpacked into {Words.Count(length, "name")}."
            );

    public static IEnumerable<long> Range(long start, long stop, long step, Position position) =>
        step != 0 ? Sequences.Range(start, stop, step) : throw position.Error("the step of a range cannot be 0.");

    public static long SelectionSize(long size, Position position) =>
        size >= 0 ? size : throw position.Error($"{Words.Number(size)} items cannot be chosen.");

    public static int[] Agents(int[] agents, Position position) =>
        agents.Contains(Matching.None) ? throw position.Error("None is among the agents of lies(x, agents).")
        : agents.Length > 1 ? [.. agents.Distinct()]
        : agents;

    /// <summary>Of two lists or tuples of one type, or of their items.</summary>
    public static bool Equal(object? a, object? b, World world)
    {
        world.Cancellation.ThrowIfCancellationRequested();
        return a switch
        {
            int[] agents => agents.AsSpan().SequenceEqual((int[])b!),
            Array items => b is Array others
                && items.Length == others.Length
                && Enumerable
                    .Range(0, items.Length)
                    .All(index => Equal(items.GetValue(index), others.GetValue(index), world)),
            Assignment matching => matching.SameAs((Assignment)b!),
            Report report => world.Same(report, (Report)b!),
            _ => Equals(a, b),
        };
    }

    private static InputException NoItem(long index, int length, Position position) =>
        position.Error($"a list of {Words.Count(length, "item")} has none at position {Words.Number(index)}.");

    private static void Hold(long items, World world, Position position)
    {
        world.Held += items;
        if (world.Held > LanguageLimits.ListItems)
        {
            throw position.Error(
                $"the lists held here pass {Words.Number(LanguageLimits.ListItems)} items, which is the limit. A generator inside all, any or sum holds none."
            );
        }
    }
}
