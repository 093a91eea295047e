using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// Takes the outcome of deferred acceptance to that of eadam in one pass over the lists, with no further run. Cutting the lists of
/// settled students keeps the matching stable, and a fresh run would give the best stable one, which cycles reach: each school
/// points to the best unsettled student who wants it, she points to her own school, and the students on a cycle move up.
/// A school with nobody to point to is on no later cycle, so its students are settled.
/// </summary>
internal sealed class ImprovementCycles
{
    private const int OffPath = -1;
    private const int Settled = -2;

    private readonly Applicants applicants;
    private readonly Trace? trace;
    private readonly int[] schoolOf;
    private readonly int[] pairOf;

    // For each school, the applicant that it points to. Those before her do not want it, or are settled, for good.
    private readonly int[] next;

    // Each school on the path points to a student at the next one. A school's state is its position there, or as above.
    private readonly int[] path;
    private readonly int[] state;
    private int length;

    /// <summary><paramref name="schoolOf"/> is changed in place.</summary>
    public ImprovementCycles(Market market, int[] schoolOf, Trace? trace)
    {
        this.schoolOf = schoolOf;
        this.trace = trace;
        applicants = new Applicants(market);
        pairOf = new int[schoolOf.Length];
        for (var student = 0; student < schoolOf.Length; student++)
            pairOf[student] = market.Preferences.IndexOf(student, schoolOf[student]);
        next = applicants.Start[..^1];
        path = new int[market.SchoolCount];
        state = new int[market.SchoolCount];
        Array.Fill(state, OffPath);
    }

    public void ClearAll()
    {
        for (var school = 0; school < state.Length; school++)
        {
            while (state[school] != Settled)
            {
                if (length == 0)
                    Extend(school);
                Step(path[length - 1]);
            }
        }
    }

    private void Step(int last)
    {
        ref var entry = ref next[last];
        while (entry < applicants.Start[last + 1] && !IsUnsettledAndWants(entry))
            entry++;
        if (entry == applicants.Start[last + 1])
        {
            state[last] = Settled;
            length--;
            return;
        }
        var hers = schoolOf[applicants.Student[entry]];
        if (state[hers] == OffPath)
            Extend(hers);
        else
            ClearFrom(state[hers]);
    }

    private bool IsUnsettledAndWants(int entry)
    {
        var student = applicants.Student[entry];
        return schoolOf[student] != Matching.None
            && state[schoolOf[student]] != Settled
            && applicants.Pair[entry] < pairOf[student];
    }

    private void Extend(int school)
    {
        state[school] = length;
        path[length++] = school;
    }

    private void ClearFrom(int position)
    {
        trace?.BeginRound();
        foreach (var school in path.AsSpan(position..length))
        {
            var student = applicants.Student[next[school]];
            trace?.Apply(student, school);
            trace?.Reject(student, schoolOf[student]);
            schoolOf[student] = school;
            pairOf[student] = applicants.Pair[next[school]];
            state[school] = OffPath;
        }
        length = position;
    }
}
