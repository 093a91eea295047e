namespace Constrained.Definitions;

/// <summary>Python's range, combinations and permutations, in Python's order.</summary>
internal static class Sequences
{
    /// <summary>The step is not zero.</summary>
    public static IEnumerable<long> Range(long start, long stop, long step)
    {
        for (Int128 next = start; step > 0 ? next < stop : next > stop; next += step)
            yield return (long)next;
    }

    /// <summary>The size is not negative. With <paramref name="reuse"/>, one array is changed in place.</summary>
    public static IEnumerable<T[]> Combinations<T>(T[] items, long size, bool reuse = false)
    {
        if (size > items.Length)
            yield break;
        int[] chosen = [.. Enumerable.Range(0, (int)size)];
        var tuple = new T[size];
        while (true)
        {
            yield return Pick(items, chosen, reuse ? tuple : new T[size]);
            var place = chosen.Length - 1;
            while (place >= 0 && chosen[place] == items.Length - chosen.Length + place)
                place--;
            if (place < 0)
                yield break;
            chosen[place]++;
            for (place++; place < chosen.Length; place++)
                chosen[place] = chosen[place - 1] + 1;
        }
    }

    /// <inheritdoc cref="Combinations"/>
    public static IEnumerable<T[]> Permutations<T>(T[] items, long size, bool reuse = false)
    {
        if (size > items.Length)
            yield break;

        // The chosen come first. The others follow in ascending order.
        int[] order = [.. Enumerable.Range(0, items.Length)];
        var tuple = new T[size];
        do
        {
            yield return Pick(items, order, reuse ? tuple : new T[size]);
        } while (Advance(order, (int)size));
    }

    // Reversed, the unchosen make the last full permutation with this beginning; the next one has the next beginning.
    private static bool Advance(int[] order, int size)
    {
        order.AsSpan(size).Reverse();
        var place = order.Length - 2;
        while (place >= 0 && order[place] > order[place + 1])
            place--;
        if (place < 0)
            return false;
        var larger = order.Length - 1;
        while (order[larger] < order[place])
            larger--;
        (order[place], order[larger]) = (order[larger], order[place]);
        order.AsSpan(place + 1).Reverse();
        return true;
    }

    private static T[] Pick<T>(T[] items, int[] positions, T[] tuple)
    {
        for (var place = 0; place < tuple.Length; place++)
            tuple[place] = items[positions[place]];
        return tuple;
    }
}
