namespace Constrained.Tests;

/// <summary>Files saved by the first release. They are never regenerated: a change that breaks one needs a migration.</summary>
public class CompatibilityTests
{
    [Theory]
    [InlineData("market.json")]
    [InlineData("market.xlsx")]
    [InlineData("tables")]
    public void A_saved_market_opens_whole(string file) =>
        Assert.Equal(File.ReadAllText(Saved("market.json")), MarketFile.ToJson(MarketFile.Load(Saved(file))));

    [Theory]
    [InlineData("matching.json")]
    [InlineData("matching.csv")]
    [InlineData("matching.xlsx")]
    public void A_saved_matching_opens_whole(string file)
    {
        var matching = MatchingFile.Load(Saved(file), MarketFile.Load(Saved("market.json")));
        Assert.Equal(
            ["Réseaux", "=1+1", "Annex", null],
            matching.Market.Students.Select(student => matching.SchoolOf(student)?.Name)
        );
    }

    [Theory]
    [InlineData("certificate.txt", "fair,strongly-nonwasteful")]
    [InlineData("certificate-weak.txt", "fair,nonwasteful")]
    [InlineData("certificate-assigned.txt", "fair,nonwasteful,everyone-assigned")]
    public void A_saved_certificate_is_valid(string file, string required) =>
        Assert.Equal(
            required,
            string.Join(
                ',',
                Tool.Run("check-certificate", Saved("market.json"), Saved(file), "--json")
                    .Exits(0)
                    .Json["require"]
                    .AsArray()
            )
        );

    // A certificate uses only some premises, so all of them are pinned here, over every kind of constraint.
    [Fact]
    public void The_premises_of_certificates_keep_their_numbering()
    {
        var formulas = Cases
            .All.Select(Cases.Market)
            .SelectMany(_ => SolverTests.Combinations, (market, required) => new Premises(market, required).Formula);
        var text = string.Join(
            '\n',
            formulas.SelectMany(formula =>
                Enumerable
                    .Range(0, formula.Count)
                    .Select(index =>
                        $"{formula.When(index)} {formula.Least(index)} {string.Join(' ', formula.Literals(index).ToArray())}"
                    )
            )
        );
        Assert.Equal(10231546455011104601UL, Lottery.Ticket(0, text));
    }

    [Fact]
    public void A_saved_experiment_runs() =>
        Assert.NotEmpty(Tool.Run("simulate", Saved("experiment.json"), "--json").Exits(0).Json["rows"].AsArray());

    private static string Saved(string name) => Repo.Path("tests", "Data", "format-1", name);
}
