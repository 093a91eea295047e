namespace Constrained.Solver;

/// <summary>A first-in, first-out queue of small numbers that holds each at most once.</summary>
internal sealed class WorkList(int size)
{
    private readonly int[] ring = new int[size + 1];
    private readonly bool[] waiting = new bool[size];
    private int head;
    private int tail;

    public bool IsEmpty => head == tail;

    public void Add(int item)
    {
        if (waiting[item])
            return;
        waiting[item] = true;
        ring[tail] = item;
        tail = tail == size ? 0 : tail + 1;
    }

    public void AddAll()
    {
        for (var item = 0; item < size; item++)
            Add(item);
    }

    public int Take()
    {
        var item = ring[head];
        waiting[item] = false;
        head = head == size ? 0 : head + 1;
        return item;
    }

    public void Clear()
    {
        while (!IsEmpty)
            Take();
    }
}
