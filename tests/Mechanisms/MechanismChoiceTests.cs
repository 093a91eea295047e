namespace Constrained.Tests;

public class MechanismChoiceTests
{
    [Theory]
    [InlineData("--constraints plain", "da", "")]
    [InlineData("--constraints regional", "fda", "")]
    [InlineData("--constraints minimum", "esda", "")]
    [InlineData("--constraints nested", "plda", "")]
    [InlineData("--restricted 2 --fixed 3", "da", "Pareto efficient")]
    [InlineData("--constraints regional --fixed 3", "fda", "strongly nonwasteful")]
    [InlineData("--constraints closable", "sd", "fair")]
    [InlineData("--constraints hereditary", "ada", "fair")]
    [InlineData("--constraints pairs --types 2", "ada", "fair")]
    [InlineData("--constraints m-convex", "plda", "strongly nonwasteful")]
    [InlineData("--constraints ratio", "qrda", "strongly nonwasteful")]
    [InlineData("--constraints type-caps", "quota-da", "fair")]
    [InlineData("--constraints reserves", "reserve-da", "fair")]
    [InlineData(
        "--constraints regional --reserve 1",
        "fda",
        "strongly nonwasteful; solve can look for one. It ignores the reserves"
    )]
    public void Run_picks_a_strategyproof_mechanism_and_says_what_it_gives_up(
        string options,
        string mechanism,
        string givenUp
    )
    {
        var answer = RunOn(options).Exits(0).Json;
        var why = (string)answer["chosenBecause"];
        Assert.Equal(mechanism, (string)answer["mechanism"]);
        if (givenUp.Length == 0)
            Assert.DoesNotContain("gives up", why);
        else
            Assert.Contains($"gives up the promise of a matching that is {givenUp}", why);
    }

    [Theory]
    [InlineData("--constraints pairs", "no fair, strategyproof mechanism takes this market. None handles overlapping")]
    [InlineData("--constraints type-quotas", "no strategyproof mechanism takes this market. None handles caps by type")]
    [InlineData(
        "--constraints closable --list-length 2",
        "with schools that may close students must list every school"
    )]
    [InlineData("--constraints ratio --fixed 1", "under a ratio no student may be fixed")]
    public void Run_points_to_solve_when_none_fits(string options, string cause)
    {
        var error = RunOn(options).Exits(2).Error;
        Assert.Contains(cause, error);
        Assert.Contains("The command solve takes any market", error);
    }

    private static ToolResult RunOn(string options)
    {
        using var scratch = new Scratch();
        Tool.Run(["generate", "--size", "30x6", "--output", scratch["m.json"], .. options.Split(' ')]).Exits(0);
        return Tool.Run("run", scratch["m.json"], "--json");
    }
}
