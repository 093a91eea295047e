using System.Xml;
using FsCheck.Fluent;

namespace Constrained.Tests;

public class PlainRowsTests
{
    private static readonly string[] PlainCells =
    [
        """<c r="@1"><v>1.5</v></c>""",
        """<c s="3" t="s" r="@1"><v>12</v></c>""",
        """<c r="@1" s="2"/>""",
        """<c r="@1" s="2" />""",
        """<c r="@1" t="n" ></c>""",
        """<c t="str"><f t="shared" ref="A1:A9" si="0">"a"&amp;B1</f><v>a &lt;b&gt; &#10;&#x1F600;&quot;</v></c>""",
        """<c r="@1"><f si="0"/><v/></c>""",
        """<c r="@1"><f>1+1</f></c>""",
        """<c r="@1" t="inlineStr"><is><t xml:space="preserve"> 知能_x000D_研 </t></is></c>""",
        """<c r="@1" t="inlineStr"><is><t/></is></c>""",
    ];

    private static readonly string[] UnusualCells =
    [
        """<c r='@1'><v>1</v></c>""",
        """<c r = "@1"><v>1</v></c>""",
        """<c r="&#66;1"><v>1</v></c>""",
        """<c r="@1"> <v>1</v> </c>""",
        """<c r="@1"><v><![CDATA[<1>]]></v></c>""",
        """<c r="@1"><!-- </row> --><v>1</v></c>""",
        """<c r="@1"><v>1</v><f>1</f></c>""",
        """<c r="@1" t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r></is></c>""",
        """<c r="@1" t="inlineStr"><is><t>a</t><rPh><t>b</t></rPh></is></c>""",
        "<c r=\"@1\" t=\"str\"><v>a\r\nb</v></c>",
        $"""<c r="@1" t="str"><v>{new string('x', 200_000)}</v></c>""",
    ];

    [Fact]
    public void It_gives_what_the_XML_reader_gives_up_to_the_first_unusual_row() =>
        Seeded.ForAll(Gen.Choose(0, 1 << 30), 150, seed =>
        {
            var random = new SeededRandom((ulong)seed);
            // Some sheets are longer than the reader's block.
            var count = random.Below(10) == 0 ? 3000 : random.Below(8);
            var unusualAt = random.Below(2) == 0 ? random.Below(count + 1) : count;
            string Cell(string[] cells, int column) =>
                cells[random.Below(cells.Length)].Replace("@", Table.Letter(2 * column));
            string Row(int index)
            {
                var cells = string.Concat(
                    Enumerable.Range(0, random.Below(5)).Select(column => Cell(PlainCells, column))
                );
                cells += index == unusualAt ? Cell(UnusualCells, 9) : "";
                var opening = random.Below(2) == 0 ? "<row" : $"<row spans=\"1:>4\" r=\"{(3 * index) + 1}\"";
                return cells.Length == 0 ? $"{opening}/>" : $"{opening}>{cells}</row>";
            }

            var sheet =
                $"<worksheet><sheetData>{string.Concat(Enumerable.Range(0, count).Select(Row))}</sheetData></worksheet>";
            HashSet<int> unneeded = [2 * random.Below(6)];
            var plain = new PlainRows(new StringReader(sheet), unneeded);
            using var xml = XmlReader.Create(new StringReader(sheet));
            Assert.Equal(XlsxRows.Read(xml, unneeded).Select(Show).Take(unusualAt), plain.Read().Select(Show).ToList());
            Assert.Equal(unusualAt == count, plain.IsFinished);
        });

    private static string Show((int Number, List<XlsxCell> Cells) row) =>
        $"{row.Number}: {string.Join(' ', row.Cells.Select(cell => (cell, cell.Text is null)))}";
}
