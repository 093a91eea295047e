using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>
/// The parts of an .xlsx file that its sheets share. ExcelDataReader gives a formula without a value as an empty cell,
/// which would drop a quota unseen, and the Open XML SDK is a layer over XmlReader, which alone is too slow for
/// a large sheet. Namespaces are ignored, since Strict Open XML has others.
/// </summary>
internal sealed class XlsxPackage
{
    private const int BufferSize = 1 << 16;

    private static readonly XmlReaderSettings Settings = new() { CloseInput = true, IgnoreComments = true };

    private readonly string path;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly XElement book;
    private readonly List<Link> links;

    public XlsxPackage(Stream file, string path)
    {
        this.path = path;
        foreach (var entry in new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true).Entries)
            parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        var main = PartOfType(LinksOf(""), "officeDocument") ?? throw new InvalidDataException("It has no main part.");
        book = Load(main);
        links = LinksOf(main);
        AwaitsCalculation = IsSet("calcPr", "fullCalcOnLoad");
    }

    /// <summary>Whether the program that wrote it left the formulas for Excel to work out.</summary>
    public bool AwaitsCalculation { get; }

    public List<string> SharedStrings => field ??= ReadSharedStrings();

    /// <summary>By a cell's style.</summary>
    public NumberDisplay[] Displays => field ??= ReadDisplays();

    public List<Sheet> Sheets()
    {
        var sheets = new List<Sheet>();
        foreach (var sheet in Children(book, "sheets"))
        {
            var link = links.First(link => link.Id == Attribute(sheet, "id"));
            if (link.Type == "worksheet")
                sheets.Add(new XlsxSheet(this, link.Part, path, Attribute(sheet, "name") ?? ""));
        }
        return sheets;
    }

    // ZipArchive never yields more of an entry than the size it declares, so that size can be trusted.
    public bool IsTooLarge(string part) => parts[part].Length > Limits.WorkbookBytes;

    public Stream Open(string part) =>
        IsTooLarge(part)
            ? throw new InputException(
                $"{path}: unpacked, a part of this workbook is larger than the limit of {Words.Number(Limits.WorkbookBytes)} bytes. Save its tables as CSV files."
            )
            : parts[part].Open();

    public XmlReader OpenXml(string part) => XmlReader.Create(new BufferedStream(Open(part), BufferSize), Settings);

    private static string? PartOfType(List<Link> links, string type) => links.Find(link => link.Type == type)?.Part;

    private static IEnumerable<XElement> Named(XElement parent, string name) =>
        parent.Elements().Where(element => element.Name.LocalName == name);

    private static IEnumerable<XElement> Children(XElement root, string list) => Named(root, list).Elements();

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static int FormatId(XElement element) => (int?)element.Attribute("numFmtId") ?? 0;

    private bool IsSet(string element, string flag) =>
        Named(book, element).Any(found => Attribute(found, flag) is "1" or "true");

    private XElement Load(string part)
    {
        using var xml = OpenXml(part);
        return XElement.Load(xml);
    }

    private List<Link> LinksOf(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var source = new Uri($"part://package/{part}");
        return
        [
            .. Load($"{folder}_rels/{part[folder.Length..]}.rels")
                .Elements()
                .Where(link => Attribute(link, "TargetMode") != "External")
                .Select(link => new Link(
                    Attribute(link, "Id"),
                    Attribute(link, "Type")?.Split('/')[^1],
                    Uri.UnescapeDataString(new Uri(source, Attribute(link, "Target")).AbsolutePath[1..])
                )),
        ];
    }

    private List<string> ReadSharedStrings()
    {
        var strings = new List<string>();
        if (PartOfType(links, "sharedStrings") is not { } part)
            return strings;
        using var xml = OpenXml(part);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
                strings.Add(XlsxText.Read(xml));
        }
        return strings;
    }

    private NumberDisplay[] ReadDisplays()
    {
        if (PartOfType(links, "styles") is not { } part || !parts.ContainsKey(part))
            return [];
        var styles = Load(part);
        var codes = Children(styles, "numFmts").ToLookup(FormatId, format => Attribute(format, "formatCode"));
        var ids = Children(styles, "cellXfs").Select(FormatId).ToList();
        var from1904 = IsSet("workbookPr", "date1904");
        var displays = ids.Distinct()
            .ToDictionary(
                id => id,
                id => new NumberDisplay(codes[id].LastOrDefault() ?? NumberDisplay.BuiltIn(id), from1904)
            );
        return [.. ids.Select(id => displays[id])];
    }

    private sealed record Link(string? Id, string? Type, string Part);
}
