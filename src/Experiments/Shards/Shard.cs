using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Experiments;

/// <summary>The finished work of one shard, and its file.</summary>
/// <param name="Command">"verify" or "simulate".</param>
/// <param name="Run">All that fixes the whole run, so that merge needs nothing else.</param>
/// <param name="Index">From 0.</param>
/// <param name="Count">How many shards share the run.</param>
/// <param name="Result">What this one found.</param>
internal sealed record Shard(string Command, JsonNode Run, int Index, int Count, JsonNode Result)
{
    public const string Pattern = "shard-*-of-*.json";
    public const string PartOption = "--shard";
    public const string FolderOption = "--shard-dir";

    public const int FirstFormat = 1;

    private const int NewestFormat = 2;
    private const string FormatKey = "format";
    private const string ChecksumKey = "checksum";

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    /// <summary>Raised for a run that an older version would misread.</summary>
    [JsonIgnore]
    public int Format { get; init; } = FirstFormat;

    /// <summary>Equal for the shards of one run, and for no others.</summary>
    [JsonIgnore]
    public string Identity => $"{Command} {Format} {Count} {Run.ToJsonString()}";

    public static string FileName(int index, int count) => $"shard-{index}-of-{count}.json";

    public static JsonNode Pack<T>(T value) => JsonSerializer.SerializeToNode(value, Options)!;

    /// <exception cref="JsonException">It has another shape.</exception>
    public static T Unpack<T>(JsonNode node) => node.Deserialize<T>(Options) ?? throw new JsonException();

    /// <summary>The shard in the file, or null if the file is damaged or misnamed.</summary>
    /// <exception cref="InputException">Its format is newer than this version.</exception>
    public static Shard? Load(string path)
    {
        using var stream = InputFile.Open(path);
        try
        {
            if (JsonNode.Parse(stream) is not JsonObject content)
                return null;
            var format = (int?)content[FormatKey] ?? 0;
            if (format > NewestFormat)
            {
                throw new InputException(
                    $"{path}: this shard has format {format}, and this version reads up to format {NewestFormat}. A newer version of Constrained is needed."
                );
            }

            content.Remove(ChecksumKey, out var checksum);
            if (format < FirstFormat || (string?)checksum != Checksum(content))
                return null;
            var shard = Unpack<Shard>(content) with { Format = format };
            var wellNamed =
                (uint)shard.Index < shard.Count && FileName(shard.Index, shard.Count) == Path.GetFileName(path);
            return wellNamed ? shard : null;
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>What its file holds: one line.</summary>
    public string ToText()
    {
        var content = Pack(this).AsObject();
        content.Insert(0, FormatKey, Format);
        content[ChecksumKey] = Checksum(content);
        return content.ToJsonString();
    }

    private static string Checksum(JsonObject content) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(content.ToJsonString())));
}
