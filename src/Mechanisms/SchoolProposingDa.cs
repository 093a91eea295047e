using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>Deferred acceptance with the schools making the offers.</summary>
internal sealed class SchoolProposingDa()
    : Mechanism(
        new(
            "school-da",
            "school-proposing deferred acceptance",
            Handles: [],
            Guarantees: Properties.Fair | Properties.Nonwasteful,
            CanFail: Properties.Strategyproof,
            Reads.Priorities
        )
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        trace?.SchoolsPropose = true;
        var applicants = new Applicants(market);
        var next = applicants.Start[..^1];
        var schoolOf = Matching.Empty(market.StudentCount);
        var heldPair = new int[market.StudentCount];

        // One entry for each seat on offer. Each offer frees at most one seat, so the span is rewritten in place.
        var vacancies = Vacancies(market.Quotas.Capacity, applicants).AsSpan();
        while (!vacancies.IsEmpty)
        {
            trace?.BeginRound();
            var freed = 0;
            foreach (var school in vacancies)
            {
                if (next[school] == applicants.Start[school + 1])
                    continue;
                var (student, pair) = (applicants.Student[next[school]], applicants.Pair[next[school]]);
                next[school]++;
                trace?.Apply(student, school);
                var declined = school;
                if (schoolOf[student] == Matching.None || pair < heldPair[student])
                {
                    declined = schoolOf[student];
                    schoolOf[student] = school;
                    heldPair[student] = pair;
                }
                if (declined == Matching.None)
                    continue;
                trace?.Reject(student, declined);
                vacancies[freed++] = declined;
            }
            vacancies = vacancies[..freed];
        }
        return schoolOf;
    }

    private static int[] Vacancies(int[] capacity, Applicants applicants)
    {
        var seats = new List<int>();
        for (var school = 0; school < capacity.Length; school++)
        {
            var offers = Math.Min(capacity[school], applicants.Start[school + 1] - applicants.Start[school]);
            for (var seat = 0; seat < offers; seat++)
                seats.Add(school);
        }
        return [.. seats];
    }
}
