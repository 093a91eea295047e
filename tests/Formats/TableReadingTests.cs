using System.Text;

namespace Constrained.Tests;

public class TableReadingTests
{
    [Theory]
    [InlineData("clean")]
    [InlineData("japanese-form")]
    [InlineData("semicolons")]
    public void Sample_folders_read_as_their_expected_markets(string name)
    {
        var path = Repo.Path("tests", "Data", "spreadsheets", name);
        Assert.Equal(
            MarketFile.ToJson(MarketFile.Load(path + ".expected.json")),
            MarketFile.ToJson(MarketFile.Load(path))
        );
    }

    [Theory]
    [InlineData("student,choice 2,choice 1\n007, b ,ａ", "007: A B", null)]
    [InlineData("sep=;\nMy title, 2026\n\nName;Notes;1st choice;Second Choice\nx;\"a;\nb\";B;A\n;;;", "x: B A", null)]
    [InlineData("学籍番号\t第一希望の研究室\t第一希望の理由\t第２希望\nx\tC\tA\tなし", "x: C", null)]
    [InlineData(
        "student,choice 1,choice 2,choice 3\nx,A,B,A",
        "x: A B",
        "row 2, column D: student \"x\" lists \"A\" again"
    )]
    [InlineData("student,choice 1,choice 2,choice 3\nx,A,,C", "x: A C", "gap")]
    [InlineData("student,choice 1\nx,\ny,A", "x: | y: A", "1 student has no choices")]
    [InlineData("student,choice 1\nAnn,A\nann,B", "Ann: A | ann: B", "two students")]
    [InlineData("timestamp,student,score,choice 1\n2026-01-01,x,3,A\nTotal,,3,", "x: A", "passed over as a total")]
    [InlineData("student,1,2\nx,B,A", "x: B A", null)]
    [InlineData(
        "ID,Start time,Completion time,Name,Ranking\n1,,2026-01-01,x,A;B;\n2,,2026-01-02,x,C;A;B;",
        "x: C A B",
        "row 3, counts"
    )]
    [InlineData("student,school,rank\nx,C,3\ny,A,1\nx,B,1\nx,A,1", "x: B=A C | y: A", null)]
    [InlineData("student;school;score\nx;A;0,5\nx;B;1,5", "x: B A", null)]
    [InlineData(
        "student,school,rank,timestamp\nx,A,1,2026-01-02\nx,B,1,2026-01-01\nx,C,2,2026-01-01",
        "x: A",
        "counts"
    )]
    [InlineData("student,school,rank,timestamp\nx,A,1,2026-01-01\nx,B,2,2026-01-02", "x: A B", null)]
    [InlineData(",A,B,C\nx,0.83,0,0.8300000000000001\ny,,1,0.5", "x: A=C | y: B C", null)]
    [InlineData("Name,Rank them [A],Rank them [B],Rank them [C]\nx,2nd,,1st choice", "x: C A", null)]
    [InlineData(
        "timestamp,student,choice 1\n2026/02/01 1:00:00 午後 GMT+9,x,A\n2026/02/01 9:00:00 午前 GMT+9,x,B",
        "x: A",
        "row 2, counts"
    )]
    [InlineData("timestamp,student,choice 1\n31/01/2026 10:00,x,A\n01/02/2026 09:00,x,B", "x: B", "row 3, counts")]
    [InlineData("timestamp,student,choice 1\n02.01.2026 10:00,x,A\n01.02.2026 09:00,x,B", "x: B", "row 3, counts")]
    public void Students_tables_give_these_lists(string table, string expected, string? warning)
    {
        using var folder = new Folder(table);
        Assert.Equal(expected, Folder.Preferences(folder.Load()));
        if (warning is null)
            Assert.Empty(folder.Warnings);
        else
            Assert.Contains(warning, Assert.Single(folder.Warnings));
    }

    [Theory]
    [InlineData("students", "student,choice 1\nx,A\nx,B", "rows 2 and 3, and no timestamp")]
    [InlineData(
        "students",
        "student,choice 1\nx,Bb",
        "students.csv, row 2, column B: there is no school named \"Bb\". Did you mean \"B\"?"
    )]
    [InlineData("students", "student,choice 1\n,A", "the student is missing")]
    [InlineData("students", "student,A,B,C\nx,1,2,3", "--grid ranks")]
    [InlineData("students", "student,A,B,D\nx,0.5,1,1", "no school named \"D\"")]
    [InlineData("students", "timestamp,student,choice 1\n01/02/2026,x,A\n02/01/2026,x,B", "--dates")]
    [InlineData("students", "student;score;choice 1\nx;1,250;A\ny;980;B", "--decimal")]
    [InlineData("students", "student,note,choice 1\nx,5\" disk,A\ny,3\" disk,B", "row 2, column B: a quotation mark")]
    [InlineData("students", "student,choice 1,score\nx,A,3,5", "more cells than the header")]
    [InlineData("students", "student,school,rank,gpa\nx,A,1,3\nx,B,2,4", "row 2 gives this student another")]
    [InlineData("students", "who,best\nx,Z", "--column")]
    [InlineData("students", "Name,Keen? [A],Keen? [B]\nx,Very,A bit", "row 2, column B: a score must be a number")]
    [InlineData("students", "", "empty")]
    [InlineData("schools", "school,capacity\nA,1.5\nB,1", "whole number")]
    [InlineData("schools", "school,capacity\nA,\nB,1", "no capacity")]
    [InlineData("schools", "school,capacity\nA,1\nB,1\nA,2", "also in row 2")]
    [InlineData("schools", "school,capacity,minimum\nA,1,2\nB,1", "row 2: school \"A\" has a minimum of 2")]
    [InlineData("regions", "region,capacity\nr,1", "no school is in any")]
    [InlineData("priorities", "school,priority 1\nA,s9", "no student named \"s9\"")]
    public void Faults_are_refused_with_their_cause(string table, string text, string cause)
    {
        using var folder = new Folder().With(table, text);
        Assert.Contains(cause, folder.Refusal());
    }

    [Theory]
    [InlineData("school,priority 1,priority 2\nA,S2,s1\nB,,\nC,(nobody)")]
    [InlineData("school,students\nA,s2,s1\nC,(nobody)")]
    [InlineData("A,s2,s1\nC,(nobody)")]
    [InlineData("student,school,score\ns1,A,1\ns2,A,2\n(nobody),C,")]
    [InlineData("student,A,C\ns1,0.2,0\ns2,0.4,0\ns3,0,0")]
    [InlineData(",s1,s2,s3\nA,0.2,0.4,\nC,0,0,0")]
    public void Every_shape_of_priorities_tells_nobody_from_no_ranking(string text)
    {
        using var folder = new Folder().With("priorities", text);
        var market = folder.Load();
        Assert.Equal("A: s2 s1 | B: | C:", Folder.Priorities(market));
        Assert.Equal([false, true, false], market.SchoolLists.UsesMaster);
    }

    [Fact]
    public void Options_settle_what_a_table_leaves_open()
    {
        using var folder = new Folder("student,A,B,C\nx,1,2,3");
        Assert.Equal("x: A B C", Folder.Preferences(folder.Load(new() { Grid = GridValues.Ranks })));
        Assert.Equal("x: C B A", Folder.Preferences(folder.Load(new() { Grid = GridValues.Scores })));
        folder.With("students", "student;score;choice 1\nx;1,250;A\ny;980;B");
        Assert.Equal("master: x y", Folder.Master(folder.Load(new() { Decimal = DecimalMark.Point })));
        Assert.Equal("master: y x", Folder.Master(folder.Load(new() { Decimal = DecimalMark.Comma })));
        folder.With("students", "timestamp,student,choice 1\n01/02/2026,x,A\n02/01/2026,x,B");
        Assert.Equal("x: A", Folder.Preferences(folder.Load(new() { Dates = DateOrder.DayFirst })));
        Assert.Equal("x: B", Folder.Preferences(folder.Load(new() { Dates = DateOrder.MonthFirst })));
        folder.With("students", "id,who,best\n1,x,A");
        Assert.Equal(
            "x: A",
            Folder.Preferences(
                folder.Load(
                    new()
                    {
                        Columns = [ColumnMapping.Parse("student=Who"), ColumnMapping.Parse("students.choice1=best")],
                    }
                )
            )
        );
    }

    [Fact]
    public void Numbers_as_names_match_across_spellings_but_are_never_merged()
    {
        using var folder = new Folder("student,choice 1,choice 2,choice 3\nx,1.0,07,7").With(
            "schools",
            "school,capacity\n1,0\n7,1\n07,1\nTotal,2"
        );
        Assert.Equal("x: 1 07 7", Folder.Preferences(folder.Load()));
        Assert.Contains(
            "could be the school \"7\" or \"07\"",
            folder.With("students", "student,choice 1\nx,7.0").Refusal()
        );
        Assert.Contains("count from 0?", folder.With("students", "student,choice 1\nx,0").Refusal());
    }

    [Fact]
    public void A_minimum_grade_is_not_a_quota()
    {
        using var folder = new Folder().With("schools", "Lab,Max. students,Minimum GPA\nA,5,3\nB,5,2");
        Assert.All(folder.Load().Schools, school => Assert.Equal((5, 0), (school.Capacity, school.Minimum)));
    }

    [Fact]
    public void A_master_list_table_brings_in_those_who_never_answered()
    {
        using var folder = new Folder("student,choice 1\nx,A").With("grades", "student,gpa\nX,3\ny,4\nz,");
        var market = folder.Load();
        Assert.Equal(("x: A | y: | z:", "master: y x z"), (Folder.Preferences(market), Folder.Master(market)));
    }

    [Theory]
    [InlineData("utf-8", true, "知能研")]
    [InlineData("utf-16", true, "知能研")]
    [InlineData("utf-16", false, "Réseaux")]
    [InlineData("utf-16BE", false, "知能研")]
    [InlineData("shift-jis", false, "ロボット研")]
    [InlineData("shift-jis", false, "AI研")]
    [InlineData("windows-1252", false, "Réseaux")]
    [InlineData("windows-1252", false, "O’Brien")]
    [InlineData("windows-1252", false, "Größe")]
    public void Encodings_are_detected(string name, bool mark, string student)
    {
        using var folder = new Folder();
        var encoding = TextEncoding.Named(name);
        File.WriteAllBytes(
            folder.Files["students.csv"],
            [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes($"student,choice 1\r\n{student},A\r\n")]
        );
        Assert.Equal($"{student}: A", Folder.Preferences(folder.Load()));
    }

    [Theory]
    [InlineData("euc-jp", "山田太郎")]
    [InlineData("windows-1251", "Иванова")]
    public void Other_encodings_must_be_named(string name, string student)
    {
        using var folder = new Folder();
        Encoding encoding = TextEncoding.Named(name);
        File.WriteAllBytes(folder.Files["students.csv"], encoding.GetBytes($"student,choice 1\n{student},A"));
        Assert.Contains("--encoding", folder.Refusal());
        Assert.Equal($"{student}: A", Folder.Preferences(folder.Load(new() { Encoding = encoding })));
    }
}
