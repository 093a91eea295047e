namespace Constrained.Tests;

public class GeneralMarketTests
{
    private static readonly string Sample = Repo.Path("tests", "Data", "format-2", "market.json");

    [Fact]
    public void The_sample_of_format_2_opens_whole_and_the_builder_makes_the_same_market()
    {
        var built = new MarketBuilder()
            .SetType("s1", "a")
            .AddStudentWithTies(
                "s1",
                [
                    ["c1"],
                    ["c2", "c3"],
                ]
            )
            .AddStudent("s2", ["c3", "c1", "c2"])
            .AddStudent("s3", [])
            .AddStudent("s4", ["c3", "c2", "c1"])
            .SetType("s2", "学部")
            .SetType("s3", "a")
            .Fix("s3", "c2")
            .AddSchoolWithTies(
                "c1",
                3,
                [
                    ["s1", "s2"],
                    ["s4"],
                ],
                minimum: 2
            )
            .AddSchool("c2", 2, minimum: 1, target: 1)
            .AddSchool("c3", 2)
            .LetClose("c1")
            .Reserve("c1", "学部", 1)
            .Reserve("c1", "a", 2)
            .SetEligible("c3", ["学部"])
            .AddRegion("r", ["c1", "c2"], 4)
            .AddTypeQuota("a in c1", "a", ["c1"], 1, 1)
            .AddCeiling(
                new Dictionary<string, int>
                {
                    ["c1"] = 2,
                    ["c2"] = 1,
                    ["c3"] = 1,
                }
            )
            .AddCeiling(new Dictionary<string, int> { ["c3"] = 2, ["c2"] = 2 })
            .SetRatio(1, 2)
            .SetMasterListWithTies([
                ["s4"],
                ["s1", "s2"],
                ["s3"],
            ])
            .Build();
        var market = MarketFile.Load(Sample);
        var matching = MatchingFile.Load(Repo.Path("tests", "Data", "format-2", "matching.json"), market);
        Assert.Equal(File.ReadAllText(Sample), MarketFile.ToJson(market));
        Assert.Equal(File.ReadAllText(Sample), MarketFile.ToJson(built));
        Assert.True(Audit.Of(matching).Satisfies(Properties.Feasible));
    }

    [Fact]
    public void The_public_types_show_every_constraint()
    {
        var market = MarketFile.Load(Sample);
        var first = market.School("c1");
        Assert.Equal(["a", "学部", "a", null], market.Students.Select(s => s.Type));
        Assert.Equal([null, null, "c2", null], market.Students.Select(s => s.Fixed?.Name));
        Assert.Equal((true, 2, 2), (first.MayClose, first.Minimum, first.Reserves["a"]));
        Assert.Equal([null, null, ["学部"]], market.Schools.Select(c => c.Eligible));
        Assert.Equal([null, "a"], market.Regions.Select(r => r.Type));
        Assert.Equal([2, 0], market.Ceilings.Select(ceiling => ceiling.GetValueOrDefault(first)));
        Assert.Equal((1, 2), market.Ratio);
        Assert.Equal(
            "c2",
            new Matching(market, new Dictionary<Student, School>()).SchoolOf(market.Student("s3"))?.Name
        );
    }

    [Theory]
    [InlineData(
        "\"a\": 2 }",
        "\"a\": 3 }",
        "line 10, column 5: school \"c1\" reserves 4 seats, above its capacity of 3."
    )]
    [InlineData("\"a\": 2 }", "\"a\": -1 }", "school \"c1\" has a negative reserve for type \"a\"")]
    [InlineData("\"a\": 2 }", "\"学部\": 1 }", "school \"c1\" reserves seats for type \"学部\" twice")]
    [InlineData("\"a\": 2 }", "\"a\": 0.5 }", "the reserve for type \"a\" must be a whole number")]
    [InlineData(
        "\"capacity\": 2, \"minimum\": 1, \"target\": 1",
        "\"capacity\": 0",
        "line 6, column 43: school \"c2\" has 0 seats but 1 fixed student: \"s3\"."
    )]
    [InlineData("\"fixed\": \"c2\"", "\"fixed\": \"c22\"", "there is no school named \"c22\". Did you mean \"c2\"?")]
    [InlineData("\"c2\": 2,", "\"c4\": 2,", "line 20, column 7: there is no school named \"c4\".")]
    [InlineData("\"c2\": 2,", "\"c3\": 1,", "ceiling 2 names school \"c3\" twice")]
    [InlineData("\"c2\": 2,", "\"c2\": -2,", "ceiling 2 gives school \"c2\" a negative load")]
    [InlineData("[1, 2]", "[3, 2]", "line 22, column 12: the ratio must be a fraction from 0 to 1, not 3/2.")]
    [InlineData("[1, 2]", "[0, 0]", "from 0 to 1, not 0/0")]
    [InlineData("[1, 2]", "[-1, 2]", "from 0 to 1, not -1/2")]
    [InlineData("[1, 2]", "0.5", "such as [1, 2]")]
    [InlineData("\"mayClose\": true", "\"mayClose\": \"yes\"", "must be true or false")]
    [InlineData("\"type\": \"学部\"", "\"type\": \" \"", "a type has an empty name")]
    [InlineData("\"format\": 2", "\"format\": 1", "line 6, column 43: the key \"fixed\" needs \"format\": 2")]
    public void Bad_constraints_are_refused_with_their_place_and_name(string text, string replacement, string cause)
    {
        var json = File.ReadAllText(Sample).Replace(text, replacement, StringComparison.Ordinal);
        Assert.Contains(cause, Assert.Throws<InputException>(() => MarketFile.Parse(json)).Message);
    }

    [Fact]
    public void The_builder_refuses_a_constraint_on_an_unknown_name()
    {
        var builder = new MarketBuilder()
            .AddStudent("Ann", [])
            .AddSchool("Optics", 1)
            .SetType("Anne", "a")
            .LetClose("Optic");
        Assert.Equal(
            [
                "there is no student named \"Anne\". Did you mean \"Ann\"?",
                "there is no school named \"Optic\". Did you mean \"Optics\"?",
            ],
            Assert.Throws<InputException>(builder.Build).Problems
        );
    }

    [Fact]
    public void A_type_that_no_student_has_gets_a_warning_with_the_nearest_name()
    {
        using var scratch = new Scratch();
        var example = File.ReadAllText(Repo.Path("examples", "programmes.json"));
        File.WriteAllText(
            scratch["m.json"],
            example.Replace("[\"electrical\"]", "[\"electricl\"]", StringComparison.Ordinal)
        );
        Assert.Contains(
            "m.json, line 16, column 52: no student has the type \"electricl\". Did you mean \"electrical\"?",
            Tool.Run("run", scratch["m.json"]).Exits(0).Error
        );
        Assert.Empty(Tool.Run("run", Repo.Path("examples", "programmes.json")).Exits(0).Error);
    }

    [Fact]
    public void Only_a_market_with_a_new_key_is_written_as_format_2_and_it_reads_back() =>
        Seeded.ForAll(SmallMarkets.AnyGeneral(), 500, market =>
        {
            var json = MarketFile.ToJson(market);
            var read = MarketFile.Parse(json);
            string[] keys = ["type", "fixed", "mayClose", "reserves", "eligible", "ceilings", "ratio"];
            Assert.Contains(
                keys.Any(key => json.Contains($"\"{key}\":", StringComparison.Ordinal))
                    ? "\"format\": 2"
                    : "\"format\": 1",
                json
            );
            Assert.Equal(json, MarketFile.ToJson(read));
            Assert.Equal(market.Quotas.Kinds, read.Quotas.Kinds);
            Assert.Equal(market.PairPriority, read.PairPriority);
        });

    [Fact]
    public void Ineligible_and_fixed_students_stay_so_when_lists_or_quotas_change() =>
        Seeded.ForAll(SmallMarkets.General(Extras.Eligible | Extras.Fixed, ties: true), 300, market =>
        {
            bool IsAllowed(Student s, School c) => s.Fixed is null && c.Eligible?.Contains(s.Type) != false;
            IEnumerable<(int, int)> Acceptable(Market of) =>
                of.Schools.SelectMany(c => new Applicants(of).Of(c.Index).ToArray().Select(s => (s, c.Index))).Order();

            var pairs = market
                .Students.SelectMany(s => market.Schools.Select(c => (S: s, C: c)))
                .Where(pair => IsAllowed(pair.S, pair.C));
            var listed = pairs.Where(pair => pair.S.Preferences.Contains(pair.C) && pair.C.Priorities.Contains(pair.S));
            var strict = new TieBreaker(market, Reads.Priorities, TieBreaking.PerSchoolLottery, 1).Strict();
            Assert.All([market, strict, market.With(new Quotas(market.Quotas.Capacity))], changed =>
                Assert.Equal(listed.Select(pair => (pair.S.Index, pair.C.Index)), Acceptable(changed))
            );
            Assert.Equal(pairs.Select(pair => (pair.S.Index, pair.C.Index)), Acceptable(market.WithFilledLists()));
        });

    [Fact]
    public void Setting_the_fixed_students_aside_keeps_the_matchings_and_their_audits()
    {
        var extras = SmallMarkets.EachExtra.Where(extra => extra != Extras.Ratio);
        var markets = FsCheck.Fluent.Gen.OneOf(
            extras.SelectMany(extra =>
                ((bool[])[false, true]).Select(mixed =>
                    SmallMarkets.General(extra | Extras.Fixed, ties: true, mixed, 5, 3)
                )
            )
        );
        Seeded.ForAll(markets, 600, market =>
        {
            static string Judged(Matching matching, int[] schoolOf)
            {
                var audit = Audit.Of(matching, Properties.MasterListFair);
                var properties = (Properties[])[Properties.Fair, Properties.Nonwasteful, Properties.MasterListFair];
                return string.Join(
                    ' ',
                    [
                        .. schoolOf,
                        .. Enum.GetValues<Measure>().Select(measure => audit.ValueOf(measure)),
                        .. properties.Select(each => (object)audit.Satisfies(each)),
                    ]
                );
            }

            var whole = BruteForce.Matchings(market).Select(matching => Judged(matching, matching.SchoolIndex));
            var lifted = market.Free is { } free
                ? BruteForce
                    .Matchings(free.Market)
                    .Select(matching => Judged(matching, free.Lift(matching.SchoolIndex)))
                : [];
            Assert.Equal(whole.Order(), lifted.Order());
        });
    }

    [Theory]
    [InlineData("a", 1, 2)]
    [InlineData("b", 2, 1)]
    [InlineData("c", 2, 1)]
    public void A_fixed_student_takes_a_seat_of_her_reserve_or_else_of_the_last(string type, int first, int second)
    {
        var market = new MarketBuilder()
            .AddStudent("s", [])
            .AddSchool("x", 4)
            .SetType("s", type)
            .Fix("s", "x")
            .Reserve("x", "a", 2)
            .Reserve("x", "b", 2)
            .Build();
        Assert.Equal([first, second], market.Free.Market.Schools[0].Reserves.Values);
    }
}
