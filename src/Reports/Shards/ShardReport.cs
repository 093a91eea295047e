using System.Text.Json;
using Constrained.Experiments;
using Constrained.Markets;

namespace Constrained.Reports;

/// <summary>What a run of one shard prints.</summary>
internal sealed class ShardReport(ShardJob job, ShardStatus status) : IReport
{
    public void WriteText(Terminal terminal)
    {
        terminal.Line(
            status switch
            {
                ShardStatus.Finished => $"Shard {job.Name} is finished: {job.Path}",
                ShardStatus.Skipped => $"Shard {job.Name} was finished before: {job.Path}",
                ShardStatus.Unsaved => $"Shard {job.Name} is finished but not saved. {job.Path} should hold this line:",
                _ => $"Shard {job.Name} was stopped, and nothing was saved.",
            }
        );
        if (status == ShardStatus.Unsaved)
            terminal.Line(job.Content!);
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("status", Vocabulary.Name(status));
        json.WriteString("shard", job.Name);
        json.WriteString("file", status is ShardStatus.Finished or ShardStatus.Skipped ? job.Path : null);
        if (status == ShardStatus.Unsaved)
            json.WriteString("content", job.Content);
    }
}
