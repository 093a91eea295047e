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

/// <summary>A yes-or-no question that divides a domain. Its weight is a guess at how much it would change the flow.</summary>
internal readonly record struct Split(SplitKind Kind, int Node, int Position = 0, double Weight = 1);

/// <summary>Finds the envy and the claims that a domain's flow has not paid for, and the splits that would settle them.</summary>
internal sealed class Splits(OptionTable table, Costs costs, Narrowing narrow)
{
    private const int NoEnvier = int.MaxValue;

    // For each school, the position of its last student, and of the first whose envy there is not paid for.
    private readonly int[] lowest = new int[table.Nowhere + 1];
    private readonly int[] firstEnvier = new int[table.Nowhere + 1];

    private bool hasUnpaidClaim;

    /// <summary>The splits to choose from. None means that the flow is a best matching of the domain.</summary>
    public List<Split> Open { get; } = [];

    /// <summary>Fills <see cref="Open"/>, and returns the true cost of the flow's matching: infinite if it breaks a requirement.</summary>
    public long Examine(Domain domain)
    {
        narrow.Begin(domain);
        Array.Fill(lowest, -1);
        Array.Fill(firstEnvier, NoEnvier);
        hasUnpaidClaim = false;
        foreach (var option in domain.Choice)
            lowest[table.Place[option]] = Math.Max(lowest[table.Place[option]], table.InLine[option]);
        var cost = 0L;
        for (var student = 0; student < table.Students; student++)
            cost = Math.Min(cost + Examine(domain, student), Costs.Infinite);

        Open.Clear();
        if (!IsAnythingUnpaid())
            return cost;

        // For existence without waste, which quotas bind decides the most, so that is settled before any cutoff.
        AddQuotaSplits(domain);
        if (!costs.DecidesWaste || Open.Count == 0)
            AddCutoffSplits(domain);
        return cost;
    }

    private bool IsAnythingUnpaid() => hasUnpaidClaim || firstEnvier.AsSpan().ContainsAnyExcept(NoEnvier);

    // Once every quota is known to bind or not, every claim is marked and no shelter is misused.
    private void AddQuotaSplits(Domain domain)
    {
        for (var node = table.Root - 1; node >= 0; node--)
        {
            if (domain.Least[node] == domain.Most[node])
                continue;
            if (narrow.MayBeFull(node))
                Open.Add(new Split(SplitKind.Full, node));
            if (narrow.MayBeTight(node))
                Open.Add(new Split(SplitKind.AboveMinimum, node));
        }
    }

    private void AddCutoffSplits(Domain domain)
    {
        for (var school = 0; school < table.Nowhere; school++)
        {
            if (firstEnvier[school] != NoEnvier)
                Open.Add(CutoffSplit(domain, school));
        }
    }

    // One side obliges the enviers above the position, and the other evicts the students from it on.
    // It is put where the product of those counts is largest, and among such places nearest to the middle.
    private Split CutoffSplit(Domain domain, int school)
    {
        var first = firstEnvier[school];
        var last = lowest[school];
        var evicted = 0L;
        for (var position = first; position <= last; position++)
            evicted += domain.Choice[table.Student[table.Line[position]]] == table.Line[position] ? 1 : 0;
        var obliged = 0L;
        var middle = (table.LevelEnd[first] + last) / 2;
        var best = (Product: 0L, Nearness: int.MinValue, Position: 0);
        for (var position = first; position <= last; position++)
        {
            var here = (obliged * evicted, -Math.Abs(position - middle), position);
            if (table.LevelStart[position] == position && here.CompareTo(best) > 0)
                best = here;
            var option = table.Line[position];
            var choice = domain.Choice[table.Student[option]];
            if (choice == option)
                evicted--;
            else if (choice >= table.TieEnd[option] && (domain.Marks[choice] & Marks.Envious) == 0)
                obliged++;
        }
        return new Split(SplitKind.Cutoff, school, best.Position, Math.Sqrt(best.Product));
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
            hasUnpaidClaim |= (claim & costs.Forbidden) != 0 || (claim != 0 && costs.Claim > 0 && !paidClaim);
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
}
