using System.Text;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Loads and saves markets.</summary>
public static class MarketFile
{
    /// <summary>Reads a market file.</summary>
    /// <exception cref="InputException">It cannot be read or is not well formed; the exception lists every problem.</exception>
    public static Market Load(string path)
    {
        using var stream = InputFile.OpenJson(path);
        return MarketJsonReader.Read(stream, path);
    }

    /// <summary>Reads a market from JSON text.</summary>
    /// <exception cref="InputException">It is not well formed; the exception lists every problem.</exception>
    public static Market Parse(string json) => MarketJsonReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), "the market");

    /// <summary>Writes a market file, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(Market market, string path) => AtomicFile.Write(path, stream => MarketJsonWriter.Write(market, stream));

    /// <summary>The market as JSON text.</summary>
    public static string ToJson(Market market)
    {
        using var stream = new MemoryStream();
        MarketJsonWriter.Write(market, stream);
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }
}
