using System.Text;
using System.Text.Json;

namespace Constrained.Reports;

/// <summary>What slurm prints: the script, or how to submit it if it was saved.</summary>
internal sealed class SlurmReport(string script, string? path) : IReport
{
    public void WriteText(Terminal terminal)
    {
        if (path is null)
            terminal.Raw.Write(Encoding.UTF8.GetBytes(script));
        else
            terminal.Line($"Wrote {path}. Submit the jobs with: {Shell.Command("sh", path)}");
    }

    public void WriteJson(Utf8JsonWriter json) => json.WriteString("script", script);
}
