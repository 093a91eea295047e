using System.Runtime.CompilerServices;
using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// The schools' side of deferred acceptance. Every rule here is substitutable and rejects at most one student
/// for each applicant, so taking applications one at a time equals choosing afresh among all of them.
/// </summary>
internal interface IChoice
{
    /// <summary>Takes one application, and returns the student rejected for it, or <see cref="Matching.None"/>.</summary>
    int Offer(int student, int school, int priority);
}

/// <summary>The students' side of deferred acceptance, shared by all its variants.</summary>
internal static class DeferredAcceptance
{
    private const int Batch = 64;

    /// <summary>Each student's school under the choice rule.</summary>
    public static int[] Run<TChoice>(Market market, TChoice choice, Trace? trace)
        where TChoice : struct, IChoice
    {
        var students = new int[market.StudentCount];
        for (var student = 0; student < students.Length; student++)
            students[student] = student;
        var schoolOf = Matching.Empty(students.Length);
        Run(market, choice, students, market.Preferences.Start[..^1], schoolOf, trace);
        return schoolOf;
    }

    /// <summary>
    /// Runs rounds until none of <paramref name="applicants"/> is rejected, and overwrites that span.
    /// <paramref name="next"/> holds each student's first pair not yet tried.
    /// </summary>
    public static void Run<TChoice>(
        Market market,
        TChoice choice,
        Span<int> applicants,
        int[] next,
        int[] schoolOf,
        Trace? trace
    )
        where TChoice : struct, IChoice
    {
        var start = market.Preferences.Start;
        var schools = market.Preferences.Items;
        var priorities = market.PairPriority;
        while (!applicants.IsEmpty)
        {
            trace?.BeginRound();
            var waiting = 0;
            for (var index = 0; index < applicants.Length; index++)
            {
                if (index % Batch == 0 && applicants.Length - index >= Batch)
                    Prefetch(applicants.Slice(index, Batch), next, schools, priorities);
                var student = applicants[index];
                var end = start[student + 1];
                for (var pair = next[student]; pair < end; pair++)
                {
                    if (priorities[pair] == Market.NotListed)
                        continue;
                    var rejected = choice.Offer(student, schools[pair], priorities[pair]);

                    // The order of applications does not matter, so unless rounds are traced she goes on while her list is in the cache.
                    if (rejected == student && trace is null)
                        continue;
                    next[student] = pair + 1;
                    schoolOf[student] = schools[pair];
                    trace?.Apply(student, schools[pair]);
                    if (rejected != Matching.None)
                    {
                        trace?.Reject(rejected, schoolOf[rejected]);
                        schoolOf[rejected] = Matching.None;

                        // At most one student is rejected for each one read, so this never overtakes the loop.
                        applicants[waiting++] = rejected;
                    }
                    break;
                }
            }
            applicants = applicants[..waiting];
        }
    }

    // Reads the lists of the next applicants in a loop without branches, so that their cache misses overlap.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Prefetch(ReadOnlySpan<int> students, int[] next, int[] schools, int[] priorities)
    {
        var read = 0;
        foreach (var student in students)
        {
            if (next[student] is var pair && pair < schools.Length)
                read ^= schools[pair] ^ priorities[pair];
        }
        return read;
    }
}
