using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>Abdulkadiroğlu and Sönmez (2003). The outcome does not depend on the order in which cycles clear.</summary>
internal sealed class TopTradingCycles()
    : Mechanism(
        new(
            "ttc",
            "top trading cycles",
            Handles: [],
            Guarantees: Properties.Strategyproof | Properties.ParetoEfficient,
            CanFail: Properties.Fair,
            Reads.WholePriorities
        )
    )
{
    private const int Waiting = 0,
        Gone = -1;

    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        var (lists, schoolLists) = (market.Preferences, market.SchoolLists);
        int[] room = [.. market.Quotas.Capacity];
        var nextPair = lists.Start[..^1];
        var nextEntry = schoolLists.Own.Start[..^1];
        var nextOnMaster = 0;
        var schoolOf = Matching.Empty(market.StudentCount);

        // Each student on the path points to a school that points to the next. Her state is her depth, from 1.
        var path = new int[market.StudentCount];
        var state = new int[market.StudentCount];
        var depth = 0;
        for (var first = 0; first < market.StudentCount; first++)
        {
            if (state[first] == Waiting)
                Extend(first);
            while (depth > 0)
                Step(path[depth - 1]);
        }
        return schoolOf;

        void Extend(int student)
        {
            path[depth++] = student;
            state[student] = depth;
        }

        void Step(int last)
        {
            var school = Favourite(last);
            if (school == Matching.None)
            {
                state[last] = Gone;
                depth--;
                return;
            }
            var pointedTo = BestRemaining(school);
            if (state[pointedTo] == Waiting)
                Extend(pointedTo);
            else
                Clear(state[pointedTo] - 1);
        }

        int Favourite(int student)
        {
            ref var pair = ref nextPair[student];
            while (pair < lists.Start[student + 1] && (room[lists.Items[pair]] == 0 || !market.IsAcceptable(pair)))
                pair++;
            return pair < lists.Start[student + 1] ? lists.Items[pair] : Matching.None;
        }

        // The school lists the student who points to it, so its list cannot run out.
        int BestRemaining(int school)
        {
            var students = schoolLists.Of(school).Lists.Items;
            ref var entry = ref schoolLists.UsesMaster[school] ? ref nextOnMaster : ref nextEntry[school];
            while (state[students[entry]] == Gone)
                entry++;
            return students[entry];
        }

        void Clear(int from)
        {
            foreach (var student in path.AsSpan(from..depth))
            {
                schoolOf[student] = lists.Items[nextPair[student]];
                room[schoolOf[student]]--;
                state[student] = Gone;
            }
            trace?.Grant(Pairs(path[from..depth], schoolOf));
            depth = from;
        }
    }

    private static IEnumerable<(int, int)> Pairs(int[] students, int[] schoolOf) =>
        students.Select(student => (student, schoolOf[student]));
}
