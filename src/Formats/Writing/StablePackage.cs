using System.IO.Compression;
using System.Xml.Linq;

namespace Constrained.Formats;

/// <summary>Repacks a workbook without the clock times and random ids that the library puts in, so that equal tables give equal bytes.</summary>
internal static class StablePackage
{
    private const string PackageRelationships = "_rels/.rels",
        CoreProperties = ".psmdcp";
    private static readonly DateTimeOffset FixedTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Copy(Stream workbook, Stream target)
    {
        using var source = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        using var copy = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        foreach (
            var part in source.Entries.Where(part => !part.Name.EndsWith(CoreProperties, StringComparison.Ordinal))
        )
        {
            var entry = copy.CreateEntry(part.FullName);
            entry.LastWriteTime = FixedTime;
            using Stream from = part.Open(),
                to = entry.Open();
            if (part.FullName == PackageRelationships)
                Renumbered(XDocument.Load(from)).Save(to, SaveOptions.DisableFormatting);
            else
                from.CopyTo(to);
        }
    }

    // Nothing refers to the package's own relationships by id.
    private static XDocument Renumbered(XDocument relationships)
    {
        relationships
            .Root!.Elements()
            .Where(link =>
                ((string?)link.Attribute("Target"))?.EndsWith(CoreProperties, StringComparison.Ordinal) == true
            )
            .Remove();
        foreach (var (index, link) in relationships.Root.Elements().Index())
            link.SetAttributeValue("Id", $"rId{index + 1}");
        return relationships;
    }
}
