using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>Chooses the order in which cutoffs are loosened. Each agent's limits the other side's, so the first gain most.</summary>
/// <remarks>
/// In a purely random order a school's cutoff only diffuses. So each school may have a mood, which lasts for some steps and
/// carries its cutoff one way. That helps where schools have many priorities, and harms where they have few.
/// </remarks>
internal sealed class Loosening(OptionTable table, Seating seating, Cutoffs cutoffs, bool moody, SeededRandom random)
{
    private const int StepsOfMood = 30;
    private const double ShareGenerous = 0.4;
    private const double ShareStrict = 0.15;

    // The share of steps that begin by opening paths for the unassigned.
    private const double ShareGuided = 0.5;

    private readonly Mood[] mood = new Mood[table.Nowhere + 1];
    private readonly int[] lowestHeld = new int[table.Nowhere + 1];
    private readonly int[] agents = [.. Enumerable.Range(0, table.Students + table.Nowhere)];
    private readonly List<int> frontier = [];
    private readonly bool[] reached = new bool[table.Nowhere + 1];

    private enum Mood : byte
    {
        Neutral,

        /// <summary>It is loosened before any student.</summary>
        Generous,

        /// <summary>It is loosened last, and a shuffle brings it nobody at its lowest priority.</summary>
        Strict,
    }

    public bool IsUnwelcome(int option) =>
        mood[table.Place[option]] == Mood.Strict && table.InLine[option] >= lowestHeld[table.Place[option]];

    public void Run()
    {
        cutoffs.Tighten();
        for (var school = 0; school < table.Nowhere; school++)
        {
            lowestHeld[school] = cutoffs.LowestLevel(school);
            if (moody && random.Below(StepsOfMood) == 0)
                mood[school] = DrawMood();
        }
        if (random.Uniform() < ShareGuided)
            OpenPaths();
        for (var school = 0; school < table.Nowhere; school++)
        {
            if (mood[school] == Mood.Generous)
                cutoffs.LoosenSchool(school);
        }
        LoosenTheRest();
        cutoffs.Finish();
    }

    private Mood DrawMood() =>
        random.Uniform() switch
        {
            < ShareGenerous => Mood.Generous,
            < ShareGenerous + ShareStrict => Mood.Strict,
            _ => Mood.Neutral,
        };

    // Grows a random tree of moves from the unassigned students, and loosens only what each move needs.
    private void OpenPaths()
    {
        Array.Clear(reached);
        Reach(table.Nowhere);
        while (frontier.Count > 0)
        {
            var drawn = random.Below(frontier.Count);
            var student = frontier[drawn];
            frontier[drawn] = frontier[^1];
            frontier.RemoveAt(frontier.Count - 1);

            // Allowing one of her options lowers that school's cutoff to her own priority at most, so her reach stays.
            var end = cutoffs.EndOfReach(student);
            for (var option = table.First[student]; option < end; option++)
            {
                if (!reached[table.Place[option]] && cutoffs.TryAllow(option))
                    Reach(table.Place[option]);
            }
        }
    }

    private void Reach(int school)
    {
        reached[school] = true;
        frontier.AddRange(seating.At(school));
    }

    private void LoosenTheRest()
    {
        for (var left = agents.Length; left > 0; left--)
        {
            var drawn = random.Below(left);
            var agent = agents[drawn];
            (agents[drawn], agents[left - 1]) = (agents[left - 1], agent);
            if (agent < table.Students)
                cutoffs.LoosenStudent(agent);
            else if (mood[agent - table.Students] == Mood.Neutral)
                cutoffs.LoosenSchool(agent - table.Students);
        }
    }
}
