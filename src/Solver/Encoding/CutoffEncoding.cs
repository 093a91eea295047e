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
        var (formula, applicants, priority) = (matching.Formula, matching.Applicants, matching.Market.PairPriority);
        for (var school = 0; school < matching.Market.SchoolCount; school++)
        {
            var (lower, link) = (False, False);
            for (var index = applicants.Start[school + 1] - 1; index >= applicants.Start[school]; index--)
            {
                var pair = applicants.Pair[index];
                if (index + 1 < applicants.Start[school + 1] && priority[pair] != priority[applicants.Pair[index + 1]])
                    lower = link;
                if (lower != False)
                {
                    formula.Clause(
                        -matching.Enforced(RequirementKind.NoEnvy, applicants.Student[index], pair),
                        -lower,
                        matching.AtLeast[pair]
                    );
                }

                if (matching.At[pair] == False)
                    continue;
                var next = formula.NewVariable();
                formula.Clause(-link, next);
                formula.Clause(-matching.At[pair], next);
                formula.Clause(-next, link, matching.At[pair]);
                link = next;
            }
        }
    }
}
