using static Constrained.Verification.Formula;

namespace Constrained.Solver;

/// <summary>
/// Fairness as cutoffs, linear in the lists. Each school has a chain of links "admits someone at this priority or
/// lower". Admitting a student sets her link, and a set link forces everyone above it to be at least as well off.
/// </summary>
internal static class CutoffEncoding
{
    public static void Add(MatchingEncoding matching)
    {
        for (var school = 0; school < matching.Market.SchoolCount; school++)
        {
            AddChain(
                matching,
                LowestFirst(matching, school),
                enforced: index => Guard(matching, RequirementKind.NoEnvy, index),
                isRival: _ => true
            );
        }
    }

    /// <summary>
    /// Master-list fairness, in k log k for k applicants. Cut them in two along the master list: one chain forbids the
    /// upper half to envy the lower, and each half is cut again.
    /// </summary>
    public static void AddMasterList(MatchingEncoding matching)
    {
        var guards = new Dictionary<int, int>();
        for (var school = 0; school < matching.Market.SchoolCount; school++)
        {
            guards.Clear();
            Divide(LowestFirst(matching, school));
        }

        void Divide(int[] applicants)
        {
            int[] ranks = [.. applicants.Select(MasterRank).Distinct().Order()];
            if (ranks.Length < 2)
                return;
            bool IsLower(int index) => MasterRank(index) >= ranks[ranks.Length / 2];
            AddChain(matching, applicants, index => IsLower(index) ? False : Enforced(index), IsLower);
            Divide(Array.FindAll(applicants, index => !IsLower(index)));
            Divide(Array.FindAll(applicants, IsLower));
        }

        int MasterRank(int index) => matching.Market.MasterRank(matching.Applicants.Student[index]);

        int Enforced(int index)
        {
            if (!guards.TryGetValue(index, out var guard))
                guards[index] = guard = Guard(matching, RequirementKind.NoMasterListEnvy, index);
            return guard;
        }
    }

    // As indices into Applicants.
    private static int[] LowestFirst(MatchingEncoding matching, int school)
    {
        var start = matching.Applicants.Start;
        return [.. Enumerable.Range(start[school], start[school + 1] - start[school]).Reverse()];
    }

    private static int Guard(MatchingEncoding matching, RequirementKind kind, int index) =>
        matching.Enforced(kind, matching.Applicants.Student[index], matching.Applicants.Pair[index]);

    private static void AddChain(
        MatchingEncoding matching,
        int[] lowestFirst,
        Func<int, int> enforced,
        Func<int, bool> isRival
    )
    {
        var formula = matching.Formula;
        var link = False;
        var lowerAdmitted = False;
        int? lastPriority = null;
        foreach (var index in lowestFirst)
        {
            var pair = matching.Applicants.Pair[index];
            if (matching.Market.PairPriority[pair] != lastPriority)
                lowerAdmitted = link;
            lastPriority = matching.Market.PairPriority[pair];
            if (lowerAdmitted != False)
                formula.Clause(-enforced(index), -lowerAdmitted, matching.AtLeast[pair]);
            if (matching.At[pair] != False && isRival(index))
                link = Extend(matching, link, matching.At[pair]);
        }
    }

    private static int Extend(MatchingEncoding matching, int link, int admitted)
    {
        if (link == True || admitted == True)
            return True;
        var next = matching.Formula.NewVariable();
        matching.Formula.Clause(-link, next);
        matching.Formula.Clause(-admitted, next);
        matching.Formula.Clause(-next, link, admitted);
        return next;
    }
}
