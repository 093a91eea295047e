using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// Tightens a domain until nothing more follows. Under fairness the rules run deferred acceptance from both sides
/// at once: capacities bar the end of each school's line, and minimums secure its front. All of them hold with ties.
/// </summary>
internal sealed class CutoffRules(OptionTable table, Costs costs, Narrowing narrow)
{
    private const int Nobody = -1;

    // Revising a student or a node takes as long as looking at so many options.
    private const int WorkOfRevision = 4;

    private readonly bool regionalMinimums = table.Market.Quotas.Kinds.HasFlag(ConstraintKinds.RegionalMinimums);

    // For each node, the smallest region above it that may be full; else the root.
    private readonly int[] gate = new int[table.Root + 1];

    // For each node, the smallest region above it that may be at its minimum; else the root.
    private readonly int[] hold = new int[table.Root + 1];

    // For each region, the sums of its children's bounds.
    private readonly int[] least = new int[table.Root + 1];
    private readonly int[] most = new int[table.Root + 1];
    private readonly int[] vacant = new int[table.Nowhere + 1];

    /// <summary>In the units of <see cref="Pace"/>.</summary>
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
            domain.Best[student] = table.First[student];
            domain.Worst[student] = table.First[student + 1] - 1;
            domain.Choice[student] = table.First[student];
            domain.EnviousFrom[student] = table.First[student + 1];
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

    /// <summary>False if the domain is empty, or <paramref name="stop"/> came first.</summary>
    public bool Propagate(StopSignal stop)
    {
        FindExcuses();
        while (!narrow.Failed && !narrow.IsSettled)
        {
            if (narrow.Students.IsEmpty && stop.IsSet)
                return false;
            if (!narrow.Students.IsEmpty)
                ReviseStudent(narrow.Students.Take());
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
        gate[table.Root] = table.Root;
        hold[table.Root] = table.Root;
        for (var index = table.BottomUp.Length - 1; index >= 0; index--)
        {
            var node = table.BottomUp[index];
            var parent = table.Parent[node];
            gate[node] = narrow.MayBeFull(parent) ? parent : gate[parent];
            hold[node] = narrow.MayBeTight(parent) ? parent : hold[parent];
        }
    }

    private void ReviseClaims()
    {
        narrow.ExcuseLost = false;
        FindExcuses();
        for (var student = 0; student < table.Students && costs.MindsClaims; student++)
            MarkClaims(student);
    }

    // An option is marked as a claim when a better school cannot be full and no region can stop the move.
    // Her own school's minimum may still excuse it, which is left to the flow's shelters.
    private void MarkClaims(int student)
    {
        var marks = narrow.Domain.Marks;
        var place = table.Place;
        var worst = narrow.Domain.Worst[student];
        var better = table.First[student];
        var vacancies = 0;
        var claimsFromAnywhere = false;
        Work += worst - better;
        for (var option = narrow.Domain.Best[student]; option <= worst; option++)
        {
            if (marks[option] == Marks.RuledOut)
                continue;
            for (; better < table.TieStart[option] && !claimsFromAnywhere; better++)
            {
                if (narrow.MayBeFull(place[better]))
                    continue;
                claimsFromAnywhere = !regionalMinimums && gate[place[better]] == table.Root;
                vacant[vacancies++] = place[better];
            }
            var claim = claimsFromAnywhere
                ? Marks.Claiming | Marks.ClaimingFreeSeat
                : ClaimFrom(place[option], vacancies);
            marks[option] |= claim;
            if ((claim & costs.Forbidden) != 0 && !narrow.MayBeTight(place[option]))
                narrow.RuleOut(option);
        }
    }

    // The move is sure to be allowed if it enters no region that may be full, and leaves none that may be at its minimum.
    private Marks ClaimFrom(int own, int vacancies)
    {
        Marks claim = 0;
        foreach (var school in vacant.AsSpan(0, vacancies))
        {
            if (table.Contains(gate[school], own) && table.Contains(hold[own], school))
                claim |= gate[school] == table.Root ? Marks.Claiming | Marks.ClaimingFreeSeat : Marks.Claiming;
        }
        return claim;
    }

    private void ReviseStudent(int student)
    {
        var domain = narrow.Domain;
        var marks = domain.Marks;
        var best = domain.Best[student];
        var worst = domain.Worst[student];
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
        domain.Best[student] = best;
        domain.Worst[student] = worst;
        Work += WorkOfRevision;
        narrow.Schools.Add(table.Place[best]);

        // A school that she surely prefers to her own admits nobody below her.
        for (; wanted < table.TieStart[best] && costs.FairnessIsHard; wanted++)
            narrow.Bar(table.Place[wanted], table.LevelEnd[table.InLine[wanted]]);
        if (best == worst && costs.MindsEnvy)
            narrow.Admit(table.Place[best], table.InLine[best]);
    }

    // Goes down the line, counting those who may come, those who are surely here, and those who are eager.
    private void ReviseSchool(int school)
    {
        var domain = narrow.Domain;
        var line = table.Line;
        var studentOf = table.Student;
        var marks = domain.Marks;
        var best = domain.Best;
        var needed = domain.Least[school];
        var room = domain.Most[school];
        var end = room == 0 ? table.LineStart[school] : domain.Barred[school];
        var (open, placed, eager) = (0, 0, 0);
        var (lastOpen, lastNeeded) = (Nobody, Nobody);
        for (var position = table.LineStart[school]; position < end; position++)
        {
            var option = line[position];
            if (marks[option] == Marks.RuledOut)
                continue;
            lastOpen = position;
            open++;
            if (open == needed)
                lastNeeded = position;
            var student = studentOf[option];
            if (best[student] != option)
                continue;
            var isPlaced = domain.Worst[student] == option;
            if (isPlaced)
            {
                placed++;
                narrow.Failed |= placed > room;

                // Only the school's minimum can excuse her claim.
                if ((marks[option] & costs.Forbidden) != 0)
                    narrow.HoldAtMost(school, table.Minimum[school]);
            }

            // She has no other option as good, so she comes if anyone below her does. Enough of those fill the school.
            if (costs.FairnessIsHard && (isPlaced || table.TieEnd[option] == option + 1))
            {
                eager++;
                if (eager == room)
                    end = Math.Min(end, table.LevelEnd[position]);
            }
        }
        Work += end - table.LineStart[school];
        var cannotReachSure = domain.Sure[school] > Math.Max(lastOpen + 1, table.LineStart[school]);
        narrow.Failed |= cannotReachSure || open < needed;
        narrow.Bar(school, end);
        narrow.HoldAtMost(school, open);
        narrow.HoldAtLeast(school, placed);

        // Those above her are too few to make up its least load.
        if (lastNeeded != Nobody && costs.MindsEnvy)
            narrow.Admit(school, lastNeeded);
    }

    // A region holds the sum of its children; the root holds every student.
    private void ReviseCounts()
    {
        var domain = narrow.Domain;
        narrow.CountsChanged = false;
        Array.Clear(least);
        Array.Clear(most);
        Work += WorkOfRevision * table.Root;

        // Past this a sum less any one child is still more than all the students, so it says nothing more.
        var cap = (2 * table.Students) + 1;
        foreach (var node in table.BottomUp)
        {
            if (node > table.Nowhere)
            {
                narrow.HoldAtLeast(node, least[node]);
                narrow.HoldAtMost(node, most[node]);
            }
            var parent = table.Parent[node];
            least[parent] = Math.Min(least[parent] + domain.Least[node], cap);
            most[parent] = Math.Min(most[parent] + domain.Most[node], cap);
            if (narrow.Failed)
                return;
        }
        for (var index = table.BottomUp.Length - 1; index >= 0 && !narrow.Failed; index--)
        {
            var node = table.BottomUp[index];
            var parent = table.Parent[node];
            var othersLeast = least[parent] - domain.Least[node];
            var othersMost = most[parent] - domain.Most[node];
            narrow.HoldAtMost(node, domain.Most[parent] - othersLeast);
            narrow.HoldAtLeast(node, domain.Least[parent] - othersMost);
        }
    }
}
