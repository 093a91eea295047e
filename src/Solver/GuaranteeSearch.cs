using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// The least rank sum under the two guarantees that <see cref="MatchingSolver"/> does not take. Master-list fairness is a clause for each
/// two applicants of a school. For Pareto efficiency, an optimum that the checker can improve is cut off and the search repeated.
/// </summary>
internal static class GuaranteeSearch
{
    // Past this many pairs of applicants the model is too large to help in a comparison's time.
    private const long MostRivalries = 1_000_000;
    private const string Parameters = CpSat.PlainSearch + " optimize_with_core:true";

    /// <summary>Settled means that the matching is optimal or, without one, that none exists.</summary>
    public static (Audit? Best, long Bound, bool Settled) LeastRankSum(
        Market market,
        Properties required,
        CancellationToken stop
    )
    {
        var (answer, start) = ((Best: (Audit?)null, Bound: 0L, Settled: false), new Applicants(market).Start);
        if (start.Zip(start.Skip(1), (first, end) => (long)(end - first) * (end - first)).Sum() > MostRivalries)
            return answer;
        var encoding = Encode(market, required);
        var solver = new CpSat(encoding.Formula, CancellationToken.None);
        solver.Minimize([.. RankSum(encoding)]);
        while (true)
        {
            var result = solver.Solve(Parameters, stop);
            answer = answer with
            {
                Bound = Math.Max(answer.Bound, result.Bound),
                Settled = result.Status == Satisfiability.Unsatisfiable,
            };
            if (result.Values is null)
                return answer;
            var audit = Audit.Of(encoding.Decode(result.Values), required, stop);
            if (audit.Undecided != Properties.Feasible)
                return answer;
            if (audit.AgainstOnly(Properties.ParetoEfficient).ToList() is not [_, ..] moves)
                return answer with { Best = audit, Settled = result.IsFinal };
            solver.Add(1, Cut(encoding, audit, moves));
        }
    }

    private static MatchingEncoding Encode(Market market, Properties required)
    {
        var encoding = new MatchingEncoding(market, new Formula(), (kind, _, _) =>
            kind != RequirementKind.Assigned || required.Has(Properties.EveryoneAssigned) ? Formula.True : Formula.False
        );
        if (required.Has(Properties.Fair))
            CutoffEncoding.Add(encoding);
        // A student who can be moved alone is a Pareto improvement, and far cheaper to forbid than to cut off.
        var strong = (required & (Properties.StronglyNonwasteful | Properties.ParetoEfficient)) != 0;
        if (strong || required.Has(Properties.Nonwasteful))
            WasteEncoding.Add(encoding, strong);
        var (start, students, pairs) = (
            encoding.Applicants.Start,
            encoding.Applicants.Student,
            encoding.Applicants.Pair
        );
        for (var school = 0; required.Has(Properties.MasterListFair) && school < market.SchoolCount; school++)
        {
            for (var rival = start[school]; rival < start[school + 1]; rival++)
            {
                for (
                    var above = start[school];
                    market.PairPriority[pairs[above]] < market.PairPriority[pairs[rival]];
                    above++
                )
                {
                    if (market.MasterRank(students[above]) < market.MasterRank(students[rival]))
                        encoding.Formula.Clause(-encoding.At[pairs[rival]], encoding.AtLeast[pairs[above]]);
                }
            }
        }
        return encoding;
    }

    // Everyone starts unassigned, and a school saves her the difference in rank.
    private static IEnumerable<(int Literal, long Weight)> RankSum(MatchingEncoding encoding)
    {
        var (lists, schools) = (encoding.Market.Preferences, encoding.Market.SchoolCount);
        yield return (Formula.True, lists.Count * (schools + 1L));
        for (var student = 0; student < lists.Count; student++)
        {
            for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
                yield return (encoding.At[pair], lists.Rank(student, pair) - schools);
        }
    }

    // Students who only trade seats can do so wherever the others are. Any other improvement rules out this matching alone.
    private static int[] Cut(MatchingEncoding encoding, Audit audit, List<Violation> moves)
    {
        var (movers, placement) = (moves.ConvertAll(move => move.Student!.Value.Index), audit.Placement);
        var trade = movers
            .Select(student => placement.SchoolOf[student])
            .Order()
            .SequenceEqual(moves.Select(move => move.School!.Value.Index).Order());
        return
        [
            .. (trade ? movers : Enumerable.Range(0, placement.PairOf.Length))
                .Select(student =>
                    placement.PairOf[student] is >= 0 and var pair ? -encoding.At[pair] : encoding.Assigned(student)
                )
                .Where(literal => literal != Formula.False),
        ];
    }
}
