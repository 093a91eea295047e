using System.Collections;

namespace Constrained.Markets;

/// <summary>A read-only list whose items are made on demand, so that the flat arrays stay private and uncopied.</summary>
internal sealed class IndexedView<T>(int count, Func<int, T> item) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] =>
        (uint)index < (uint)count ? item(index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<T> GetEnumerator()
    {
        for (var index = 0; index < count; index++)
            yield return item(index);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
