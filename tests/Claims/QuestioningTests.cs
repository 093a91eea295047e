using Constrained.Definitions;
using static Constrained.Tests.ClaimSearchTests;

namespace Constrained.Tests;

/// <summary>A user's mechanism that asks questions, sound and with planted faults.</summary>
public class QuestioningTests
{
    private const Properties Stable = Properties.Fair | Properties.Nonwasteful;
    private const Ignored Everything = Ignored.StudentNames | Ignored.SchoolOrder | Ignored.MasterList;

    public enum Bug
    {
        None,
        TieLosesBoth,
        GivesUpAfterNineApplications,
        MistakesThirdStudent,
    }

    [Theory]
    [InlineData(Ignored.None, ClaimLists.Complete, false)]
    [InlineData(Ignored.MasterList, ClaimLists.Partial, false)]
    [InlineData(Ignored.MasterList, ClaimLists.Complete, true)]
    [InlineData(Ignored.StudentNames, ClaimLists.Complete, false)]
    [InlineData(Everything, ClaimLists.Complete, false)]
    public void Both_sweeps_find_the_sound_one_stable_and_strategyproof(Ignored ignored, ClaimLists lists, bool ties)
    {
        var claim = Claim.That(new Da(Bug.None), Stable | Properties.Strategyproof).Assuming(ignored);
        var scope = new ClaimScope(lists == ClaimLists.Partial ? 2 : 3, 2, Lists: lists) { Ties = ties };
        Assert.Equal(ClaimStatus.Holds, TwinSweepTests.AssertAgree(claim, scope).Status);
    }

    [Fact]
    public void A_fault_that_needs_a_tie_is_caught_only_with_ties()
    {
        var claim = Claim.That(new Da(Bug.TieLosesBoth), Stable).Assuming(Ignored.MasterList);
        var sampled = new ClaimScope(8, 4) { Samples = 100 };
        Assert.Equal(ClaimStatus.Holds, claim.Verify(new(3, 3)).Status);
        Assert.Equal(ClaimStatus.Holds, claim.Verify(sampled).Status);
        Assert.Equal("2x1", SizeOf(claim.Verify(new(3, 3) { Ties = true })));
        Assert.Equal("2x1", SizeOf(claim.Verify(sampled with { Ties = true })));
    }

    [Fact]
    public void A_fault_that_needs_4x3_is_caught_there()
    {
        var verdict = Claim
            .That(new Da(Bug.GivesUpAfterNineApplications), Stable)
            .Assuming(Everything)
            .Verify(new(4, 3));
        Assert.Equal(("4x3", true, 11), (SizeOf(verdict), verdict.IsMinimal, verdict.CompletedSizes.Count));
    }

    [Fact]
    public void No_symmetry_is_assumed_unless_it_is_stated() =>
        Assert.Equal("3x1", SizeOf(Claim.That(new Da(Bug.MistakesThirdStudent), Stable).Verify(new(3, 2))));

    [Theory]
    [InlineData(0, Ignored.MasterList)]
    [InlineData(1, Ignored.MasterList)]
    [InlineData(0, Ignored.StudentNames)]
    [InlineData(1, Ignored.StudentNames)]
    public void Each_student_is_tried_as_the_liar(int position, Ignored ignored)
    {
        var secondChoice = new Asking(market =>
        {
            int[] schoolOf = [.. Enumerable.Repeat(MarketQuestions.None, market.Students)];
            if (market.Students == 2 && market.OnMasterList(position) is var student)
                schoolOf[student] = market.Choice(student, 1);
            return schoolOf;
        });
        Assert.Equal(
            "2x2",
            SizeOf(Claim.That(secondChoice, Properties.Strategyproof).Assuming(ignored).Verify(new(2, 2)))
        );
    }

    // No exchange of neighbours brings her last choice to the top.
    [Fact]
    public void With_a_premise_a_distant_lie_is_tried_too()
    {
        var inOrder = DefinitionSet.Parse(
            "def in_order():\n    return all(rank(s, schools[k]) == k + 1 for s in students for k in range(len(schools)))"
        );
        var rewardsThird = new Asking(market => [market.Choice(0, 0) == 2 ? 0 : MarketQuestions.None]);
        var claim = Claim.That(rewardsThird, Properties.Strategyproof).Given(inOrder.Named("in-order"));
        Assert.Equal("1x3", SizeOf(claim.Verify(new(1, 3))));
    }

    [Fact]
    public void It_can_be_compared_with_a_built_in_one()
    {
        var equalsDa = DefinitionSet.Shipped.Named("equals:da");
        Claim Equal(Bug bug) => Claim.That(new Da(bug), Properties.Feasible).And(equalsDa).Assuming(Ignored.MasterList);
        Assert.Equal(ClaimStatus.Holds, Equal(Bug.None).Verify(new(3, 2)).Status);
        Assert.Equal("equals:da fails", Equal(Bug.MistakesThirdStudent).Verify(new(3, 2)).Counterexample.ToString());
    }

    [Fact]
    public void A_fast_form_that_differs_from_the_questions_is_never_passed()
    {
        Assert.Equal("3x2", SizeOf(Claim.That(new WithFastForm("boston"), Stable).Verify(new(3, 2))));
        Assert.Throws<MechanismException>(() => Claim.That(new WithFastForm("school-da"), Stable).Verify(new(3, 3)));
        Assert.Equal(ClaimStatus.Holds, Claim.That(new WithFastForm("da"), Stable).Verify(new(3, 2)).Status);
    }

    [Fact]
    public void Both_kinds_of_market_give_the_same_answers_about_quotas()
    {
        static int[] Everyone(MarketQuestions market, int school) => [.. Enumerable.Repeat(school, market.Students)];
        var fitting = new Asking(market =>
        {
            var school = market.Choice(market.OnMasterList(market.Students - 1), 0);
            var inRegion = Enumerable
                .Range(0, market.Regions)
                .Count(region => market.Contains(region, school) && market.RegionHasSeats(region, 2));
            var isOdd = (inRegion + market.Minimum(school) + market.Target(school) + market.TypeOf(0)) % 2 != 0;
            return Everyone(
                market,
                isOdd && market.WithinCaps(Everyone(market, school)) ? school : MarketQuestions.None
            );
        });
        foreach (
            var scope in new[]
            {
                ClaimConstraints.Targets,
                ClaimConstraints.Closable,
                ClaimConstraints.TypeCaps,
                ClaimConstraints.Hereditary,
            }
        )
        {
            Assert.Equal(ClaimStatus.Holds, Claim.That(fitting, Properties.Feasible).Verify(new(2, 2, scope)).Status);
        }
    }

    [Fact]
    public void A_wrong_answer_or_question_is_reported_with_a_market()
    {
        Func<MarketQuestions, int[]>[] faulty =
        [
            _ => null,
            _ => [],
            market => [market.Schools],
            market => [market.Choice(market.Students, 0)],
        ];
        Assert.All(faulty, assign =>
        {
            var claim = Claim.That(new Asking(assign), Properties.Fair);
            Assert.Equal(1, Assert.Throws<MechanismException>(() => claim.Verify(new(2, 2))).Market.StudentCount);
        });
    }

    private sealed class Asking(Func<MarketQuestions, int[]> assign) : IQuestioningMechanism
    {
        public int[] Assign(MarketQuestions market) => assign(market);
    }

    private sealed class WithFastForm(string name) : IQuestioningMechanism
    {
        public int[] Assign(MarketQuestions market) => new Da(Bug.None).Assign(market);

        public Matching Match(Market market) => Mechanism.Named(name).Match(market);
    }

    // A tie goes to the student with the lower number.
    private sealed class Da(Bug bug) : IQuestioningMechanism
    {
        public int[] Assign(MarketQuestions market)
        {
            int[] schoolOf = [.. Enumerable.Repeat(MarketQuestions.None, market.Students)];
            var next = new int[market.Students];
            var free = new Queue<int>(Enumerable.Range(0, market.Students));
            while (free.TryDequeue(out var student) && !(bug == Bug.GivesUpAfterNineApplications && next.Sum() == 9))
            {
                var school = market.Choice(student, next[student]);
                if (school == MarketQuestions.None)
                    continue;
                next[student]++;
                schoolOf[student] = school;
                foreach (var rejected in Rejected(market, schoolOf, student, school))
                {
                    schoolOf[rejected] = MarketQuestions.None;
                    free.Enqueue(rejected);
                }
            }

            return schoolOf;
        }

        private List<int> Rejected(MarketQuestions market, int[] schoolOf, int student, int school)
        {
            if (!market.Acceptable(student, school))
                return [student];
            var held = Enumerable.Range(0, market.Students).Where(other => schoolOf[other] == school).ToList();
            if (market.HasSeats(school, held.Count))
                return [];
            if (bug == Bug.MistakesThirdStudent && student == 2 && market.Outranks(school, 1, 0))
                return [student];
            var lowest = held.Aggregate((worst, other) => market.Outranks(school, other, worst) ? worst : other);
            return bug == Bug.TieLosesBoth ? held.FindAll(other => !market.Outranks(school, other, lowest)) : [lowest];
        }
    }
}
