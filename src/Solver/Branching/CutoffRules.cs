using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// Tightens a domain until nothing more follows. Under fairness the rules run deferred acceptance from both sides
/// at once: capacities bar the end of each school's line, and minimums secure its front. All of them hold with ties.
/// </summary>
internal sealed class CutoffRules(OptionTable table, Costs costs, Narrowing narrow)
{
    private readonly bool regionalMinimums = table.Market.Quotas.Kinds.HasFlag(ConstraintKinds.RegionalMinimums);

    // For each node, the smallest region above it that may be full, and that may be at its minimum; else the root.
    private readonly int[] gate = new int[table.Root + 1],
        hold = new int[table.Root + 1];
    private readonly int[] least = new int[table.Root + 1],
        most = new int[table.Root + 1],
        vacant = new int[table.Nowhere + 1];

    /// <summary>Options looked at so far: a measure of effort that is the same in every run.</summary>
    public long Work { get; private set; }

    /// <summary>Starts on the domain of all matchings that the goal allows.</summary>
    public void BeginAtRoot(Goal goal)
    {
        var domain = new Domain(table);
        narrow.Begin(domain);
        for (var option = 0; option < domain.Marks.Length; option++)
            domain.Marks[option] = table.Allows(goal, option) ? Marks.Open : Marks.RuledOut;
        for (var student = 0; student < table.Students; student++)
        {
            domain.Best[student] = domain.Choice[student] = table.First[student];
            domain.Worst[student] = (domain.EnviousFrom[student] = table.First[student + 1]) - 1;
        }
        table.LineStart[..^1].CopyTo(domain.Sure, 0);
        table.LineStart[1..].CopyTo(domain.Barred, 0);
        table.Minimum.CopyTo(domain.Least, 0);
        table.Capacity.CopyTo(domain.Most, 0);
        for (var node = 0; node <= table.Root; node++)
            narrow.HoldAtMost(node, table.Students);
        narrow.HoldAtLeast(table.Root, table.Students);
        narrow.Students.AddAll();
        narrow.Schools.AddAll();
        narrow.CountsChanged = true;
    }

    /// <summary>False if the domain is empty.</summary>
    public bool Propagate()
    {
        FindExcuses();
        while (!narrow.Failed && !narrow.IsSettled)
        {
            if (!narrow.Students.IsEmpty)
                Revise(student: narrow.Students.Take());
            else if (!narrow.Schools.IsEmpty)
                ReviseSchool(narrow.Schools.Take());
            else if (narrow.CountsChanged)
                ReviseCounts();
            else
                ReviseClaims();
        }
        return !narrow.Failed;
    }

    private void FindExcuses()
    {
        gate[table.Root] = hold[table.Root] = table.Root;
        for (var index = table.BottomUp.Length - 1; index >= 0; index--)
        {
            var (node, parent) = (table.BottomUp[index], table.Parent[table.BottomUp[index]]);
            (gate[node], hold[node]) = (
                narrow.MayBeFull(parent) ? parent : gate[parent],
                narrow.MayBeTight(parent) ? parent : hold[parent]
            );
        }
    }

    private void ReviseClaims()
    {
        narrow.ExcuseLost = false;
        FindExcuses();
        for (var student = 0; student < table.Students && costs.MindsClaims; student++)
            MarkClaims(student);
    }

    // An option is a claim on a better school that cannot be full if no region can stop the move.
    private void MarkClaims(int student)
    {
        var (marks, place, worst) = (narrow.Domain.Marks, table.Place, narrow.Domain.Worst[student]);
        var (vacancies, better, certain) = (0, table.First[student], Marks.RuledOut);
        Work += worst - better;
        for (var option = narrow.Domain.Best[student]; option <= worst; option++)
        {
            if (marks[option] == Marks.RuledOut)
                continue;
            for (; better < table.TieStart[option] && certain == 0; better++)
            {
                if (narrow.MayBeFull(place[better]))
                    continue;
                if (!regionalMinimums && gate[place[better]] == table.Root)
                    certain = Marks.Claiming | Marks.ClaimingFreeSeat;
                else
                    vacant[vacancies++] = place[better];
            }
            var (own, claim) = (place[option], certain);
            foreach (var school in vacant.AsSpan(0, certain == 0 ? vacancies : 0))
            {
                if (table.Contains(gate[school], own) && table.Contains(hold[own], school))
                    claim |= gate[school] == table.Root ? Marks.Claiming | Marks.ClaimingFreeSeat : Marks.Claiming;
            }
            marks[option] |= claim;
            if ((claim & costs.Forbidden) != 0 && !narrow.MayBeTight(own))
                narrow.RuleOut(option);
        }
    }

    private void Revise(int student)
    {
        var domain = narrow.Domain;
        var (marks, best, worst) = (domain.Marks, domain.Best[student], domain.Worst[student]);
        while (best <= worst && marks[best] == Marks.RuledOut)
            best++;
        while (worst >= best && marks[worst] == Marks.RuledOut)
            worst--;
        if (best > worst)
        {
            narrow.Failed = true;
            return;
        }
        var wanted = table.TieStart[domain.Best[student]];
        (domain.Best[student], domain.Worst[student]) = (best, worst);
        Work += 4;
        narrow.Schools.Add(table.Place[best]);

        // A school that she surely prefers to her own admits nobody below her.
        for (; wanted < table.TieStart[best] && costs.FairnessIsHard; wanted++)
            narrow.Bar(table.Place[wanted], table.LevelEnd[table.InLine[wanted]]);
        if (best == worst && costs.MindsEnvy)
            narrow.Admit(table.Place[best], table.InLine[best]);
    }

    private void ReviseSchool(int school)
    {
        var (domain, line, studentOf, best) = (narrow.Domain, table.Line, table.Student, narrow.Domain.Best);
        var (marks, needed, room) = (domain.Marks, domain.Least[school], domain.Most[school]);
        var (open, placed, eager, lastOpen, lastNeeded, end) = (
            0,
            0,
            0,
            -1,
            -1,
            room == 0 ? table.LineStart[school] : domain.Barred[school]
        );
        for (var position = table.LineStart[school]; position < end; position++)
        {
            var option = line[position];
            if (marks[option] == Marks.RuledOut)
                continue;
            lastOpen = position;
            if (++open == needed)
                lastNeeded = position;
            var student = studentOf[option];
            if (best[student] != option)
                continue;
            if (domain.Worst[student] == option)
            {
                placed++;
                narrow.Failed |= placed > room;
                if ((marks[option] & costs.Forbidden) != 0)
                    narrow.HoldAtMost(school, table.Minimum[school]);
            }
            // She has no other option as good, so she comes if anyone below her does. Enough of those fill the school.
            if (
                costs.FairnessIsHard
                && (table.TieEnd[option] == option + 1 || domain.Worst[student] == option)
                && ++eager == room
            )
            {
                end = Math.Min(end, table.LevelEnd[position]);
            }
        }
        Work += end - table.LineStart[school];
        narrow.Failed |= domain.Sure[school] > Math.Max(lastOpen + 1, table.LineStart[school]) || open < needed;
        narrow.Bar(school, end);
        narrow.HoldAtMost(school, open);
        narrow.HoldAtLeast(school, placed);
        if (lastNeeded >= 0 && costs.MindsEnvy)
            narrow.Admit(school, lastNeeded);
    }

    // A region holds the sum of its children; the root holds every student.
    private void ReviseCounts()
    {
        var domain = narrow.Domain;
        narrow.CountsChanged = false;
        Array.Clear(least);
        Array.Clear(most);
        Work += 4 * table.Root;
        foreach (var node in table.BottomUp)
        {
            if (node > table.Nowhere)
            {
                narrow.HoldAtLeast(node, least[node]);
                narrow.HoldAtMost(node, most[node]);
            }
            // Sums are capped at twice the students, past which they say nothing more.
            least[table.Parent[node]] = Math.Min(
                least[table.Parent[node]] + domain.Least[node],
                (2 * table.Students) + 1
            );
            most[table.Parent[node]] = Math.Min(most[table.Parent[node]] + domain.Most[node], (2 * table.Students) + 1);
            if (narrow.Failed)
                return;
        }
        for (var index = table.BottomUp.Length - 1; index >= 0 && !narrow.Failed; index--)
        {
            var (node, parent) = (table.BottomUp[index], table.Parent[table.BottomUp[index]]);
            var (othersLeast, othersMost) = (least[parent] - domain.Least[node], most[parent] - domain.Most[node]);
            narrow.HoldAtMost(node, domain.Most[parent] - othersLeast);
            narrow.HoldAtLeast(node, domain.Least[parent] - othersMost);
        }
    }
}
