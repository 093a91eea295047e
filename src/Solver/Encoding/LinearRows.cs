using Constrained.Markets;
using static Constrained.Verification.Formula;

namespace Constrained.Solver;

/// <summary>Constraints that the model implies already, but that tighten its linear relaxation.</summary>
internal static class LinearRows
{
    // With any other kind, a school that has a free seat may still refuse her.
    private const ConstraintKinds StabilityKinds = ConstraintKinds.FixedStudents;

    public static void Add(MatchingEncoding matching, Goal goal, CpSat solver, CancellationToken stop)
    {
        var market = matching.Market;
        for (var student = 0; student < market.StudentCount; student++)
        {
            stop.ThrowIfCancellationRequested();
            AddOneSchoolEach(matching, student, solver);
        }
        var isStable =
            goal.Required.Has(Properties.Fair) && goal.ForbidsWaste && (market.Quotas.Kinds & ~StabilityKinds) == 0;
        var fixedLoads = market.Roster.FixedLoads(market.SchoolCount);
        for (var school = 0; school < market.SchoolCount; school++)
        {
            stop.ThrowIfCancellationRequested();
            if (matching.Open[school] != True)
                AddClosing(matching, school, solver);
            if (isStable)
                AddStability(matching, school, market.Quotas.Capacity[school] - fixedLoads[school], solver);
        }
    }

    private static void AddOneSchoolEach(MatchingEncoding matching, int student, CpSat solver)
    {
        var lists = matching.Market.Preferences;
        var places = matching.At[lists.Start[student]..lists.Start[student + 1]];
        if (places.Count(at => at != False) > 1)
            solver.AddSum([.. places.Select(at => (at, 1L)), (matching.Assigned(student), -1)], 0, 0);
    }

    // A school that is half open has half of its seats, half of its minimum, and at most half of each student.
    private static void AddClosing(MatchingEncoding matching, int school, CpSat solver)
    {
        var load = matching.Load(school);
        var seats = Math.Min(matching.Market.Quotas.Capacity[school], load.Count);
        solver.AddSum([.. load, (matching.Open[school], -seats)], long.MinValue, 0);
        var minimum = matching.Market.Quotas.MinimumIfOpen[school];
        solver.AddSum([.. load, (matching.Open[school], -minimum)], 0, long.MaxValue);
        foreach (var place in load)
            solver.AddSum([place, (matching.Open[school], -1)], long.MinValue, 0);
    }

    // Delorme et al. (2019): unless she is as well off, the school is full of students at her priority or above.
    // A running total for each priority keeps the rows linear in the lists.
    private static void AddStability(MatchingEncoding matching, int school, int seats, CpSat solver)
    {
        var applicants = matching.Applicants;
        var pairs = applicants.Pair[applicants.Start[school]..applicants.Start[school + 1]];
        var admitted = False;
        foreach (var level in pairs.GroupBy(pair => matching.Market.PairPriority[pair]))
        {
            var places = level.Select(pair => (Literal: matching.At[pair], Weight: 1L)).ToList();
            if (places.Any(place => place.Literal != False))
            {
                var total = solver.NewInteger(0, seats);
                solver.AddSum([.. places, (admitted, 1), (total, -1)], 0, 0);
                admitted = total;
            }
            foreach (var pair in level.Where(pair => matching.AtLeast[pair] != True))
                solver.AddSum([(admitted, 1), (matching.AtLeast[pair], seats)], seats, long.MaxValue);
        }
    }
}
