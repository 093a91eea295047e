using ClosedXML.Excel;

namespace Constrained.Tests;

public class TableCommandTests
{
    [Theory]
    [InlineData("en", "department.xlsx")]
    [InlineData("ja", "department.xlsx")]
    [InlineData("ja", "department")]
    public void A_template_runs_without_warnings_and_is_never_overwritten(string language, string name)
    {
        using var scratch = new Scratch();
        Tool.Run("template", "--language", language, "--output", scratch[name]).Exits(0);
        var run = Tool.Run("run", scratch[name], "--json").Exits(0);
        Assert.Equal(("plda", 0), ((string)run.Json["mechanism"], (int)run.Json["audit"]["unassigned"]));
        Assert.DoesNotContain("warning", run.Error);
        Tool.Run("template", "--output", scratch[name]).Exits(2);
    }

    [Theory]
    [InlineData("stable-marriage", "da")]
    [InlineData("course-cap", "fda")]
    [InlineData("laboratories", "esda")]
    public void Run_picks_the_mechanism_that_fits(string example, string mechanism) =>
        Assert.Equal(mechanism, (string)Tool.Run("run", Repo.Example(example), "--json").Exits(0).Json["mechanism"]);

    [Fact]
    public void Run_points_to_solve_or_to_filling_where_nothing_fits()
    {
        using var overlapping = new Folder().With("regions", "region,capacity,schools\nr1,1,A B\nr2,1,B;C");
        Assert.Contains(
            "overlapping regional caps. The command solve",
            Tool.Run("run", overlapping.Path).Exits(2).Error
        );
        using var shortLists = new Folder().With("schools", "school,capacity,minimum\nA,2,1\nB,2,1");
        Assert.Contains("--fill-lists", Tool.Run("run", shortLists.Path).Exits(2).Error);
    }

    [Fact]
    public void Every_output_marks_a_school_not_listed_and_keeps_a_formula_as_text()
    {
        using var folder = new Folder("student,score,choice 1\n007,2,A\n=1+1,1,A").With(
            "schools",
            "school,capacity\nA,1\nB,1"
        );
        using var output = new Scratch();
        Assert.Matches(
            @"(?s)=1\+1\*.*Rank +1 +not listed +none",
            Tool.Run("run", folder.Path, "--fill-lists", "--seed", "5", "--output", output["r.csv"]).Exits(0).Out
        );
        Assert.Equal(
            "\uFEFFstudent,school,rank,note\r\n007,A,1,\r\n'=1+1,B,,not listed\r\n",
            System.Text.Encoding.UTF8.GetString(File.ReadAllBytes(output["r.csv"]))
        );
        Assert.Contains("seed 5", File.ReadAllText(output["r-summary.csv"]));
        Assert.Equal(
            "=1+1",
            (string)
                Tool.Run("run", folder.Path, "--fill-lists", "--json", "--output", output["r.xlsx"])
                    .Exits(0)
                    .Json["unlisted"]
                    .AsArray()
                    .Single()
        );
        using var book = new XLWorkbook(output["r.xlsx"]);
        var sheet = book.Worksheet("by student");
        Assert.Equal(
            ("007", "=1+1", false, "not listed"),
            (
                sheet.Cell("A2").GetText(),
                sheet.Cell("A3").GetText(),
                sheet.Cell("A3").HasFormula,
                sheet.Cell("D3").GetText()
            )
        );
    }

    [Fact]
    public void With_named_tables_a_lone_file_is_the_matching_and_no_table_is_overwritten()
    {
        using var folder = new Folder();
        string[] tables = ["--students", folder.Files["students.csv"], "--schools", folder.Files["schools.csv"]];
        var matching = folder.Files.Write("m.csv", "学籍番号;配属先\nS1;a\ns2;\ns3;B");
        Tool.Run(["check", matching, .. tables]).Exits(0);
        Assert.Equal(
            "lottery",
            (string)
                Tool.Run(["explain", matching, "--student", "S2", "--json", .. tables]).Exits(0).Json["schools"][0][
                    "reason"
                ]
        );
        Assert.DoesNotContain("s1", Tool.Run(["explain", matching, "--student", "s2", .. tables]).Out);
        Assert.Contains("s1", Tool.Run(["explain", matching, "--student", "s2", "--name-others", .. tables]).Out);
        Assert.Contains("name the MATCHING", Tool.Run(["check", .. tables]).Exits(2).Error);
        Assert.Contains("is an input", Tool.Run("run", folder.Path, "--output", tables[1]).Exits(2).Error);
        Assert.Contains("is an input", Tool.Run("convert", folder.Path, "--output", folder.Path).Exits(2).Error);
    }

    [Fact]
    public void Convert_refuses_a_folder_whose_older_tables_would_change_the_market()
    {
        using var folder = new Folder().With("regions", "region,capacity");
        Assert.Contains(
            "regions.csv",
            Tool.Run("convert", Repo.Example("laboratories"), "--output", folder.Path).Exits(2).Error
        );
    }

    [Fact]
    public void The_last_round_of_a_trace_holds_the_matching() => Seeded.ForAll(SmallMarkets.Any(), 60, market =>
        {
            using var scratch = new Scratch();
            foreach (var mechanism in Mechanism.All.Where(mechanism => mechanism.Handles(market)))
            {
                var json = Tool.Run(
                        "run",
                        scratch.Write("m.json", market),
                        "--mechanism",
                        mechanism.Name,
                        "--tie-breaking",
                        "per-school",
                        "--trace",
                        "--json"
                    )
                    .Exits(0)
                    .Json;
                Assert.Equal(
                    json["matching"]
                        .AsObject()
                        .Where(pair => pair.Value is not null)
                        .Select(pair => (pair.Key, (string)pair.Value)),
                    json["trace"]
                        .AsArray()
                        .LastOrDefault()
                        ?["held"].AsArray()
                        .Select(pair => ((string)pair["student"], (string)pair["school"]))
                        ?? []
                );
            }
        });
}
