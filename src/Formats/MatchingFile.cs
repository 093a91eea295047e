using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Loads and saves matchings.</summary>
public static class MatchingFile
{
    /// <summary>Reads a matching of <paramref name="market"/>, or the output of a command that holds one.</summary>
    /// <exception cref="InputException">It cannot be read or does not fit the market.</exception>
    public static Matching Load(string path, Market market)
    {
        using var stream = InputFile.OpenJson(path);
        return MatchingJson.Read(stream, path, market);
    }

    /// <summary>Writes a matching, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(Matching matching, string path) =>
        AtomicFile.Write(path, stream => JsonText.WriteObject(stream, json => MatchingJson.WriteMember(json, matching)));
}
