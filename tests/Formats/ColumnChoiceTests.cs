namespace Constrained.Tests;

/// <summary>Which column fills which role, and what is said of the others.</summary>
public class ColumnChoiceTests
{
    private const string Labs = "school,capacity\nOptics,1\nFluids,1\nAlgebra,1";

    [Theory]
    // Lists.
    [InlineData("Name,Favourite,Backup\nx,Fluids,Optics", "x: Fluids Optics", "from best to worst in that order")]
    [InlineData("Name,Voeu 2,Voeu 1,Voeu 3\nx,Optics,Fluids,", "x: Fluids Optics", null)]
    [InlineData("Name,1st choice,2nd,3rd\nx,Optics,Fluids,Algebra", "x: Optics Fluids Algebra", null)]
    [InlineData("Name,choice 1,Backup\nx,Optics,Fluids", "x: Optics", "\"students.choice2=Backup\"")]
    [InlineData("Name,Lab to avoid,Wanted\nx,Optics,Fluids", "x: Fluids", "It names schools")]
    [InlineData("Name,School,Wishes\nx,North High,\"Fluids, Optics\"", "x: Fluids Optics", null)]
    [InlineData(
        "Name,Physics labs,Maths labs\nx,Optics;Fluids,\ny,,Algebra;Optics",
        "x: Optics Fluids | y: Algebra Optics",
        null
    )]
    [InlineData("Name,Topic,Rank\nx,Optics,2\nx,Fluids,1", "x: Fluids Optics", null)]
    [InlineData(
        "Name,Seen? [Optics],Seen? [Fluids],Rank [Optics],Rank [Fluids],Rank [Algebra]\nx,Yes,No,2,1,",
        "x: Fluids Optics",
        null
    )]
    [InlineData(
        "Name,Rate (5 = best) [Optics],Rate (5 = best) [Fluids],Rate (5 = best) [Algebra]\nx,1,2,3",
        "x: Algebra Fluids Optics",
        null
    )]
    [InlineData(
        "Name,Q01_Order->Optics,Q01_Order->Fluids,Q01_Order->Algebra\nx,3,1,2",
        "x: Fluids Algebra Optics",
        null
    )]
    [InlineData(
        "# saved by \"the office\", today\nName,choice 1\n#late ones\nx,Optics\n#7,Fluids",
        "x: Optics | #7: Fluids",
        null
    )]
    [InlineData("Name,choice 1\nx,Optics\n# y,Fluids", "x: Optics", "passed over as a comment")]
    [InlineData("Name,2026 preference 2,2026 preference 1\nx,Optics,Fluids", "x: Fluids Optics", null)]
    [InlineData("Name,Second choice,Top choice\nx,Optics,Fluids", "x: Fluids Optics", null)]
    [InlineData("Wer,Was\nx,Optics\nMax,Fluids", "x: Optics | Max: Fluids", null)]
    [InlineData("Rank [Algebra],Name,Rank [Optics],Rank [Fluids]\n1,x,3,2", "x: Algebra Fluids Optics", null)]
    [InlineData("Name,Physics labs,Maths labs\nx,Optics;Fluids,\ny,,Algebra", "x: Optics Fluids | y: Algebra", null)]
    // Keys.
    [InlineData(
        "id,submitdate,lastpage,seed,G01Q01,G01Q02[1],G01Q02[2]\n1,2026-03-02 09:00,1,7,S1,Optics,Fluids\n2,,1,8,,,Optics",
        "S1: Optics Fluids",
        "names nobody"
    )]
    [InlineData("Nom,choice 1,Courriel\nx,Optics,a@x\ny,Fluids,b@x", "x: Optics | y: Fluids", null)]
    [InlineData(
        "Horodateur,Nom,choice 1\n2026-01-02 09:00,x,Optics\n2026-01-01 09:00,x,Fluids\n2026-01-01 09:00,y,Fluids",
        "x: Optics | y: Fluids",
        "row 2, counts"
    )]
    [InlineData(
        "ID,Name,Lab,Rank\n1,x,Optics,1\n2,x,Fluids,2\n3,y,Fluids,1\n4,y,Optics,2",
        "x: Optics Fluids | y: Fluids Optics",
        null
    )]
    [InlineData(
        "Title,First name,Last name,choice 1\nMs,Ann,Voss,Optics\nMs,Cai,Oru,Fluids",
        "Ann Voss: Optics | Cai Oru: Fluids",
        null
    )]
    [InlineData("Name,Your school e-mail,choice 1\nx,a@x,Optics\nx,b@x,Fluids", "a@x: Optics | b@x: Fluids", null)]
    [InlineData("ID,Name,choice 1\n1,x,Optics\n2,x,Fluids", "1: Optics | 2: Fluids", null)]
    [InlineData(
        "ID,Timestamp,Name,choice 1\n1,2026-01-01,x,Optics\n2,2026-01-02,y,Fluids",
        "x: Optics | y: Fluids",
        null
    )]
    [InlineData(
        "Last name,First name,ID number,Choice\nVoss,Ann,,Optics\nKree,Ben,,Not answered yet",
        "Ann Voss: Optics | Ben Kree:",
        "no choices"
    )]
    [InlineData(
        "Timestamp,Name,Email,choice 1\n2026-01-01,Ann Voss,a@x,Optics\n2026-01-02,A. Voss,A@x,Fluids",
        "a@x: Fluids",
        "row 3, counts"
    )]
    [InlineData(
        "Timestamp,Name,Email,choice 1\n2026-01-01,Ann Voss,a@x,Optics\n2026-01-02,Ben Voss,a@x,Fluids",
        "Ann Voss: Optics | Ben Voss: Fluids",
        "same \"Email\""
    )]
    [InlineData(
        "Name,Email,choice 1\nx,office@x,Optics\ny,office@x,Optics\nz,office@x,Optics",
        "x: Optics | y: Optics | z: Optics",
        null
    )]
    [InlineData(
        "Response ID,Date submitted,Student,choice 1\n1,2026-01-01,x,Optics\n2,,x,Fluids",
        "x: Optics",
        "finished submission, row 2"
    )]
    [InlineData(
        "Status,ResponseId,Q1,Q2\nResponse Type,Response ID,Name,Ranking\nSurvey Preview,R_1,t,Optics\nIP Address,R_2,x,Fluids",
        "x: Fluids",
        "preview"
    )]
    [InlineData("Name,choice 1,lookup\nx,Optics,#N/A", "x: Optics", null)]
    // Grades.
    [InlineData("Name,choice 1,Exam result\nx,Optics,71", "x: Optics", "\"students.master-score=Exam result\"")]
    public void Students_tables_give_these_lists(string table, string expected, string? warning)
    {
        using var folder = new Folder(table).With("schools", Labs);
        Assert.Equal(expected, Folder.Preferences(folder.Load()));
        AssertWarns(warning, folder);
    }

    [Theory]
    [InlineData("Order,GPA\nx,Optics,1,2.0\ny,Optics,2,3.0", "y x", "\"Order\" is not used")]
    [InlineData("Rank,GPA\nx,Optics,2,3.0\ny,Optics,1,3.0", "y x", null)]
    [InlineData("Grade (1 = best)\nx,Optics,2.3\ny,Optics,1.7", "y x", null)]
    [InlineData("May we use your GPA?,Score\nx,Optics,Yes,1\ny,Optics,Yes,2", "y x", "is not used")]
    public void These_columns_give_the_master_list(string table, string expected, string? warning)
    {
        using var folder = new Folder($"Name,choice 1,{table}").With("schools", Labs);
        Assert.Equal($"master: {expected}", Folder.Master(folder.Load()));
        AssertWarns(warning, folder);
    }

    [Theory]
    [InlineData("students", "Name,choice 1,GPA,Score\nx,A,3,1\ny,A,2,2", "students.master-score=Score", "x: A | y: A")]
    [InlineData("students", "Wer,Wo,choice 1\nAnn,Ulm,A\nBen,Kiel,B", "students.student=Wer", "Ann: A | Ben: B")]
    [InlineData("students", "Name,Known,Wanted\nx,A;B,B;C", "students.list=Wanted", "x: B C")]
    [InlineData("students", "Name,Favourite,2nd choice\nx,C,B", "students.choice1=Favourite", "x: C B")]
    [InlineData("students", "Name,choice 1,choice 1\nx,C,B", "students.ignore=#2", "x: B")]
    [InlineData("students", "Name,Lab,Preference,Points\nx,A,1,1\nx,B,2,5", "students.score=Points", "x: B A")]
    [InlineData("students", "Name,Lab,Score\nx,B,70\nx,A,70\ny,A,80", "students.master-score=Score", "x: B A | y: A")]
    [InlineData("students", "Name,Choice\nx,B\nx,A", "students.school=Choice", "x: B A")]
    [InlineData(
        "students",
        "Timestamp,Student ID,Email,choice 1\n2026-01-01,7,a@x,A\n2026-01-02,7,b@x,B",
        "students.student=Email",
        "a@x: A | b@x: B"
    )]
    [InlineData(
        "students",
        "Timestamp,Student ID,Email,choice 1\n2026-01-01,7,a@x,A\n2026-01-02,7,b@x,B",
        "students.ignore=Email",
        "7: B"
    )]
    [InlineData(
        "students",
        "Timestamp,Student ID,Name,choice 1\n2026-01-01,7,Ann,A\n2026-01-02,7,Ben,B",
        "students.student=Name",
        "Ann: A | Ben: B"
    )]
    [InlineData(
        "students",
        "No.,Timestamp,Name,choice 1\n1,2026-01-01,x,A\n2,2026-01-02,x,B",
        "students.student=No.",
        "1: A | 2: B"
    )]
    [InlineData(
        "students",
        "Name,choice 1,choice 2,Zeit\nx,A,,2026-01-02 09:00\nx,B,,2026-01-01 09:00",
        "students.timestamp=Zeit",
        "x: A"
    )]
    [InlineData(
        "students",
        "Name,Rank [A],Rank [B],Rank [C],Skill [A],Skill [B]\nx,2,1,,1,2",
        "students.ignore=Skill*",
        "x: B A"
    )]
    [InlineData("schools", "Lab,Places,Max\nA,1,2\nB,1,2", "schools.capacity=Max", "s1: A | s2: A | s3: B")]
    [InlineData(
        "schools",
        "Lab,Supervisor,Supervisor capacity\nA,Hale,2\nB,Hale,2",
        "schools.capacity=Supervisor capacity",
        "s1: A | s2: A | s3: B"
    )]
    public void A_refusal_names_an_option_that_settles_it(string table, string text, string option, string expected)
    {
        using var folder = new Folder().With(table, text);
        Assert.Contains($"--column \"{option}\"", folder.Refusal());
        Assert.Equal(expected, Folder.Preferences(folder.Load(new() { Columns = [ColumnMapping.Parse(option)] })));
    }

    [Theory]
    [InlineData("Lab,Max,Minimum (credits),Duration (min)\nA,5,3,4\nB,5,2,4", 5, 0, null)]
    [InlineData("Lab,Places (minimum to be viable),Places\nA,2,5\nB,2,5", 5, 2, null)]
    [InlineData("Lab,Capacity,Capacity last year\nA,5,3\nB,5,2", 5, 0, "schools.capacity=Capacity last year")]
    [InlineData("Lab,Capacity,Mindestzahl\nA,5,3\nB,5,2", 5, 0, "schools.minimum=Mindestzahl")]
    [InlineData("Lab,Capacity,Floor\nA,5,2\nB,5,2", 5, 2, "is read as the minimum")]
    [InlineData("Supervisor,Supervisor capacity,Target audience\nA,5,all\nB,5,all", 5, 0, null)]
    [InlineData("Lab,Max,Supervisor,Supervisor max\nA,5,Hale,2\nB,5,Hale.,2", 5, 0, "have a quota each")]
    [InlineData("Topic,Supervisor,Max\nA,Hale,5\nB,Oru,5", 5, 0, "no regions table")]
    public void Schools_tables_give_these_quotas(string table, int capacity, int minimum, string? warning)
    {
        using var folder = new Folder().With("schools", table);
        Assert.All(folder.Load().Schools, school =>
            Assert.Equal((capacity, minimum), (school.Capacity, school.Minimum))
        );
        AssertWarns(warning, folder);
    }

    [Fact]
    public void Supervisors_and_courses_each_have_their_quotas_in_the_schools_table()
    {
        const string Header = "Lab,Max,Lecturer,Max per lecturer,Course,Course min,Course max\n";
        using var folder = new Folder().With("schools", Header + "A,2,Hale,3,X,1,4\nB,2,Hale,,Y,0,2\nC,2,Oru,1,X,,4");
        Assert.Equal(
            ["Hale 0-3 A B", "Oru 0-1 C", "X 1-4 A C", "Y 0-2 B"],
            folder
                .Load()
                .Regions.Select(region =>
                    $"{region} {region.Minimum}-{region.Capacity} {string.Join(' ', region.Schools)}"
                )
        );
        Assert.Contains(
            "\"Hale\" has other quotas",
            folder.With("schools", Header + "A,2,Hale,3\nB,2,Hale,2").Refusal()
        );
        Assert.Contains("names several", folder.With("schools", Header + "A,2,Hale,3\nB,2,Hale & Oru,2").Refusal());
    }

    [Fact]
    public void The_key_is_the_column_that_the_tables_share()
    {
        using var folder = new Folder("Name,Email,choice 1\nAnn,a@x,A\nBen,b@x,A");
        Assert.Equal("master: b@x a@x", Folder.Master(folder.With("grades", "Email,GPA\na@x,1\nb@x,2").Load()));
        // A namesake who never answered is someone else.
        folder.With("grades", "Name,Email,GPA\nAnn,c@x,3\nAnn,a@x,1\nBen,b@x,2");
        Assert.Equal("master: c@x Ben Ann", Folder.Master(folder.Load()));
        Assert.Equal(
            "A: Ben Ann | B: | C:",
            Folder.Priorities(folder.With("priorities", "school,1,2\nA,b@x,a@x").Load())
        );
        Assert.Contains("share no column", folder.With("grades", "Student ID,GPA\n71,1\n72,2").Refusal());
    }

    [Theory]
    [InlineData("x,3,,\ny,4,B,A", "student=#1 master-score=#2 choice1=#3 choice2=#4")]
    [InlineData("x,3,,\ny,4,B,A", "student=1 score=2 list=C")]
    [InlineData("Wer,Note,Erst,Dann\nx,3,,\ny,4,B,A", "student=#1 master-score=#2 choice1=#3 choice2=#4")]
    public void Positions_stand_for_headers(string students, string options)
    {
        using var folder = new Folder(students).With("schools", "A,2\nB,1");
        Assert.Contains("ROLE=#1", folder.Refusal());
        var market = folder.Load(
            new() { Columns = [.. $"{options} school=1 capacity=2".Split(' ').Select(ColumnMapping.Parse)] }
        );
        Assert.Equal(
            ("x: | y: B A", "master: y x", 2),
            (Folder.Preferences(market), Folder.Master(market), market.Schools[0].Capacity)
        );
    }

    [Theory]
    [InlineData("x,Optics,Fluids\ny,Fluids,Optics")]
    [InlineData("x,Optcs,Fluds\ny,Fluids,Optics")]
    public void The_first_student_is_never_taken_for_a_header(string table)
    {
        using var folder = new Folder(table).With("schools", Labs);
        Assert.Contains("no header row", folder.Refusal());
    }

    [Fact]
    public void A_column_that_is_first_filled_past_the_sample_is_read_or_warned_of()
    {
        var rows = string.Concat(Enumerable.Range(0, 600).Select(student => $"s{student},A,B,,\n"));
        using var folder = new Folder($"student,Wahl 1,Wahl 2,Wahl 3,Sonst\n{rows}last,A,B,C,C");
        Assert.Equal(3, folder.Load().Student("last").Preferences.Count);
        Assert.Contains("row 602, column E: the column \"Sonst\" is not used", Assert.Single(folder.Warnings));
    }

    private static void AssertWarns(string warning, Folder folder)
    {
        if (warning is null)
            Assert.Empty(folder.Warnings);
        else
            Assert.Contains(warning, Assert.Single(folder.Warnings));
    }
}
