namespace Constrained.Tests;

public class DefinitionsCommandTests
{
    private static readonly string Sampler = Repo.Path("examples", "definitions", "sampler.py");

    [Fact]
    public void ItListsEveryKindAndNoHelper()
    {
        var listed = Tool.Run("definitions", "--definitions", Sampler, "--json").Exits(0).Json["definitions"].AsArray();
        var kinds = listed.ToDictionary(row => (string)row["name"], row => $"{row["kind"]} {row["origin"]}");
        Assert.Equal($"property {Sampler}", kinds["popular"]);
        Assert.Equal("axiom built-in", kinds["strategyproof"]);
        Assert.Equal("measure shipped", kinds["blocking-pairs"]);
        Assert.Equal("statement shipped", kinds["acyclic"]);
        Assert.DoesNotContain("votes", kinds.Keys);
        Assert.All(listed, row => Assert.NotEmpty((string)row["description"]));
    }

    [Fact]
    public void WhatItPrintsLoadsAgain()
    {
        using var scratch = new Scratch();
        var printed = Tool.Run("definitions", "envy-free-up-to:2").Exits(0).Out;
        Assert.Contains("def wants(m, s, c):", printed);
        var copy = scratch.Write("copy.py", printed);
        Assert.Equal(
            copy,
            (string)Tool.Run("definitions", "envy_free_up_to", "--definitions", copy, "--json").Exits(0).Json["origin"]
        );
    }

    [Fact]
    public void ItRefusesAnUnknownNameAndABadFile()
    {
        using var scratch = new Scratch();
        Assert.Contains("Did you mean \"stable\"?", Tool.Run("definitions", "stabel").Exits(2).Error);
        var bad = scratch.Write("bad.py", "def a(m): return x\ndef b(m): return y");
        var error = Tool.Run("definitions", "--definitions", bad).Exits(2).Error;
        Assert.Contains("bad.py:1:18: unknown name", error);
        Assert.Contains("bad.py:2:18: unknown name", error);
    }
}
