namespace Constrained.Solver;

/// <summary>Rules out whatever would raise the flow's bound past the budget.</summary>
/// <remarks>
/// Any matching of the domain costs at least the bound, plus each student's surcharge (her option's price less her choice's),
/// plus each node's premium times how far its load is from the flow's, plus the envy and claims that are not marked.
/// No term is negative, by the invariant of <see cref="FlowBound"/>. So the terms that an assumption forces on different
/// students add up, and the assumption is false if they pass the slack.
/// </remarks>
internal sealed class PriceRules(OptionTable table, Costs costs, Narrowing narrow, FlowBound flow)
{
    private const int Nobody = -1;

    // For each option: her least surcharge at it or an earlier one.
    private readonly long[] toRise = new long[table.Place.Length];

    // For each student: her least surcharge if she loses her choice.
    private readonly long[] toLeave = new long[table.Students];

    // For each school: the surcharge if it lost all its students.
    private readonly long[] toEmpty = new long[table.Nowhere + 1];
    private readonly List<int> tooDear = [];
    private readonly List<(int School, int Barred, int Admitted)> cutoffs = [];

    /// <summary>Needs the domain's flow to be current.</summary>
    public void Apply(long slack)
    {
        var domain = narrow.Domain;
        Array.Clear(toEmpty);
        tooDear.Clear();
        cutoffs.Clear();
        for (var student = 0; student < table.Students; student++)
            Surcharges(domain, student, slack);
        for (var school = 0; school < table.Nowhere && costs.MindsEnvy; school++)
        {
            var admitted = toEmpty[school] > slack ? LastNeeded(domain, school, slack) : Nobody;
            cutoffs.Add((school, FirstBarred(domain, school, slack), admitted));
        }

        // Narrowing changes the marks and so the prices, which is why it waits until all are read.
        foreach (var option in tooDear)
            narrow.RuleOut(option);
        foreach (var (school, barred, admitted) in cutoffs)
        {
            narrow.Bar(school, barred);
            if (admitted != Nobody)
                narrow.Admit(school, admitted);
        }
        foreach (var node in table.BottomUp)
            HoldLoad(domain, node, slack);
    }

    // A node with a premium is at one of its bounds, and each student by which it departs from that costs the premium.
    private void HoldLoad(Domain domain, int node, long slack)
    {
        var premium = domain.Price[node] - domain.Price[table.Parent[node]];
        if (premium > 0)
            narrow.HoldAtLeast(node, domain.Load[node] - (int)Math.Min(slack / premium, table.Students));
        else if (premium < 0)
            narrow.HoldAtMost(node, domain.Load[node] + (int)Math.Min(slack / -premium, table.Students));
    }

    // Surcharges are capped just past the slack, so that their sums cannot overflow.
    private void Surcharges(Domain domain, int student, long slack)
    {
        var cap = slack + 1;
        var choice = domain.Choice[student];
        var paid = flow.PriceOf(choice);
        var worst = domain.Worst[student];
        var rise = cap;
        var leave = cap;
        toRise.AsSpan(table.First[student]..domain.Best[student]).Fill(cap);
        for (var option = domain.Best[student]; option <= worst; option++)
        {
            var surcharge = flow.PriceOf(option) - paid;
            rise = Math.Min(rise, surcharge);
            toRise[option] = rise;
            leave = option == choice ? leave : Math.Min(leave, surcharge);
            if (surcharge > slack && domain.Marks[option] != Marks.RuledOut)
                tooDear.Add(option);
        }
        toLeave[student] = leave;
        toEmpty[table.Place[choice]] = Math.Min(toEmpty[table.Place[choice]] + leave, cap);
    }

    // Admitting someone obliges everyone above her to do as well as this school, or be envious.
    // Once that is too dear, nobody of a lower priority is admitted.
    private int FirstBarred(Domain domain, int school, long slack)
    {
        var line = table.Line;
        var end = domain.Barred[school];
        for (var position = domain.Sure[school]; position < end; position++)
        {
            var student = table.Student[line[position]];
            var worse = table.TieEnd[line[position]];
            var surcharge = domain.Choice[student] < worse ? 0 : toRise[worse - 1];
            slack -= costs.FairnessIsHard || surcharge == 0 ? surcharge : EnvySurcharge(domain, student, surcharge);
            if (slack < 0)
                return table.LevelEnd[position];
        }
        return end;
    }

    // Where envy only costs, she has three ways to meet that obligation, and pays at least the cheapest:
    // 1. She rises, for her surcharge.
    // 2. She is envious at an option that is not marked so. Its price leaves the envy out, so that is on top.
    // 3. She is envious at a marked option, whose price has paid for it. Those are her options from EnviousFrom on.
    //    If her choice is one, that is free. Otherwise she must leave her choice, and one must still be open.
    private long EnvySurcharge(Domain domain, int student, long rising)
    {
        if (domain.Choice[student] >= domain.EnviousFrom[student])
            return 0;
        var least = Math.Min(rising, costs.Envy);
        return domain.Worst[student] >= domain.EnviousFrom[student] ? Math.Min(least, toLeave[student]) : least;
    }

    // Admitting nobody from a position on evicts those whom the flow has put there. Once that is too dear, one of them stays.
    private int LastNeeded(Domain domain, int school, long slack)
    {
        for (var position = domain.Barred[school] - 1; position >= domain.Sure[school]; position--)
        {
            var option = table.Line[position];
            var student = table.Student[option];
            if (domain.Choice[student] != option)
                continue;
            slack -= toLeave[student];
            if (slack < 0)
                return position;
        }
        return Nobody;
    }
}
