namespace Constrained.Solver;

/// <summary>Variables by how often they took part in recent conflicts (VSIDS), as a max-heap.</summary>
internal sealed class VariableOrder(int variables)
{
    private const double Decay = 0.95;

    // Activities grow without end, so past this they are all scaled down.
    private const double LargestActivity = 1e100;
    private const double Rescaling = 1 / LargestActivity;

    private readonly double[] activity = new double[variables + 1];

    // The heap counts from 1, so position 0 means "not in it".
    private readonly int[] heap = new int[variables + 2];
    private readonly int[] position = new int[variables + 1];
    private double bump = 1;
    private int count;

    public void Insert(int variable)
    {
        if (position[variable] == 0)
            Raise(variable, ++count);
    }

    public void Bump(int variable)
    {
        activity[variable] += bump;
        if (activity[variable] > LargestActivity)
        {
            foreach (ref var value in activity.AsSpan())
                value *= Rescaling;
            bump *= Rescaling;
        }
        if (position[variable] != 0)
            Raise(variable, position[variable]);
    }

    public void Age() => bump /= Decay;

    /// <summary>The most active variable, or 0 if none is left.</summary>
    public int Pop()
    {
        if (count == 0)
            return 0;
        var top = heap[1];
        var last = heap[count--];
        var hole = 1;
        for (var child = 2; child <= count; child = hole * 2)
        {
            if (child < count && activity[heap[child + 1]] > activity[heap[child]])
                child++;
            if (activity[heap[child]] <= activity[last])
                break;
            Place(heap[child], hole);
            hole = child;
        }
        Place(last, hole);
        position[top] = 0;
        return top;
    }

    private void Raise(int variable, int hole)
    {
        for (; hole > 1 && activity[heap[hole / 2]] < activity[variable]; hole /= 2)
            Place(heap[hole / 2], hole);
        Place(variable, hole);
    }

    private void Place(int variable, int hole)
    {
        heap[hole] = variable;
        position[variable] = hole;
    }
}
