namespace Constrained.Tests;

/// <summary>The inputs in Data/spreadsheets/forms and Data/spreadsheets/workbooks.</summary>
public class SampleFormsTests
{
    public static TheoryData<string> WithExpectedMarket =>
        [
            .. Directory
                .GetDirectories(Sample("forms"))
                .Where(folder => File.Exists(Path.Combine(folder, "expected.json")))
                .Select(Path.GetFileName)
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(WithExpectedMarket))]
    public void A_form_gives_its_expected_market_without_a_warning(string form)
    {
        using var scratch = new Scratch();
        Assert.DoesNotContain("warning", Tool.Run(Command(form, scratch)).Exits(0).Error);
        Assert.Equal(
            MarketFile.ToJson(MarketFile.Load(Sample("forms", form, "expected.json"))),
            File.ReadAllText(scratch["market.json"])
        );
    }

    [Fact]
    public void Min_and_max_in_parentheses_are_the_two_quotas()
    {
        using var scratch = new Scratch();
        Tool.Run(Command("misleading-message", scratch)).Exits(0);
        Assert.Equal(
            [(1, 2), (1, 2), (0, 2)],
            MarketFile.Load(scratch["market.json"]).Schools.Select(school => (school.Minimum, school.Capacity))
        );
    }

    [Fact]
    public void Filling_a_schools_list_is_warned_of_and_marked()
    {
        using var scratch = new Scratch();
        var run = Tool.Run([.. Command("fill-overrides-lab", scratch), "--json", "--output", scratch["r.csv"]])
            .Exits(0);
        Assert.Contains("whom it did not list: \"Optics\"", run.Error);
        Assert.Equal(["Ann", "Ben"], run.Json["unlistedBySchool"].AsArray().Select(name => (string)name));
        Assert.Equal(
            ["Ann,Optics,1,not listed by the school", "Ben,Optics,1,not listed by the school", "Cai,Fluids,1,"],
            File.ReadLines(scratch["r.csv"]).Skip(1)
        );
    }

    [Fact]
    public void Filling_only_the_students_lists_leaves_a_school_that_accepts_nobody_empty()
    {
        using var scratch = new Scratch();
        var run = Tool.Run([.. Command("fill-overrides-lab", scratch)[..^1], "--fill-lists-of", "students", "--json"])
            .Exits(0);
        Assert.Equal("""{"Ann":"Fluids","Ben":"Fluids","Cai":"Fluids"}""", run.Json["matching"].ToJsonString());
        Assert.DoesNotContain("warning", run.Error);
    }

    [Fact]
    public void A_student_who_never_answered_comes_last_whatever_the_seed()
    {
        using var scratch = new Scratch();
        var command = Command("nonresponder-displaces", scratch);
        Assert.Contains("--non-responders last", Tool.Run(command).Exits(0).Error);
        for (var seed = 0; seed < 10; seed++)
        {
            var run = Tool.Run([.. command[..^1], $"{seed}", "--non-responders", "last", "--json"]).Exits(0);
            Assert.Equal("""{"S1":"Algebra","S2":"Optics","S3":"Fluids"}""", run.Json["matching"].ToJsonString());
        }
    }

    [Theory]
    [InlineData("id-format.xlsx", "S008: A | 2026-001: B | 00011: B")]
    [InlineData("furigana-empty.xlsx", "山田: A")]
    [InlineData("date-format.xlsx", "s1: A B")]
    [InlineData("strict-time.xlsx", "s1: A B")]
    [InlineData("column-hyperlink.xlsx", "s1: A B | s2: B A")]
    [InlineData("binary.xls", "S008: B A | S009: 知能研 A")]
    public void A_workbook_reads_as_Excel_shows_it(string file, string lists) =>
        Assert.Equal(lists, Folder.Preferences(MarketFile.Load(Sample("workbooks", file))));

    [Theory]
    [InlineData("openpyxl-formula.xlsx", "", "sheet \"schools\", row 3, column C: cell C3 is a formula")]
    [InlineData("error-id.xlsx", "", "sheet \"students\", row 2, column A: cell A2 holds the error #N/A")]
    [InlineData("binary.xls", "quotas with an error", "cell D3 holds the error")]
    public void An_error_in_a_column_that_is_used_is_named(string file, string schools, string cause)
    {
        var book = Sample("workbooks", file);
        string[] options = schools.Length > 0 ? ["--schools", $"{book}#{schools}"] : [];
        Assert.Contains(cause, Tool.Run(["run", book, .. options]).Exits(2).Error);
    }

    [Fact]
    public void Full_width_headers_are_recognised_without_ICU()
    {
        using var folder = new Folder("ＩＤ,ＧＰＡ,第１希望,第２希望\nx,３．５,Ｂ,ﾛﾎﾞｯﾄ").With(
            "schools",
            "ｌａｂ,定員（上限）\nB,１\nロボット,２"
        );
        var start = new System.Diagnostics.ProcessStartInfo(
            Tool.Executable,
            ["convert", folder.Path, "--output", folder.Files["m.json"]]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1" },
        };
        Tool.Finish(System.Diagnostics.Process.Start(start)).Exits(0);
        var market = MarketFile.Load(folder.Files["m.json"]);
        Assert.Equal(("x: B ロボット", 2), (Folder.Preferences(market), market.Schools[1].Capacity));
        Assert.NotNull(market.SchoolLists.GivenMaster);
    }

    private static string Sample(params string[] parts) => Repo.Path(["tests", "Data", "spreadsheets", .. parts]);

    // The words of command.txt, with its inputs in the sample's folder and its output in the scratch folder.
    private static string[] Command(string form, Scratch scratch) =>
        [
            .. File.ReadAllText(Sample("forms", form, "command.txt"))
                .Split(' ', StringSplitOptions.TrimEntries)
                .Skip(1)
                .Select(word =>
                    word == "market.json" ? scratch[word]
                    : word.Contains('.') ? Sample("forms", form, word)
                    : word
                ),
        ];
}
