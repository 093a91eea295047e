namespace Constrained.Tests;

/// <summary>Schools that close, types, fixed students, ceilings and ratios in tables.</summary>
public class GeneralTablesTests
{
    private const string Expected = """
        {"format": 2,
         "students": [{"name": "x", "type": "P", "preferences": ["A"]}, {"name": "y", "type": "M", "fixed": "B", "preferences": []}],
         "schools": [{"name": "A", "capacity": 3, "minimum": 2, "mayClose": true, "eligible": ["P", "M"], "reserves": {"M": 1}},
                     {"name": "B", "capacity": 2}],
         "regions": [{"name": "r", "type": "P", "capacity": 1, "schools": ["A"]}],
         "ceilings": [{"A": 2, "B": 1}, {"B": 2}], "ratio": [0, 2]}
        """;

    [Theory]
    [InlineData(
        "students:student,Programme,Pre-assigned,choice 1\nx,P,,A\ny,M,b,",
        "schools:lab,max,min,May close,Eligible,Reserved for M\nA,3,2,yes,\"p, m\",1\nB,2,,no,all,",
        "regions:region,student type,capacity,schools\nr,P,1,A",
        "ceilings:ceiling,school,capacity\n1,A,2\n2,B,2\n1,B,1",
        "ratio:least,greatest\n0,2"
    )]
    [InlineData(
        "学生:学籍番号,区分,内定,第1希望\nx,P,,A\ny,M,B,",
        "研究室:研究室,定員,下限,不開講可,対象,優先枠\nA,3,2,○,Ｐ、Ｍ,Ｍ：１\nB,2,,,,",
        "コース:コース,区分,定員,研究室\nr,P,1,A",
        "上限の組:組,研究室,上限\n1,A,2\n1,B,1\n2,B,2",
        "人数比:最少,最多\n0,2"
    )]
    public void Every_kind_is_read_in_both_languages(params string[] tables)
    {
        using var scratch = new Scratch();
        foreach (var table in tables.Select(table => table.Split(':', 2)))
            scratch.Write($"{table[0]}.csv", table[1]);
        var market = MarketFile.Load(scratch.Folder, new() { Warning = Assert.Fail });
        Assert.Equal(MarketFile.ToJson(MarketFile.Parse(Expected)), MarketFile.ToJson(market));
    }

    [Theory]
    [InlineData("students", "student,Type,Programme,Fixed,choice 1\ns1,home,Physics,yes,A", "\"Fixed\" is not used")]
    [InlineData("schools", "school,capacity,Type,Eligible\nA,1,home,yes\nB,1,home,no", "\"Eligible\" is not used")]
    [InlineData("schools", "school,capacity,Reserves\nA,1,2\nB,1,2", "\"Reserves\" is not used")]
    [InlineData("regions", "region,Type,capacity,schools\nr,Physics,1,A B", "\"regions.type=Type\"")]
    [InlineData("ratio", "year,ratio\n2025,0.5", "not read")]
    public void Columns_that_only_sound_like_them_leave_the_market_in_format_1(
        string table,
        string text,
        string warning
    )
    {
        using var folder = new Folder("student,Type,Programme,Agreed,choice 1\ns1,home,Physics,yes,A").With(
            table,
            text
        );
        Assert.False(folder.Load().Quotas.IsGeneral);
        Assert.Contains(warning, Assert.Single(folder.Warnings));
    }

    [Theory]
    [InlineData("schools", "school,capacity,reserves\nA,1,P: 2", "schools.csv, row 2: school \"A\" reserves 2 seats")]
    [InlineData("schools", "school,capacity,reserves\nA,1,P", "row 2, column C: write each reserve")]
    [InlineData("schools", "school,capacity,may close\nA,1,perhaps", "row 2, column C: write yes or no")]
    [InlineData("schools", "school,capacity,eligible\nA,1,#REF!", "cell C2 holds the error")]
    [InlineData(
        "students",
        "student,fixed,choice 1\nx,A,\ny,A,",
        "row 3, column B: school \"A\" has 1 seat but 2 fixed"
    )]
    [InlineData("students", "student,fixed,choice 1\nx,Bb,", "row 2, column B: there is no school named \"Bb\"")]
    [InlineData("ceilings", "ceiling,school,capacity\n1,Z,1", "row 2, column B: there is no school named \"Z\"")]
    [InlineData("ratio", "least,greatest\n3,2", "row 2: the ratio must be a fraction from 0 to 1")]
    public void Faults_are_refused_with_their_place(string table, string text, string cause)
    {
        using var folder = new Folder("student,type (for quotas),choice 1\nx,P,A").With(table, text);
        Assert.Contains(cause, folder.Refusal());
    }

    [Fact]
    public void A_type_that_no_student_has_is_warned_of()
    {
        using var folder = new Folder("student,Major,choice 1\nx,Physics,A").With(
            "schools",
            "school,capacity,eligible\nA,1,Physics\nB,1,Physcs"
        );
        folder.Load();
        Assert.Contains("Did you mean \"Physics\"?", Assert.Single(folder.Warnings));
    }

    [Theory]
    [InlineData("tables")]
    [InlineData("market.xlsx")]
    public void The_saved_samples_open_whole(string name)
    {
        static string Json(string file) =>
            MarketFile.ToJson(MarketFile.Load(Repo.Path("tests", "Data", "format-2", file)));
        Assert.Equal(Json("market.json"), Json(name));
    }
}
