using System.IO.Compression;
using ClosedXML.Excel;

namespace Constrained.Tests;

public class WorkbookAndPrefLibTests
{
    private const string Alternatives =
        "# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: A\n# ALTERNATIVE NAME 2: B\n# ALTERNATIVE NAME 3: C\n";

    [Fact]
    public void A_workbook_is_read_as_it_is_shown_whatever_lies_far_away()
    {
        using var scratch = new Scratch();
        using var book = new XLWorkbook();
        var (students, schools) = (book.AddWorksheet("Form Responses 1"), book.AddWorksheet("Labs"));
        students
            .Cell("B3")
            .InsertData(
                new object[][]
                {
                    ["time", "student", "choice 1"],
                    [new DateTime(2026, 2, 1), 7, "B"],
                    [new DateTime(2026, 1, 2), 7, "A"],
                }
            );
        students.Range("C4:C5").Style.NumberFormat.Format = "000";
        students.Cell("XFD1048576").Value = "oops";
        schools.Cell("A1").InsertData(new object[][] { ["course", "lab", "capacity"], ["r", "A", 1], ["", "B", 2] });
        schools.Range("A2:A3").Merge();
        book.SaveAs(scratch["book.xlsx"]);
        var market = MarketFile.Load(scratch["book.xlsx"]);
        Assert.Equal(("007: B", 2), (Folder.Preferences(market), market.Regions[0].Schools.Count));
    }

    [Fact]
    public void A_workbook_that_is_damaged_or_unpacks_past_the_limit_is_refused()
    {
        using var scratch = new Scratch();
        using (var zip = ZipFile.Open(scratch["big.xlsx"], ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("_rels/.rels", CompressionLevel.Fastest).Open())
        {
            var block = new byte[Limits.WorkbookBytes / 100];
            for (var count = 0; count <= 100; count++)
                entry.Write(block);
        }
        Assert.Contains(
            "larger than the limit",
            Assert.Throws<InputException>(() => MarketFile.Load(scratch["big.xlsx"])).Message
        );
        Assert.Contains(
            "cannot be read as",
            Assert.Throws<InputException>(() => MarketFile.Load(scratch.Write("text.xlsx", "student"))).Message
        );
    }

    [Theory]
    [InlineData("school,capacity\nC,1\nb,1\nA,1", "s1: C b=A | s2: C b=A | s3:")]
    [InlineData("school,capacity\n1,1\n2,1\n3,1", "s1: 3 2=1 | s2: 3 2=1 | s3:")]
    public void Alternatives_are_schools_by_name_or_by_number(string schools, string expected)
    {
        using var scratch = new Scratch();
        scratch.Write("schools.csv", schools);
        scratch.Write("votes.toi", Alternatives + "2: 3,{2, 1}\n1:\n");
        Assert.Equal(expected, Folder.Preferences(MarketFile.Load(scratch.Folder)));
    }

    [Theory]
    [InlineData("4000000000000: 1,2", "past the limit")]
    [InlineData("1: 0,1", "no alternative 0")]
    [InlineData("1: 1,,2", "not a PrefLib order")]
    [InlineData("# NUMBER VOTERS: 2\n1: 1", "cut short")]
    [InlineData("# NUMBER ALTERNATIVES: 2000000000", "the limit")]
    public void Bad_PrefLib_files_are_refused(string lines, string cause)
    {
        using var scratch = new Scratch();
        Assert.Contains(
            cause,
            Tool.Run("run", scratch.Write("votes.soi", Alternatives + lines), "--capacity", "1").Exits(2).Error
        );
    }

    [FactNeeding(Needs.Shared)]
    public void The_real_PrefLib_files_load()
    {
        var options = new ReadOptions { Capacity = 1 };
        Assert.Equal(
            146 * 9,
            MarketFile.Load(Repo.Shared("data", "agh", "00009-00000001.soc"), options).Preferences.Items.Length
        );
        Assert.Equal(
            Folder.Preferences(MarketFile.Load(Repo.Shared("data", "glasgow", "market.json"))),
            Folder.Preferences(MarketFile.Load(Repo.Shared("data", "glasgow", "00038-00000004.soi"), options))
        );
    }

    [Fact]
    public void Categories_are_refused_by_name()
    {
        using var scratch = new Scratch();
        Assert.Contains(
            "categories (.cat)",
            Tool.Run("run", scratch.Write("bids.cat", Alternatives + "1: {1},{2,3}")).Exits(2).Error
        );
    }

    [Fact]
    public void A_number_that_could_be_a_position_is_not_taken_for_the_end_of_a_name()
    {
        using var folder = new Folder("student,choice 1\nx,Topic 0")
            .With("schools", "school,capacity\nTopic 0,1\nTopic 1,1\nTopic 2,1")
            .With("regions", "region,capacity,schools\nr,1,1 2");
        Assert.Contains("no school named \"1\". Did you mean \"Topic 1\"?", folder.Refusal());
    }

    [FactNeeding(Needs.Shared)]
    public void Glasgows_supervisors_are_the_regions_of_its_market()
    {
        static IEnumerable<string> Regions(Market market) =>
            market.Regions.Select(region => $"{region} {region.Capacity} {string.Join(',', region.Schools)}");
        var folder = Repo.Shared("data", "glasgow");
        Assert.Equal(
            Regions(MarketFile.Load(Path.Combine(folder, "market.json"))),
            Regions(MarketFile.Load(folder, new() { Capacity = 1 }))
        );
    }

    [FactNeeding(Needs.Shared)]
    public void The_WPI_matrices_give_the_acceptable_pairs_and_orders_of_their_market()
    {
        static string Wpi(string file) => Repo.Shared("data", "wpi", file);
        static IEnumerable<string> Orders(RankedLists lists, Func<int, int, bool> acceptable) =>
            Enumerable
                .Range(0, lists.Count)
                .Select(list =>
                    string.Join(
                        ' ',
                        lists
                            .Groups(list)
                            .Select(tie => string.Join('=', tie.Where(item => acceptable(list, item)).Order()))
                            .Where(tie => tie.Length > 0)
                    )
                );
        static List<string> Mutual(Market market) =>
            [
                .. Orders(market.Preferences, (student, school) =>
                    Definitions.Acceptable(market.Students[student], market.Schools[school])
                ),
                .. Orders(market.SchoolLists.Own, (school, student) =>
                    Definitions.Acceptable(market.Students[student], market.Schools[school])
                ),
                string.Join(' ', market.Quotas.Capacity),
            ];

        using var scratch = new Scratch();
        Tool.Run(
                "convert",
                "--students",
                Wpi("student_preference.csv"),
                "--schools",
                Wpi("project_capacity.csv"),
                "--priorities",
                Wpi("project_preference.csv"),
                "--grid",
                "scores",
                "--output",
                scratch["wpi.json"]
            )
            .Exits(0);
        Assert.Equal(Mutual(MarketFile.Load(Wpi("market.json"))), Mutual(MarketFile.Load(scratch["wpi.json"])));
    }
}
