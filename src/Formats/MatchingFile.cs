using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Loads and saves matchings.</summary>
public static class MatchingFile
{
    /// <summary>Reads a matching of <paramref name="market"/> from JSON, the output of a command, or a .csv, .tsv or .xlsx table.</summary>
    /// <exception cref="InputException">It cannot be read or does not fit the market.</exception>
    public static Matching Load(string path, Market market, ReadOptions? options = null)
    {
        if (TableFiles.IsTable(path))
            return MatchingTable.Read(path, market, options ?? new());
        using var stream = InputFile.OpenJson(path, options?.Encoding);
        return MatchingJson.Read(stream, path, market);
    }

    /// <summary>Writes a matching as JSON, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(Matching matching, string path)
    {
        if (TableFiles.IsTable(path))
            throw new InputException($"{path}: a matching is saved as JSON, and this name says that it is a table.");
        AtomicFile.Write(path, stream =>
            JsonText.WriteObject(stream, json => MatchingJson.WriteMember(json, matching))
        );
    }
}
