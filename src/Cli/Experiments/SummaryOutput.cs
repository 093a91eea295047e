using System.CommandLine;
using Constrained.Experiments;
using Constrained.Formats;

namespace Constrained.Cli;

/// <summary>The options that say where a simulation's results go, and the writing of them.</summary>
internal sealed class SummaryOutput
{
    public SummaryOutput(Command command, string fileDescription)
    {
        command.Add(File = CommonOptions.File("--output", fileDescription));
        command.Add(Html);
    }

    public Option<string?> File { get; }

    public Option<string?> Html { get; } = CommonOptions.Html();

    /// <summary>Checks the paths before the work starts, and returns what reports a summary and gives the exit code.</summary>
    public Func<Summary, ExitCode> Prepare(CommandContext context)
    {
        var csvPath = context.Output(File);
        var htmlPath = context.Output(Html);
        return summary =>
        {
            context.Save(() =>
            {
                if (csvPath is not null)
                    AtomicFile.Write(csvPath, stream => SummaryData.WriteCsv(stream, summary));
                if (htmlPath is not null)
                    SummaryPage.Save(summary, htmlPath);
            });
            if (context.Json)
                context.Terminal.Json(json => SummaryData.WriteJson(json, summary));
            else
                SummaryText.Write(context.Terminal, summary);
            return summary is { Complete: true, Undecided: 0 } ? ExitCode.Yes : ExitCode.Undecided;
        };
    }
}
