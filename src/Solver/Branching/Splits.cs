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
    private readonly int[] lowest = new int[table.Nowhere + 1],
        firstEnvier = new int[table.Nowhere + 1];
    private readonly bool[] askFull = new bool[table.Root],
        askAbove = new bool[table.Root];

    /// <summary>The splits to choose from. None means that the flow is a best matching of the domain.</summary>
    public List<Split> Open { get; } = [];

    /// <summary>Fills <see cref="Open"/>, and returns the true cost of the flow's matching: infinite if it breaks a requirement.</summary>
    public long Examine(Domain domain)
    {
        narrow.Begin(domain);
        Array.Fill(lowest, -1);
        Array.Fill(firstEnvier, int.MaxValue);
        Array.Clear(askFull);
        Array.Clear(askAbove);
        foreach (var option in domain.Choice)
            lowest[table.Place[option]] = Math.Max(lowest[table.Place[option]], table.InLine[option]);
        var cost = 0L;
        for (var student = 0; student < table.Students; student++)
            cost = Math.Min(cost + Examine(domain, student), Costs.Infinite);

        // Where waste is forbidden, which quotas bind decides the most, so that is settled before any cutoff.
        Open.Clear();
        var all =
            costs.Forbidden != 0
            && (
                askFull.Contains(true)
                || askAbove.Contains(true)
                || firstEnvier.Any(position => position != int.MaxValue)
            );
        for (var node = table.Root - 1; node >= 0; node--)
        {
            if ((all || askFull[node]) && narrow.MayBeFull(node) && domain.Least[node] < domain.Most[node])
                Open.Add(new Split(SplitKind.Full, node));
            if ((all || askAbove[node]) && narrow.MayBeTight(node) && domain.Least[node] < domain.Most[node])
                Open.Add(new Split(SplitKind.AboveMinimum, node));
        }
        var cutoffsWait = all && Open.Count > 0;
        for (var school = 0; school < table.Nowhere && !cutoffsWait; school++)
        {
            if (firstEnvier[school] != int.MaxValue)
            {
                Open.Add(
                    new Split(
                        SplitKind.Cutoff,
                        school,
                        table.LevelStart[(table.LevelEnd[firstEnvier[school]] + lowest[school]) / 2]
                    )
                );
            }
        }
        return cost;
    }

    private long Examine(Domain domain, int student)
    {
        var choice = domain.Choice[student];
        var (own, marks, envious, claims) = (table.Place[choice], domain.Marks[choice], false, Marks.RuledOut);
        var paidClaim = (marks & Marks.Claiming) != 0 && domain.Entry[student] == own;
        for (var option = table.First[student]; option < table.TieStart[choice]; option++)
        {
            var (school, position) = (table.Place[option], table.InLine[option]);
            if (costs.MindsEnvy && table.LevelEnd[position] <= lowest[school])
            {
                envious = true;
                if ((marks & Marks.Envious) == 0)
                    firstEnvier[school] = Math.Min(firstEnvier[school], position);
            }
            var claim = costs.MindsClaims ? Claim(domain, own, school) : 0;
            claims |= claim;
            if ((claim & costs.Forbidden) != 0)
                AskAbout(own, school, evenIfHerRegion: costs.Forbidden == Marks.ClaimingFreeSeat);
            else if (claim != 0 && costs.Claim > 0 && !paidClaim)
                AskAbout(own, school, evenIfHerRegion: false);
        }
        return (envious && costs.FairnessIsHard) || (claims & costs.Forbidden) != 0
            ? Costs.Infinite
            : costs.OfOption[choice] + (envious ? costs.Envy : 0) + (claims != 0 ? costs.Claim : 0);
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
        for (
            var node = school;
            node != table.Root && (evenIfHerRegion || !table.Contains(node, own));
            node = table.Parent[node]
        )
        {
            askFull[node] = true;
        }

        for (var node = own; !table.Contains(node, school); node = table.Parent[node])
            askAbove[node] = true;
    }
}
