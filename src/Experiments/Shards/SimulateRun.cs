using System.Text;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Constrained.Definitions;
using Constrained.Formats;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>What fixes a simulation, as shard files hold it: the experiment file's content, and the title that its name may have given.</summary>
internal sealed record SimulateRun(string Title, JsonNode Experiment)
{
    private const int FormatWithDefinitions = 2;

    /// <summary>The user's files, if there are any. Folders are left out, so that shards run from different places agree.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<SourceFile>? Definitions { get; init; }

    [JsonIgnore]
    public int Format => Definitions is null ? Shard.FirstFormat : FormatWithDefinitions;

    /// <summary>For a file that has been read without errors.</summary>
    public static SimulateRun Of(string path, Experiment experiment)
    {
        using var stream = InputFile.OpenJson(path);
        var files = experiment
            .DefinitionFiles.Select(file => file with { Name = Path.GetFileName(file.Name) })
            .ToList();
        return new(experiment.Title, JsonNode.Parse(stream)!) { Definitions = files.Count > 0 ? files : null };
    }

    public Experiment ToExperiment() =>
        ExperimentFile.FromShards(
            new MemoryStream(Encoding.UTF8.GetBytes(Experiment.ToJsonString())),
            Title,
            Catalog.Of(DefinitionSet.Of(Definitions ?? []))
        );
}
