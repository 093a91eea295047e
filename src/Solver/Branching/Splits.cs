namespace Constrained.Solver;

internal enum SplitKind
{
    /// <summary>Whether the node is full.</summary>
    Full,

    /// <summary>Whether the node is above its minimum.</summary>
    AboveMinimum,

    /// <summary>Whether the school admits someone at a position or later.</summary>
    Cutoff,
}

/// <summary>A yes-or-no question that divides a domain.</summary>
internal readonly record struct Split(SplitKind Kind, int Node, int Position = 0);

/// <summary>Finds the envy and the claims that a domain's flow has not paid for, and the splits that would settle them.</summary>
internal sealed class Splits(OptionTable table, Costs costs, Narrowing narrow)
{
    private const int NoEnvier = int.MaxValue;

    // For each school, the position of its last student, and of the first whose envy there is not paid for.
    private readonly int[] lowest = new int[table.Nowhere + 1];
    private readonly int[] firstEnvier = new int[table.Nowhere + 1];

    // For each node, whether its being full, or at its minimum, could excuse a claim that is not paid for.
    private readonly bool[] askFull = new bool[table.Root];
    private readonly bool[] askAbove = new bool[table.Root];

    /// <summary>The splits to choose from. None means that the flow is a best matching of the domain.</summary>
    public List<Split> Open { get; } = [];

    /// <summary>Fills <see cref="Open"/>, and returns the true cost of the flow's matching: infinite if it breaks a requirement.</summary>
    public long Examine(Domain domain)
    {
        narrow.Begin(domain);
        Array.Fill(lowest, -1);
        Array.Fill(firstEnvier, NoEnvier);
        Array.Clear(askFull);
        Array.Clear(askAbove);
        foreach (var option in domain.Choice)
            lowest[table.Place[option]] = Math.Max(lowest[table.Place[option]], table.InLine[option]);
        var cost = 0L;
        for (var student = 0; student < table.Students; student++)
            cost = Math.Min(cost + Examine(domain, student), Costs.Infinite);

        // Where waste is forbidden, which quotas bind decides the most, so that is settled before any cutoff.
        var quotasFirst = costs.Forbidden != 0 && IsAnythingUnpaid();
        Open.Clear();
        AddQuotaSplits(domain, all: quotasFirst);
        if (!quotasFirst || Open.Count == 0)
            AddCutoffSplits();
        return cost;
    }

    private bool IsAnythingUnpaid() =>
        askFull.Contains(true) || askAbove.Contains(true) || firstEnvier.AsSpan().ContainsAnyExcept(NoEnvier);

    private void AddQuotaSplits(Domain domain, bool all)
    {
        for (var node = table.Root - 1; node >= 0; node--)
        {
            if (domain.Least[node] == domain.Most[node])
                continue;
            if ((all || askFull[node]) && narrow.MayBeFull(node))
                Open.Add(new Split(SplitKind.Full, node));
            if ((all || askAbove[node]) && narrow.MayBeTight(node))
                Open.Add(new Split(SplitKind.AboveMinimum, node));
        }
    }

    // Between the envier and the school's last student, so that either side changes the flow.
    private void AddCutoffSplits()
    {
        for (var school = 0; school < table.Nowhere; school++)
        {
            if (firstEnvier[school] == NoEnvier)
                continue;
            var middle = (table.LevelEnd[firstEnvier[school]] + lowest[school]) / 2;
            Open.Add(new Split(SplitKind.Cutoff, school, table.LevelStart[middle]));
        }
    }

    private long Examine(Domain domain, int student)
    {
        var choice = domain.Choice[student];
        var own = table.Place[choice];
        var paidEnvy = (domain.Marks[choice] & Marks.Envious) != 0;
        var paidClaim = (domain.Marks[choice] & Marks.Claiming) != 0 && domain.Entry[student] == own;
        var envious = false;
        Marks claims = 0;
        for (var option = table.First[student]; option < table.TieStart[choice]; option++)
        {
            var school = table.Place[option];
            var position = table.InLine[option];
            if (costs.MindsEnvy && table.LevelEnd[position] <= lowest[school])
            {
                envious = true;
                if (!paidEnvy)
                    firstEnvier[school] = Math.Min(firstEnvier[school], position);
            }
            var claim = costs.MindsClaims ? Claim(domain, own, school) : 0;
            claims |= claim;
            if ((claim & costs.Forbidden) != 0)
                AskAbout(own, school, evenIfHerRegion: costs.Forbidden == Marks.ClaimingFreeSeat);
            else if (claim != 0 && costs.Claim > 0 && !paidClaim)
                AskAbout(own, school, evenIfHerRegion: false);
        }
        if ((envious && costs.FairnessIsHard) || (claims & costs.Forbidden) != 0)
            return Costs.Infinite;
        return costs.OfOption[choice] + (envious ? costs.Envy : 0) + (claims != 0 ? costs.Claim : 0);
    }

    private Marks Claim(Domain domain, int own, int school)
    {
        var claim = Marks.Claiming | Marks.ClaimingFreeSeat;
        for (var node = school; node != table.Root; node = table.Parent[node])
        {
            if (domain.Load[node] < table.Capacity[node])
                continue;
            if (!table.Contains(node, own))
                return 0;
            claim = Marks.Claiming;
        }
        for (var node = own; !table.Contains(node, school); node = table.Parent[node])
        {
            if (domain.Load[node] == table.Minimum[node])
                return 0;
        }
        return claim;
    }

    // The quotas that could still excuse this claim.
    private void AskAbout(int own, int school, bool evenIfHerRegion)
    {
        bool CouldExcuse(int node) => evenIfHerRegion ? node != table.Root : !table.Contains(node, own);
        for (var node = school; CouldExcuse(node); node = table.Parent[node])
            askFull[node] = true;
        for (var node = own; !table.Contains(node, school); node = table.Parent[node])
            askAbove[node] = true;
    }
}
