using System.IO.Compression;

namespace Constrained.Tests;

/// <summary>Cells as other programs write them, in a workbook whose one sheet is the students' table.</summary>
public class WorkbookCellTests
{
    private const string Header =
        """<row><c t="str"><v>student</v></c><c t="str"><v>score</v></c><c t="str"><v>choice 1</v></c><c t="str"><v>notes</v></c></row>""";

    private const string Rival = """<row><c t="str"><v>z</v></c><c><v>3.15</v></c><c t="str"><v>A</v></c></row>""";

    [Theory]
    [InlineData("\"S\"000", "8", "S008")]
    [InlineData("0.00", "1.1", "1.10")]
    [InlineData("0.0", "1.14", "1.14")]
    [InlineData("0.00E+00", "2026001", "2026001")]
    [InlineData(";;;", "12", "12")]
    [InlineData("0,", "12345", "12345")]
    [InlineData("General", "1.0000000000000001E-2", "0.01")]
    public void An_id_is_read_as_shown_unless_that_loses_digits(string format, string value, string id)
    {
        using var folder = Book(
            $"""<row><c s="1"><v>{value}</v></c><c><v>1</v></c><c t="str"><v>A</v></c></row>""",
            format
        );
        Assert.Equal(id, folder.Load().Students[0].Name);
    }

    [Theory]
    [InlineData("0", "3.2")]
    [InlineData("0\" pts\"", "4")]
    public void A_score_is_its_value_however_it_is_shown(string format, string value)
    {
        using var folder = Book(
            $"""{Rival}<row><c t="str"><v>x</v></c><c s="1"><v>{value}</v></c><c t="str"><v>A</v></c></row>""",
            format
        );
        Assert.Equal("master: x z", Folder.Master(folder.Load()));
    }

    [Theory]
    [InlineData(
        """<c t="inlineStr"><is><r><t>a</t></r><r><rPr/><t xml:space="preserve"> b</t></r><rPh><t>ruby</t></rPh></is></c>""",
        "a b"
    )]
    [InlineData("""<c t="inlineStr"><is><t>a_x000D_b_x005F_x0041_</t></is></c>""", "a\rb_x0041_")]
    [InlineData("""<c t="str"><f>"a"&amp;"b"</f><v>ab</v></c>""", "ab")]
    public void Text_is_read_whole(string cell, string name)
    {
        using var folder = Book($"""<row>{cell}<c r="C2" t="str"><v>A</v></c></row>""");
        Assert.Equal($"{name}: A", Folder.Preferences(folder.Load()));
    }

    [Theory]
    [InlineData("<c r=\"{0}\"><f>1+1</f></c>", "is a formula")]
    [InlineData("<c r=\"{0}\"><f t=\"shared\" si=\"0\"/><v/></c>", "is a formula")]
    [InlineData("<c r=\"{0}\"><f>1+1</f><v>0</v></c>", "is a formula")]
    [InlineData("<c r=\"{0}\" t=\"e\"><v>#DIV/0!</v></c>", "holds the error #DIV/0!")]
    [InlineData("<c r=\"{0}\" t=\"e\"><v>#GETTING_DATA</v></c>", "holds the error")]
    public void A_cell_without_a_value_is_an_error_only_in_a_column_that_is_used(string cell, string cause)
    {
        string Row(string at) => $"""{Rival}<row><c t="str"><v>x</v></c>{cell.Replace("{0}", at)}</row>""";
        using var used = Book(Row("B3"));
        Assert.Contains($"cell B3 {cause}", used.Refusal());
        using var unused = Book(Row("D3"));
        Assert.Equal("z: A | x:", Folder.Preferences(unused.Load()));
    }

    [Fact]
    public void The_rows_before_and_after_an_unusual_one_are_each_read_once()
    {
        using var folder = Book($"{Rival}\n{Rival.Replace(">z<", ">y<")}{Rival.Replace(">z<", ">x<")}");
        Assert.Equal("z: A | y: A | x: A", Folder.Preferences(folder.Load()));
    }

    [Fact]
    public void A_formula_whose_value_is_no_text_is_an_empty_cell()
    {
        using var folder = Book("""<row><c t="str"><v>x</v></c><c><v>1</v></c><c t="str"><f>""</f><v></v></c></row>""");
        Assert.Equal("x:", Folder.Preferences(folder.Load()));
    }

    [Fact]
    public void A_workbook_that_another_program_holds_open_is_read()
    {
        using var folder = Book(Rival);
        using var held = new FileStream(
            folder.Files["students.xlsx"],
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Read
        );
        Assert.Equal("z: A", Folder.Preferences(folder.Load()));
    }

    [Fact]
    public void A_sheet_that_is_not_needed_may_be_damaged_past_its_first_row()
    {
        using var folder = Book(Rival, other: $"<worksheet><sheetData>{Header}<row><c></row>");
        Assert.Equal("z: A", Folder.Preferences(folder.Load()));
    }

    // As XlsxWriter does, it asks to be calculated when it is opened.
    private static Folder Book(string rows, string format = "General", string other = "<worksheet/>")
    {
        static string Link(string id, string type, string target) =>
            $"""<Relationship Id="{id}" Type="x/{type}" Target="{target}"/>""";
        (string Name, string Xml)[] parts =
        [
            ("_rels/.rels", $"<Relationships>{Link("a", "officeDocument", "/xl/book.xml")}</Relationships>"),
            (
                "xl/_rels/book.xml.rels",
                $"<Relationships>{Link("a", "worksheet", "a.xml")}{Link("b", "worksheet", "../b.xml")}{Link("c", "styles", "styles.xml")}</Relationships>"
            ),
            (
                "xl/book.xml",
                """<workbook><sheets><sheet name="students" id="a"/><sheet name="old" id="b"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>"""
            ),
            (
                "xl/styles.xml",
                $"""<styleSheet><numFmts><numFmt numFmtId="170" formatCode='{format}'/></numFmts><cellXfs><xf/><xf numFmtId="170"/></cellXfs></styleSheet>"""
            ),
            ("xl/a.xml", $"<worksheet><sheetData>{Header}{rows}</sheetData></worksheet>"),
            ("b.xml", other),
        ];
        var folder = new Folder();
        File.Delete(folder.Files["students.csv"]);
        using var zip = ZipFile.Open(folder.Files["students.xlsx"], ZipArchiveMode.Create);
        foreach (var (name, xml) in parts)
        {
            using var text = new StreamWriter(zip.CreateEntry(name).Open());
            text.Write(xml);
        }
        return folder;
    }
}
