using System.Text.Json;
using Constrained.Experiments;
using Constrained.Markets;

namespace Constrained.Reports;

/// <summary>What a run of one shard prints.</summary>
internal sealed class ShardReport(ShardJob job, ShardStatus status) : IReport
{
    public void WriteText(Terminal terminal) =>
        terminal.Line(
            status switch
            {
                ShardStatus.Finished => $"Shard {job.Name} is finished: {job.Path}",
                ShardStatus.Skipped => $"Shard {job.Name} was finished before: {job.Path}",
                _ => $"Shard {job.Name} was stopped, and nothing was saved.",
            }
        );

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("status", Vocabulary.Name(status));
        json.WriteString("shard", job.Name);
        json.WriteString("file", status == ShardStatus.Unknown ? null : job.Path);
    }
}
