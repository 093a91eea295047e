using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>The schools' loads against the ceilings, kept up to date in one step a ceiling for each student who comes or goes.</summary>
internal sealed class CeilingLoads
{
    private readonly int[][] ceilings;
    private readonly int[] loads;
    private readonly CancellationToken cancellation;

    // For each ceiling, how many students are above it, and the exclusive or of their schools: with one, that is her school.
    private readonly int[] excess;
    private readonly int[] excessAt;

    // The ceilings with an excess of at most one. No other can fit after one move.
    private readonly int[] near;
    private int nearCount;

    /// <summary>Starts with every school empty. There must be a ceiling.</summary>
    public CeilingLoads(Quotas quotas, CancellationToken cancellation)
    {
        ceilings = quotas.Ceilings;
        this.cancellation = cancellation;
        loads = new int[quotas.Capacity.Length];
        excess = new int[ceilings.Length];
        excessAt = new int[ceilings.Length];
        near = [.. Enumerable.Range(0, ceilings.Length)];
        nearCount = ceilings.Length;
        Fitting = ceilings.Length;
    }

    /// <summary>How many ceilings the loads fit under.</summary>
    public int Fitting { get; private set; }

    public void Add(int school)
    {
        Change(school, seat: loads[school], step: 1);
        loads[school]++;
    }

    public void Remove(int school)
    {
        loads[school]--;
        Change(school, seat: loads[school], step: -1);
    }

    /// <summary>Whether a ceiling would fit if a student moved between two schools. She may come from <see cref="Matching.None"/>.</summary>
    public bool AllowsMove(int from, int to)
    {
        foreach (var ceiling in near.AsSpan(0, nearCount))
        {
            if ((excess[ceiling] == 0 || excessAt[ceiling] == from) && loads[to] < ceilings[ceiling][to])
                return true;
        }
        return false;
    }

    /// <summary>The schools, with repeats, that could give up one student to make a ceiling fit with one more at <paramref name="to"/>.</summary>
    public void FindGivers(int to, List<int> givers)
    {
        givers.Clear();
        foreach (var ceiling in near.AsSpan(0, nearCount))
        {
            if (excess[ceiling] == 1 && loads[to] < ceilings[ceiling][to])
                givers.Add(excessAt[ceiling]);
        }
    }

    // Seats count from 0, so one is above a ceiling when it is not below the ceiling's load.
    private void Change(int school, int seat, int step)
    {
        cancellation.ThrowIfCancellationRequested();
        nearCount = 0;
        Fitting = 0;
        for (var ceiling = 0; ceiling < ceilings.Length; ceiling++)
        {
            if (seat >= ceilings[ceiling][school])
            {
                excess[ceiling] += step;
                excessAt[ceiling] ^= school;
            }
            if (excess[ceiling] <= 1)
                near[nearCount++] = ceiling;
            if (excess[ceiling] == 0)
                Fitting++;
        }
    }
}
