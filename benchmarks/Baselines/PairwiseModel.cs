using Google.OrTools.Sat;

namespace Constrained.Benchmarks;

/// <summary>
/// The direct CP-SAT model with default parameters, for complete strict lists and school minimums: a clause for each
/// student, rival and school, and one for each student and pair of her schools.
/// </summary>
internal static class PairwiseModel
{
    public static CpSolverStatus Solve(Market market)
    {
        var model = new CpModel();
        var at = market
            .Students.SelectMany(_ => market.Schools, ValueTuple.Create)
            .ToDictionary(pair => pair, _ => model.NewBoolVar(""));
        var (full, tight) = (
            market.Schools.ToDictionary(c => c, _ => model.NewBoolVar("")),
            market.Schools.ToDictionary(c => c, _ => model.NewBoolVar(""))
        );
        foreach (var c in market.Schools)
        {
            var held = LinearExpr.Sum(market.Students.Select(s => at[(s, c)]));
            model.AddLinearConstraint(held, c.Minimum, c.Capacity);
            model.Add(held == c.Capacity).OnlyEnforceIf(full[c]);
            model.Add(held == c.Minimum).OnlyEnforceIf(tight[c]);
        }
        foreach (var s in market.Students)
        {
            model.AddAtMostOne(market.Schools.Select(c => at[(s, c)]));
            foreach (var (rank, c) in s.Preferences.Index())
            {
                var content = model.NewBoolVar("");
                model.Add(LinearExpr.Sum(s.Preferences.Take(rank + 1).Select(d => at[(s, d)])) == content);
                foreach (var rival in c.Priorities.SkipWhile(t => t != s).Skip(1))
                    model.AddBoolOr([content, at[(rival, c)].Not()]);
                model.AddBoolOr([full[c], .. market.Schools.Select(d => at[(s, d)])]);
                foreach (var worse in s.Preferences.Skip(rank + 1))
                    model.AddBoolOr([at[(s, worse)].Not(), full[c], tight[worse]]);
            }
        }
        using var solver = new CpSolver();
        return solver.Solve(model);
    }
}
