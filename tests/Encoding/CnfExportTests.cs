using System.Globalization;
using System.Text;
using Constrained.Solver;
using FsCheck.Fluent;

namespace Constrained.Tests;

public class CnfExportTests
{
    private static readonly Market Laboratories = MarketFile.Load(Repo.Example("laboratories"));

    [Fact]
    public void The_file_admits_exactly_the_required_matchings() =>
        Seeded.ForAll(Gen.OneOf(SmallMarkets.Any(4, 3), SmallMarkets.AnyGeneral(4, 3)), 120, market =>
        {
            var required = Assignments.Combinations[
                ModelTests.RandomFor(market).Below(Assignments.Combinations.Length)
            ];
            var (formula, at) = Read(market, Export(market, required));
            new Assignments(market).AssertAdmitted(new ClauseLearner(formula), at, required);
        });

    [Fact]
    public void A_totalizer_counts_in_either_direction()
    {
        const int Inputs = 7;
        for (var least = 1; least <= Inputs; least++)
        {
            var formula = new Formula();
            int[] inputs = [.. Enumerable.Range(0, Inputs).Select(_ => formula.NewVariable())];
            var when = formula.NewVariable();
            Totalizer.AtLeast(formula, least, inputs, when);
            var learner = new ClauseLearner(formula);
            for (var bits = 0; bits < 1 << Inputs; bits++)
            {
                int[] values = [.. inputs.Select((input, index) => ((bits >> index) & 1) == 1 ? input : -input)];
                Assert.Equal(int.PopCount(bits) >= least, learner.Solve([when, .. values], default).Values is not null);
                Assert.NotNull(learner.Solve([-when, .. values], default).Values);
            }
        }
    }

    [Fact]
    public void The_limit_is_on_literals_and_applies_before_anything_is_written()
    {
        var size = Read(Laboratories, Export(Laboratories, Properties.Fair)).Formula.Size;
        _ = new CnfExport(Laboratories, Properties.Fair, default, size);
        var refusal = Assert.Throws<InputException>(() =>
            new CnfExport(Laboratories, Properties.Fair, default, size - 1)
        );
        Assert.Contains($"more than {Words.Number(size - 1)} literals", refusal.Message);
    }

    [Fact]
    public void Writing_heeds_cancellation() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new CnfExport(Laboratories, Properties.Fair, default).Write(Stream.Null, new(canceled: true))
        );

    [Fact]
    public void With_no_time_there_is_no_file()
    {
        using var scratch = new Scratch();
        var run = Tool.Run("solve", Repo.Example("laboratories"), "--time-limit", "0", "--export-cnf", scratch["out"]);
        Assert.Contains("the time ran out, so no CNF was written", run.Exits(3).Error);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [FactNeeding("cadical")]
    public void Cadical_agrees_on_every_case()
    {
        const int Satisfiable = 10;
        const int Unsatisfiable = 20;
        using var scratch = new Scratch();
        Assert.All(Cases.All.Concat(Cases.General), name =>
        {
            var path = scratch.Write("market.cnf", Export(Cases.Market(name), Vocabulary.DefaultRequired));
            var exists = (int)Cases.Get(name)["fairStronglyNonwastefulCount"] > 0;
            Tool.Spawn("cadical", "-q", path).Exits(exists ? Satisfiable : Unsatisfiable);
        });
    }

    private static string Export(Market market, Properties required)
    {
        using var stream = new MemoryStream();
        new CnfExport(market, required, default).Write(stream, default);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    // Checks the header too. Returns each pair's literal as the comments give it.
    private static (Formula Formula, int[] At) Read(Market market, string text)
    {
        static int Number(string word) => int.Parse(word, CultureInfo.InvariantCulture);
        var formula = new Formula();
        var at = Enumerable.Repeat(Formula.False, market.PairPriority.Length).ToArray();
        var clauses = 0;
        foreach (var words in text.TrimEnd().Split('\n').Select(line => line.Replace("\"", "").Split(' ')))
        {
            if (words is ["c", "at", var variable, var student, var school])
            {
                at[market.Preferences.IndexOf(market.Student(student).Index, market.School(school).Index)] = Number(
                    variable
                );
            }

            if (words is ["p", "cnf", var variables, var count])
            {
                while (formula.Variables < Number(variables))
                    formula.NewVariable();
                clauses = Number(count);
            }
            if (words is [not ("c" or "p"), ..])
                formula.Clause([.. words[..^1].Select(Number)]);
        }
        Assert.Equal(clauses, formula.Count);
        return (formula, at);
    }
}
