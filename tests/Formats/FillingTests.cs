namespace Constrained.Tests;

/// <summary>Filling one side's lists, those who never answered, and what a result carries.</summary>
public class FillingTests
{
    private const string Form = "Student ID,Name,Email,Class,Notes,choice 1\n7,Ann Voss,a@x,3A,hi,A\n8,=Ben,b@x,3B,,A";

    [Fact]
    public void With_capacities_only_those_who_answered_get_what_they_would_have_got_alone() =>
        Seeded.ForAll(SmallMarkets.Any(), 300, drawn =>
        {
            var lists = drawn.Preferences;
            var halved = RankedLists.Strict(
                Enumerable.Range(0, lists.Count).Select(student => student % 2 == 0 ? [] : lists[student].ToArray())
            );
            var submitted = new Market(
                drawn.StudentNames,
                drawn.SchoolNames,
                new Quotas(drawn.Quotas.Capacity),
                halved,
                drawn.SchoolLists
            );
            var filled = ListFilling.Fill(submitted);
            var answered = Enumerable.Range(0, lists.Count).Where(student => halved.Length(student) > 0).ToList();
            var theirs = new RankedListsBuilder();
            for (var student = 0; student < lists.Count; student++)
            {
                if (answered.Contains(student))
                    theirs.AddList(filled.Preferences, student);
                theirs.EndList();
            }
            var alone = new Market(
                drawn.StudentNames,
                drawn.SchoolNames,
                filled.Quotas,
                theirs.Build(),
                filled.SchoolLists
            );
            IEnumerable<int> Outcome(Market market) =>
                answered.Select(Mechanism.Named("da").Match(market).SchoolIndex.ElementAt);
            Assert.Equal(Outcome(alone), Outcome(NonResponders.PutLast(filled, submitted)));
        });

    [Theory]
    [InlineData("x,A,\ny,A,B", "A,x,y", "--fill-lists-of students")]
    [InlineData("x,B,A\ny,A,B", "B,x,", "--fill-lists-of schools")]
    [InlineData("x,A,\ny,A,B", "B,x,", "--fill-lists.")]
    public void The_advice_on_short_lists_is_the_narrowest_that_works(string students, string priorities, string advice)
    {
        using var folder = new Folder($"student,choice 1,choice 2\n{students}")
            .With("schools", "school,capacity,minimum\nA,2,1\nB,2,1")
            .With("priorities", $"school,1,2\n{priorities}");
        Assert.Contains($"with {advice}", Tool.Run("run", folder.Path).Exits(2).Error);
        Tool.Run(["run", folder.Path, .. advice.TrimEnd('.').Split(' ')]).Exits(0);
    }

    [Theory]
    [InlineData("r.csv")]
    [InlineData("r.xlsx")]
    public void A_result_carries_names_addresses_and_classes_and_check_takes_it(string name)
    {
        using var folder = new Folder(Form).With(
            "grades",
            "Student ID,Full name,Course,GPA\n7,,X,3\n8,,X,2\n9,Cai Oru,Y,1"
        );
        using var output = new Scratch();
        Tool.Run("run", folder.Path, "--output", output[name]).Exits(0);
        using var reading = new Reading(new());
        Assert.Equal(
            [
                "student|Name|Email|Class|Course|school|rank|note",
                "7|Ann Voss|a@x|3A|X|A|1",
                "8|=Ben|b@x|3B|X|||unassigned",
                "9|Cai Oru|||Y|||unassigned",
            ],
            new TableFiles(reading)
                .Open(output[name], sheet => sheet == MatchingTable.Sheet)
                .Head.Select(row => string.Join('|', row.Cells.Select(CellText.Name)).TrimEnd('|'))
        );
        Tool.Run("check", folder.Path, output[name]).Exits(0);
    }

    [Fact]
    public void Check_finds_the_key_beside_a_column_of_ids()
    {
        using var folder = new Folder();
        var result = folder.Files.Write(
            "edited.txt",
            "Student ID,student,Course,school\n71,s1,X,A\n72,s2,X,\n73,s3,Y,B"
        );
        Tool.Run("check", folder.Path, result).Exits(0);
    }

    [Fact]
    public void Explain_without_a_student_gives_everyone_a_row_with_her_own_explanation()
    {
        using var folder = new Folder(Form);
        using var output = new Scratch();
        Tool.Run("run", folder.Path, "--tie-breaking", "as-listed", "--output", output["r.json"]).Exits(0);
        string[] explain = ["explain", folder.Path, output["r.json"]];
        var hers = Tool.Run([.. explain, "--student", "8"]).Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.EndsWith($"8,'=Ben,b@x,3B,,,unassigned,\"{string.Join(' ', hers)}\"\n", Tool.Run(explain).Exits(0).Out);
        Assert.Equal(2, Tool.Run([.. explain, "--json"]).Json["students"].AsArray().Count);
        Tool.Run([.. explain, "--output", output["letters.xlsx"]]).Exits(0);
        using var book = new ClosedXML.Excel.XLWorkbook(output["letters.xlsx"]);
        var sheet = book.Worksheet(1);
        Assert.Equal(
            ("Email", "explanation", string.Join('\n', hers)),
            (sheet.Cell("C1").GetText(), sheet.Cell("H1").GetText(), sheet.Cell("H3").GetText())
        );
    }

    [Fact]
    public void A_fixed_student_is_marked_and_explained_as_such()
    {
        using var folder = new Folder("student,fixed,choice 1\nx,B,A\ny,,B");
        using var output = new Scratch();
        Tool.Run("run", folder.Path, "--fill-lists", "--output", output["r.csv"]).Exits(0);
        Assert.Equal("x,B,,fixed", File.ReadLines(output["r.csv"]).ElementAt(1));
        Assert.Equal(
            "x is at B, where she was placed in advance.\n",
            Tool.Run("explain", folder.Path, output["r.csv"], "--fill-lists", "--student", "x").Out
        );
    }
}
