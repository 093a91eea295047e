using Constrained.Solver;
using FsCheck.Fluent;

namespace Constrained.Tests;

/// <summary>Each rule of the cutoff search must keep every matching that is within the budget, whatever else is known of it.</summary>
public class PruningRuleTests
{
    [Theory]
    [InlineData(Properties.Feasible, Measure.EnviousStudents)]
    [InlineData(Properties.StronglyNonwasteful, Measure.EnviousStudents)]
    [InlineData(Properties.Feasible, Measure.ClaimingStudents)]
    [InlineData(Properties.Fair, Measure.RankSum)]
    public void A_matching_survives_any_true_facts_about_it(Properties required, Measure measure) =>
        Seeded.ForAll(SmallMarkets.Any(5, 3).Where(market => market.Quotas.Tree is not null), 150, market =>
        {
            var goal = new Goal(market, required) { Objective = measure };
            var random = new SeededRandom(1);
            foreach (var audit in SolverTests.Feasible(market).Where(audit => audit.Satisfies(required)))
                Dive(goal, audit, random);
        });

    // Rules out the matching's other options in random order, and runs every rule after each.
    private static void Dive(Goal goal, Audit audit, SeededRandom random)
    {
        var table = new OptionTable(goal.Market);
        var costs = new Costs(goal, table);
        var narrow = new Narrowing(table, costs);
        var rules = new CutoffRules(table, costs, narrow);
        var flow = new FlowBound(table, costs, narrow);
        var prices = new PriceRules(table, costs, narrow, flow);
        var choice = table.ChoicesIn(audit.Placement.PairOf);
        var cost = audit.ValueOf(goal.Objective);
        rules.BeginAtRoot(goal);
        foreach (var option in random.Permutation(table.Place.Length))
        {
            if (choice[table.Student[option]] == option)
                narrow.Admit(table.Place[option], table.InLine[option]);
            else
                narrow.RuleOut(option);
            Assert.True(rules.Propagate(default) && flow.Solve(default));
            Assert.InRange(narrow.Domain.Bound, 0, cost);
            prices.Apply(cost - narrow.Domain.Bound);
            Assert.DoesNotContain(choice, held => narrow.Domain.Marks[held] == Marks.RuledOut);
        }
    }
}
