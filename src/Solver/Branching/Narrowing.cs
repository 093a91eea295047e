namespace Constrained.Solver;

/// <summary>The ways to tighten a domain, and the record of whose bounds must then be looked at again.</summary>
internal sealed class Narrowing(OptionTable table, Costs costs)
{
    public readonly WorkList Students = new(table.Students);
    public readonly WorkList Schools = new(table.Nowhere + 1);

    public Domain Domain { get; private set; } = null!;

    /// <summary>The domain is empty, and its bounds mean nothing any more.</summary>
    public bool Failed { get; set; }

    public bool CountsChanged { get; set; }

    /// <summary>A node can no longer be full, or no longer be at its minimum.</summary>
    public bool ExcuseLost { get; set; }

    public bool IsSettled => Students.IsEmpty && Schools.IsEmpty && !CountsChanged && !ExcuseLost;

    public void Begin(Domain domain)
    {
        Domain = domain;
        Failed = false;
        CountsChanged = false;
        ExcuseLost = false;
        Students.Clear();
        Schools.Clear();
    }

    public bool MayBeFull(int node) => Domain.Most[node] == table.Capacity[node];

    public bool MayBeTight(int node) => Domain.Least[node] == table.Minimum[node] && table.Minimum[node] > 0;

    public void RuleOut(int option)
    {
        if (Domain.Marks[option] == Marks.RuledOut)
            return;
        Domain.Marks[option] = Marks.RuledOut;
        Students.Add(table.Student[option]);
        Schools.Add(table.Place[option]);
    }

    public void HoldAtLeast(int node, int count)
    {
        if (count <= Domain.Least[node])
            return;
        ExcuseLost |= MayBeTight(node);
        Domain.Least[node] = count;
        CountChanged(node);
    }

    public void HoldAtMost(int node, int count)
    {
        if (count >= Domain.Most[node])
            return;
        ExcuseLost |= MayBeFull(node);
        Domain.Most[node] = count;
        CountChanged(node);
    }

    /// <summary>The school admits nobody from this position on.</summary>
    public void Bar(int school, int position)
    {
        ref var barred = ref Domain.Barred[school];
        while (barred > position)
            RuleOut(table.Line[--barred]);
    }

    /// <summary>The school admits someone at this position or later, so those above must do as well or be envious.</summary>
    public void Admit(int school, int position)
    {
        // Alone at her priority, the student at the position is either admitted or above someone who is.
        var end =
            table.LevelEnd[position] - table.LevelStart[position] == 1 ? position + 1 : table.LevelStart[position];
        for (ref var sure = ref Domain.Sure[school]; sure < end; sure++)
        {
            Schools.Add(school);
            Oblige(table.Line[sure]);
        }
    }

    /// <summary>Keeps one side of a split.</summary>
    public void Answer(Split split, bool yes)
    {
        if (split.Kind == SplitKind.Cutoff)
        {
            if (yes)
                Admit(split.Node, split.Position);
            else
                Bar(split.Node, split.Position);
            return;
        }
        var count = split.Kind == SplitKind.Full ? table.Capacity[split.Node] : table.Minimum[split.Node] + 1;
        if (yes)
            HoldAtLeast(split.Node, count);
        else
            HoldAtMost(split.Node, count - 1);
    }

    // She is envious at every option worse than this one.
    private void Oblige(int option)
    {
        var worse = table.TieEnd[option];
        ref var from = ref Domain.EnviousFrom[table.Student[option]];
        while (from > worse)
        {
            from--;
            if (costs.FairnessIsHard)
                RuleOut(from);
            else if (Domain.Marks[from] != Marks.RuledOut)
                Domain.Marks[from] |= Marks.Envious;
        }
    }

    private void CountChanged(int node)
    {
        CountsChanged = true;
        Failed |= Domain.Least[node] > Domain.Most[node];
        if (node <= table.Nowhere)
            Schools.Add(node);
    }
}
