namespace Constrained.Solver;

/// <summary>A list that costs nothing while it is empty, as most of a propagator's lists for each literal are.</summary>
internal struct Bag<T>
{
    public int Count;
    private T[]? items;

    public readonly Span<T> Span => new(items, 0, Count);

    public void Add(T item)
    {
        if (Count == (items?.Length ?? 0))
            Array.Resize(ref items, Math.Max(2, Count * 2));
        items![Count++] = item;
    }
}
