using System.Text.RegularExpressions;
using Constrained.Definitions;
using FsCheck.Fluent;

namespace Constrained.Tests;

public partial class BadDefinitionTests
{
    private const string Header = "def p(m):\n    return ";

    private static readonly Market Small = MarketFile.Load(Repo.Path("examples", "stable-marriage.json"));

    // In each text, "§" stands just before the place that the error must name.
    [Theory]
    [InlineData("§import os", "no import")]
    [InlineData("§k = 1", "only comments and defs")]
    [InlineData("def p(m):\n    §for s in students:\n        return True", "no loops")]
    [InlineData("def p(m):\n    §if fair(m):\n        return True\n    return False", "no if statement")]
    [InlineData("def p(m):\n    §def q():\n        return 1\n    return 1", "inside another")]
    [InlineData("def p(m):\n    k = 1\n    k §+= 1\n    return k", "Assign with")]
    [InlineData("def p(m):\n    k = 1§\n\ndef q(m):\n    return 1", "without a return")]
    [InlineData("def p(m):\n    k = 1\n  §return k", "indented differently")]
    [InlineData("def p(m):\n    return 1\n    §return 2", "belongs to no def")]
    [InlineData("def p(m):\n§return 1", "an indented line")]
    [InlineData("def p(m)§\n    return 1", "expected \":\"")]
    [InlineData("def p(m, k§=1):\n    return 1", "without names or defaults")]
    [InlineData("def p(m§: int):\n    return 1", "annotations")]
    [InlineData("def p(m):\n    §'\\underline{q}'\n    return 1", "put an r before")]
    [InlineData("def p(m, §m):\n    return 1", "bound twice")]
    [InlineData("def p(m):\n    print§(m)\n    return 1", "only assignments")]
    [InlineData("def p(m):\n    §\"\"\"Open\n    return 1", "never closed")]
    [InlineData("def p(m):\n    return 1\ndef §p(m):\n    return 2", "already defined on line 1")]
    [InlineData("def p(m):\n    return q(m)\ndef q(m):\n    return §p(m)", "p calls q calls p")]
    [InlineData("def p(m):\n    k = §students\n    students = 1\n    return k", "read before")]
    [InlineData("def p(m):\n    g = (1 for s in students)\n    return sum(g) + sum(§g)", "only once")]
    [InlineData(
        "def p(m):\n    g = combinations(students, 2)\n    return sum(1 for c in schools for x in §g)",
        "only once"
    )]
    [InlineData("def p(m):\n    k = 1\n    g = (k for s in students)\n    §k = 2\n    return sum(g)", "assigned again")]
    [InlineData(
        "def h(x):\n    return capacity(§x)\ndef p(m):\n    return all(h(s) for s in students)",
        "called at t.py:4:16 with a student"
    )]
    [InlineData("def p(m, k):\n    return all(load(m, §s) <= k for s in students)", "must be a school")]
    [InlineData("def unused(a, b):\n    return §nowhere(a)", "unknown name")]
    public void AFileIsRefusedAtThePlace(string marked, string reason) => AssertRefused(marked, reason, Load);

    [Theory]
    [InlineData("1 §/ 2", "no fractions")]
    [InlineData("§0.5", "no fractions")]
    [InlineData("§007", "plain digits")]
    [InlineData("2 §** 2", "Multiply")]
    [InlineData("5 §% 2", "a // b")]
    [InlineData("m§.keys()", "no attributes")]
    [InlineData("§'a'", "no strings")]
    [InlineData("§{1}", "no sets")]
    [InlineData("§lambda: 1", "no lambda")]
    [InlineData("students[1§:]", "no slices")]
    [InlineData("max([1], default§=0)", "by position")]
    [InlineData("1 +§", "expected a value, but the line ends")]
    [InlineData("(1 §2)", "expected \")\", but found \"2\"")]
    [InlineData("[x for x§]", "expected \"in\"")]
    [InlineData("[x for §1 in y]", "expected a name")]
    [InlineData("1 if True§", "expected \"else\"")]
    [InlineData("len§(students", "never closed")]
    [InlineData("(1§]", "does not match")]
    [InlineData("1 §≤ 2", "U+2264")]
    [InlineData("§9223372036854775808", "overflow")]
    [InlineData("len(§studnets)", "Did you mean \"students\"?")]
    [InlineData("§stabel(m)", "Did you mean \"stable\"?")]
    [InlineData("§list(students)", "[x for x in items]")]
    [InlineData("§load(m)", "load(m, x) takes 2 arguments, and is given 1")]
    [InlineData("§wants(m)", "wants(m, s, c) takes 3")]
    [InlineData("§fair", "can only be called")]
    [InlineData("§students()", "not a function")]
    [InlineData("all(m[§c] is None for c in schools)", "must be a student, and this is a school")]
    [InlineData(
        "all(§wants(m, c, s) for s in students for c in schools)",
        "in wants(m, s, c): s in acceptable(s, c) must be a student"
    )]
    [InlineData("all(s §== c for s in students for c in schools)", "never equal")]
    [InlineData("all(§s < t for s in students for t in students)", "outranks or ahead")]
    [InlineData("len§(s for s in students)", "generator")]
    [InlineData("len(§[(1 for s in students) for c in schools])", "cannot be an item")]
    [InlineData("1 if fair(m) else §None", "of one type")]
    [InlineData("fair(m) §is True", "only for None")]
    [InlineData("all(x == (1, 2) and x §== [1, 2] for x in combinations(range(3), 2))", "never equal")]
    [InlineData("sum(1 for s in students for §s in schools)", "bound twice")]
    [InlineData("sum(1 for s in students if §c for c in schools)", "read before")]
    public void AnExpressionIsRefusedAtThePlace(string marked, string reason) =>
        AssertRefused(Header + marked, reason, Load);

    [Theory]
    [InlineData("1 §// load(m, schools[0])", "division by zero")]
    [InlineData("9223372036854775807 §+ len(students)", "overflow")]
    [InlineData("-9223372036854775807 §- len(students)", "overflow")]
    [InlineData("4294967296 §* 4294967296", "overflow")]
    [InlineData("(-9223372036854775807 - 1) §// -1", "overflow")]
    [InlineData("§abs(-9223372036854775807 - 1)", "overflow")]
    [InlineData("§sum(9223372036854775807 for s in students)", "overflow")]
    [InlineData("§min(capacity(r) for r in regions)", "min of nothing")]
    [InlineData("§students[100] is None", "has none at position 100")]
    [InlineData("all(§capacity(m[s]) > 0 for s in students)", "is given None")]
    [InlineData("all(§excess(m, m[s]) > 0 for s in students)", "in excess(m, c): load needs a school")]
    [InlineData("sum(1 for §a, b in combinations(students, 1))", "cannot be unpacked")]
    [InlineData("sum(1 for x in §combinations(students, -1))", "cannot be chosen")]
    [InlineData("len(§range(1, 2, 0))", "step")]
    [InlineData("any([1 §// k for k in [1, 0]])", "division by zero")]
    [InlineData("len(§[k for k in range(1000000000000)])", "10,000,000 items")]
    public void AnEvaluationFailsAtThePlace(string marked, string reason) =>
        AssertRefused(Header + marked, reason, text => Evaluate(text));

    [Theory]
    [InlineData("(", ")", "brackets")]
    [InlineData("not ", "", "nested")]
    [InlineData("-", "", "nested")]
    [InlineData("1 + ", "", "nested")]
    [InlineData("1 < ", "", "nested")]
    [InlineData("1 if 1 else ", "", "nested")]
    [InlineData("", "[0]", "nested")]
    [InlineData("", "\n# a long comment, again and again", "bytes")]
    public void ALimitRefusesWhatIsRepeated(string before, string after, string reason)
    {
        var text =
            Header
            + string.Concat(Enumerable.Repeat(before, 10_000))
            + "1"
            + string.Concat(Enumerable.Repeat(after, 10_000));
        Assert.Contains(reason, Assert.Throws<InputException>(() => Load(text)).Message);
    }

    [Theory]
    [InlineData(3000, "next(x)", "nested")]
    [InlineData(60, "next((x, x))", "parts")]
    [InlineData(60, "next(x + x)", "items")]
    [InlineData(40, "next([x]) + next((x,))", "expressions")]
    public void ALimitRefusesAChainOfHelpers(int length, string body, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Evaluate(Chain(length, body, "students"))).Message);

    [Theory]
    [InlineData("[", "][0]", LanguageLimits.Brackets)]
    [InlineData("sum(", " for k in [1])", LanguageLimits.Brackets - 1)]
    [InlineData("1 * ", "", LanguageLimits.Nesting - 1)]
    [InlineData("1 if 1 else ", "", LanguageLimits.Nesting - 1)]
    [InlineData("1 and ", "", LanguageLimits.Nesting - 1)]
    [InlineData("1 <= ", "", LanguageLimits.Nesting - 3)]
    public void WhatIsWithinTheLimitsFitsTheSmallestStack(string before, string after, int times)
    {
        const int OneMegabyte = 1 << 20;
        var text =
            Header
            + string.Concat(Enumerable.Repeat(before, times))
            + "1"
            + string.Concat(Enumerable.Repeat(after, times));
        var (value, error) = (0L, (Exception)null);
        var thread = new Thread(() => error = Record.Exception(() => value = Evaluate(text)), OneMegabyte);
        thread.Start();
        thread.Join();
        Assert.Null(error);
        Assert.Equal(1, value);
    }

    [Fact]
    public void ListsThatAreDoneWithDoNotCountAgainstTheLimit() =>
        Assert.Equal(12_000_000, Evaluate(Header + "sum(len([k for k in range(1000)]) for i in range(12000))"));

    [Theory]
    [InlineData(Header + "sum(1 for k in range(9000000000000000000))")]
    [InlineData(Header + "len(range(9000000000000000000))")]
    [InlineData(Header + "sum(1 for order in permutations(range(30)))")]
    [InlineData(null)]
    public void AnEndlessEvaluationIsCancelled(string? text)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        Assert.Throws<OperationCanceledException>(() =>
            Evaluate(text ?? Chain(60, "next(x) * next(x)", "1"), limit.Token)
        );
    }

    [Theory]
    [InlineData("wants", "is a helper")]
    [InlineData("stabel", "Did you mean \"stable\"?")]
    [InlineData("stable:1", "takes 0 arguments")]
    [InlineData("envy-free-up-to", "Write envy-free-up-to:K")]
    [InlineData("envy-free-up-to:x", "whole number")]
    [InlineData("dominates:1", "unknown mechanism")]
    public void ANameIsRefused(string name, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => DefinitionSet.Shipped.Named(name)).Message);

    [Fact]
    public void AFileThatIsNotUtf8IsRefusedAtThePlace()
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["t.py"], [.. "# ok\n# Bir"u8, 0xF3, .. "\n"u8]);
        Assert.Contains(
            "t.py:2:6: this is not UTF-8",
            Assert.Throws<InputException>(() => DefinitionSet.Load(scratch["t.py"])).Message
        );
    }

    [Fact]
    public void AMangledFileIsTakenOrRefusedAtAPlace() => Seeded.ForAll(MangledFiles.Any, 1000, text =>
        {
            if (Record.Exception(() => Load(text)) is { } error)
                Assert.All(Assert.IsType<InputException>(error).Problems, problem => Assert.Matches(Placed, problem));
        });

    [FactNeeding("python3")]
    public void EveryMangledFileThatIsTakenIsPython()
    {
        var taken = new List<string>();
        Seeded.ForAll(MangledFiles.Any.Where(text => Record.Exception(() => Load(text)) is null), 150, taken.Add);
        using var scratch = new Scratch();
        var files = scratch.Write("files.json", System.Text.Json.JsonSerializer.Serialize(taken));
        Tool.Spawn(
                "python3",
                "-c",
                "import json, sys\nfor text in json.load(open(sys.argv[1])): compile(text.encode(), 't.py', 'exec')",
                files
            )
            .Exits(0);
    }

    [GeneratedRegex(@"^t\.py:[1-9]\d*:[1-9]\d*: \S")]
    private static partial Regex Placed { get; }

    private static string Chain(int length, string body, string first) =>
        $"{Header}h0({first})\ndef h{length}(x): return 1\n"
        + string.Concat(
            Enumerable
                .Range(0, length)
                .Select(index => $"def h{index}(x): return {body.Replace("next", $"h{index + 1}")}\n")
        );

    private static void Load(string text) => DefinitionSet.Parse(text, "t.py");

    private static long Evaluate(string text, CancellationToken cancellation = default)
    {
        var world = new CheckedWorld(Small) { Cancellation = cancellation };
        var definition = DefinitionSet.Parse(text, "t.py").Named("p");
        Assert.NotNull(definition.Footprint);
        return definition.ValueOf(world, new Assignment(Matching.Empty(Small.StudentCount), Small.SchoolCount));
    }

    private static void AssertRefused(string marked, string reason, Action<string> run)
    {
        var before = marked[..marked.IndexOf('§')].Split('\n');
        var message = Assert.Throws<InputException>(() => run(marked.Replace("§", ""))).Message;
        Assert.StartsWith($"t.py:{before.Length}:{before[^1].Length + 1}: ", message);
        Assert.Contains(reason, message);
    }
}
