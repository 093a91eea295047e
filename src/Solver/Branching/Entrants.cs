namespace Constrained.Solver;

/// <summary>For each node, the students who enter the flow there, as doubly linked lists.</summary>
internal readonly struct Entrants(int nodes, int students)
{
    public const int None = -1;

    private readonly int[] first = new int[nodes];
    private readonly int[] next = new int[students];
    private readonly int[] previous = new int[students];

    public int First(int node) => first[node];

    public int Next(int student) => next[student];

    public void Clear() => Array.Fill(first, None);

    public void Add(int student, int node)
    {
        next[student] = first[node];
        previous[student] = None;
        if (first[node] != None)
            previous[first[node]] = student;
        first[node] = student;
    }

    public void Remove(int student, int node)
    {
        if (previous[student] == None)
            first[node] = next[student];
        else
            next[previous[student]] = next[student];
        if (next[student] != None)
            previous[next[student]] = previous[student];
    }
}
