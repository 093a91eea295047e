using System.Text;
using System.Text.Json.Nodes;
using Constrained.Formats;

namespace Constrained.Experiments;

/// <summary>What fixes a simulation, as shard files hold it: the experiment file's content, and the title that its name may have given.</summary>
internal sealed record SimulateRun(string Title, JsonNode Experiment)
{
    /// <summary>For a file that has been read without errors.</summary>
    public static SimulateRun Of(string path, Experiment experiment)
    {
        using var stream = InputFile.OpenJson(path);
        return new(experiment.Title, JsonNode.Parse(stream)!);
    }

    public Experiment ToExperiment() =>
        ExperimentFile.Read(
            new MemoryStream(Encoding.UTF8.GetBytes(Experiment.ToJsonString())),
            "the shards' experiment",
            Title
        );
}
