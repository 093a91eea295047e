using Constrained.Solver;

namespace Constrained.Tests;

public class ModelTests
{
    private static readonly SolveOptions ModelOnly = new() { Methods = Methods.Model, Workers = 1 };

    [Fact]
    public void The_solver_lists_and_minimises_as_brute_force_does() =>
        Seeded.ForAll(SmallMarkets.AnyGeneral(4, 3), 100, market =>
        {
            var random = RandomFor(market);
            var required = Assignments.Combinations[random.Below(Assignments.Combinations.Length)];
            Measure[] measures = [.. random.Permutation(5).Take(random.Below(3)).Select(index => (Measure)index)];
            var best = new Assignments(market).With(required).Select(matching => Audit.Of(matching)).ToList();
            foreach (var measure in measures)
                best = best.FindAll(audit => audit.ValueOf(measure) == best.Min(other => other.ValueOf(measure)));
            var options = ModelOnly with { Require = required, Minimize = measures };
            var list = MatchingSolver.SolveAll(market, int.MaxValue, options);
            Assert.True(list.IsComplete);
            Assert.Equal(best.Select(audit => Text(audit.Matching)).Order(), list.Matchings.Select(Text).Order());
        });

    // Listing relies on the first half. The rows are for the linear program, and must cut off no matching.
    [Theory]
    [InlineData(Extras.None)]
    [InlineData(Extras.Fixed)]
    [InlineData(Extras.Closable)]
    [InlineData(Extras.Ceilings)]
    [InlineData(Extras.Ratio)]
    public void Each_matching_is_one_solution_with_or_without_the_linear_rows(Extras extras) =>
        Seeded.ForAll(SmallMarkets.General(extras, ties: true, mixed: false, 4, 3), 15, market =>
        {
            var assignments = new Assignments(market);
            foreach (var required in new[] { Vocabulary.DefaultRequired, Properties.MasterListFair })
            {
                var model = new GoalModel(new Goal(market, required), null, default);
                var expected = assignments.With(required).Select(Text).Order();
                Assert.Equal(expected, Solutions(model, linearRows: false));
                Assert.Equal(expected, Solutions(model, linearRows: true));
            }
        });

    // Under any quota but capacities, a school with a free seat may refuse her, and the stability rows would be false.
    [Theory]
    [InlineData(Shape.Regional)]
    [InlineData(Shape.Minimum)]
    public void The_linear_rows_keep_the_stable_matchings_under_quotas(Shape shape) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties: true, 4, 3), 30, market =>
        {
            const Properties Stable = Properties.Fair | Properties.Nonwasteful;
            var model = new GoalModel(new Goal(market, Stable), null, default);
            Assert.Equal(new Assignments(market).With(Stable).Select(Text).Order(), Solutions(model, linearRows: true));
        });

    [Fact]
    public void Pinned_students_leave_the_others_their_matchings() =>
        Seeded.ForAll(SmallMarkets.AnyGeneral(4, 3), 50, market =>
        {
            var random = RandomFor(market);
            var required = Assignments.EachProperty[random.Below(Assignments.EachProperty.Length)];
            var assignments = new Assignments(market);
            if (assignments.With(Properties.Feasible).LastOrDefault() is not { } centre)
                return;
            var pinned = Enumerable
                .Range(0, market.StudentCount)
                .Where(student => centre.SchoolIndex[student] != Matching.None && random.Below(2) == 0)
                .ToHashSet();
            var ruledOut = Enumerable
                .Range(0, market.StudentCount)
                .SelectMany(
                    student => market.Preferences[student].ToArray(),
                    (student, school) => pinned.Contains(student) && school != centre.SchoolIndex[student]
                );
            var model = new GoalModel(new Goal(market, required) { MustPlace = pinned }, [.. ruledOut], default);
            var expected = assignments
                .With(required)
                .Where(matching => pinned.All(student => matching.SchoolIndex[student] == centre.SchoolIndex[student]));
            Assert.Equal(expected.Select(Text).Order(), Solutions(model, linearRows: true));
        });

    [Theory]
    [MemberData(nameof(Cases.GeneralNames), MemberType = typeof(Cases))]
    public void General_cases_give_their_counts_and_least_rank_sums(string name)
    {
        var known = Cases.Get(name);
        var market = Cases.Market(name);
        int Count(Properties required) =>
            MatchingSolver.SolveAll(market, int.MaxValue, ModelOnly with { Require = required }).Matchings.Count;
        Assert.Equal((int)known["feasibleCount"], Count(Properties.Feasible));
        Assert.Equal((int)known["fairNonwastefulCount"], Count(Properties.Fair | Properties.Nonwasteful));
        Assert.Equal((int)known["fairStronglyNonwastefulCount"], Count(Vocabulary.DefaultRequired));
        var fair = new SolveOptions { Require = Properties.Fair, Minimize = [Measure.RankSum] };
        Assert.Equal((long?)known["leastRankSumWhenFair"], MatchingSolver.Solve(market, fair).Audit?.RankSum);
    }

    [FactNeeding(Needs.Shared)]
    public void The_projects_of_a_real_faculty_are_proved_optimal()
    {
        var market = MarketFile.Load(Repo.Shared("data", "sdu", "market.json"));
        var options = new SolveOptions
        {
            Require = Properties.Feasible,
            Minimize = [Measure.Unassigned, Measure.RankSum],
        };
        var result = MatchingSolver.Solve(market, options);
        Assert.Equal((SolveStatus.Optimal, 0, 590), (result.Status, result.Audit.Unassigned, result.Audit.RankSum));
    }

    [Fact]
    public void Arithmetic_takes_negative_numbers_and_repeated_variables()
    {
        var linear = new LinearModel(new Formula());
        var x = linear.NewInteger(-3, 4);
        var flag = linear.Formula.NewVariable();
        var larger = linear.Max([
            [(x, 1)],
            [(x, -2), (Formula.True, -1)],
        ]);
        var product = linear.Product([(x, 1), (flag, 1), (-flag, -1)], [(larger, 1)]);
        linear.Between(long.MinValue, [(x, 1), (x, 1)], -7, when: -flag);
        var solver = new CpSat(linear);
        solver.Minimize([(product, 1), (Formula.True, -100)]);
        var answer = solver.Solve(CpSat.PlainSearch, default);
        // The flag must hold, and (x + 1) × max(x, -2x - 1) is least at x = -3.
        Assert.Equal((true, -110, -110), (answer.IsFinal, answer.Objective, answer.Bound));
        Assert.Throws<InputException>(() => linear.Product([(x, 1L << 40)], [(x, 1L << 40)]));
    }

    [Fact]
    public void Building_a_model_heeds_cancellation() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new GoalModel(new Goal(Cases.Market("three-stable-marriages"), Properties.Fair), null, new(canceled: true))
        );

    internal static SeededRandom RandomFor(Market market) => new(Lottery.Ticket(0, MarketFile.ToJson(market)));

    private static IEnumerable<string> Solutions(GoalModel model, bool linearRows)
    {
        var found = new List<string>();
        model
            .ToSolver(null, default, linearRows)
            .Solve(CpSat.PlainSearch + " enumerate_all_solutions:true", default, values =>
                found.Add(Text(model.Decode(values)))
            );
        return found.Order();
    }

    private static string Text(Matching matching) => string.Join(' ', matching.SchoolIndex);
}
