namespace Constrained.Solver;

/// <summary>
/// Rules out whatever would raise the flow's bound past the budget. At the flow's prices every departure from it
/// has a surcharge that is never negative, and the surcharges of different students add up.
/// </summary>
internal sealed class PriceRules(OptionTable table, Costs costs, Narrowing narrow, FlowBound flow)
{
    // For each option: her surcharge if she must do at least as well as it or be envious. For each student: if she loses her choice.
    private readonly long[] toRise = new long[table.Place.Length],
        toLeave = new long[table.Students];

    // For each school, the surcharge if it lost all its students.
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
            cutoffs.Add(
                (
                    school,
                    FirstBarred(domain, school, slack),
                    toEmpty[school] > slack ? LastNeeded(domain, school, slack) : -1
                )
            );
        }

        // Narrowing changes the marks and so the prices, which is why it waits until all are read.
        foreach (var option in tooDear)
            narrow.RuleOut(option);
        foreach (var (school, barred, admitted) in cutoffs)
        {
            narrow.Bar(school, barred);
            if (admitted >= 0)
                narrow.Admit(school, admitted);
        }
        foreach (var node in table.BottomUp)
        {
            var premium = domain.Price[node] - domain.Price[table.Parent[node]];
            if (premium > 0)
                narrow.HoldAtLeast(node, domain.Load[node] - (int)Math.Min(slack / premium, table.Students));
            else if (premium < 0)
                narrow.HoldAtMost(node, domain.Load[node] + (int)Math.Min(slack / -premium, table.Students));
        }
    }

    private void Surcharges(Domain domain, int student, long slack)
    {
        var (choice, cap) = (domain.Choice[student], slack + 1);
        var (paid, rise, leave) = (flow.PriceOf(choice), cap, cap);
        toRise.AsSpan(table.First[student]..domain.Best[student]).Fill(cap);
        for (var (option, worst) = (domain.Best[student], domain.Worst[student]); option <= worst; option++)
        {
            var surcharge = flow.PriceOf(option) - paid;
            toRise[option] = rise = Math.Min(rise, surcharge);
            leave = option == choice ? leave : Math.Min(leave, surcharge);
            if (surcharge > slack && domain.Marks[option] != Marks.RuledOut)
                tooDear.Add(option);
        }
        toLeave[student] = leave;
        toEmpty[table.Place[choice]] = Math.Min(toEmpty[table.Place[choice]] + leave, cap);
    }

    // Admitting someone obliges everyone above her.
    private int FirstBarred(Domain domain, int school, long slack)
    {
        var (line, studentOf, tieEnd, hard) = (table.Line, table.Student, table.TieEnd, costs.FairnessIsHard);
        for (var (position, end) = (domain.Sure[school], domain.Barred[school]); position < end; position++)
        {
            var (worse, student) = (tieEnd[line[position]], studentOf[line[position]]);
            var surcharge = domain.Choice[student] < worse ? 0 : toRise[worse - 1];
            slack -= hard || surcharge == 0 ? surcharge : EnvySurcharge(domain, student, surcharge);
            if (slack < 0)
                return table.LevelEnd[position];
        }
        return domain.Barred[school];
    }

    // She may instead be envious: where she is, or more cheaply at an option that is already paid for as envious.
    private long EnvySurcharge(Domain domain, int student, long toRise) =>
        domain.Choice[student] >= domain.EnviousFrom[student]
            ? 0
            : Math.Min(
                Math.Min(toRise, costs.Envy),
                domain.Worst[student] >= domain.EnviousFrom[student] ? toLeave[student] : toRise
            );

    // Admitting nobody from a position on evicts those whom the flow has put there.
    private int LastNeeded(Domain domain, int school, long slack)
    {
        for (var position = domain.Barred[school] - 1; position >= domain.Sure[school]; position--)
        {
            var (option, student) = (table.Line[position], table.Student[table.Line[position]]);
            if (domain.Choice[student] == option && (slack -= toLeave[student]) < 0)
                return position;
        }
        return -1;
    }
}
