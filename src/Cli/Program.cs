using System.Globalization;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>Parses the command line, runs the command, and turns every failure into a message and an exit code.</summary>
internal static class Program
{
    public static int Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        using var encoding = new ConsoleEncoding();
        using var output = Console.OpenStandardOutput();
        using var error = Console.OpenStandardError();
        return Run(args, output, error);
    }

    public static int Run(string[] args, Stream output, Stream error)
    {
        using var terminal = new Terminal(output, error);
        ExitCode code;
        try
        {
            code = Dispatch(args, terminal);
        }
        catch (Exception failure)
        {
            code = Explain(failure, terminal);
        }
        terminal.Flush();
        if (terminal.OutputFailure is not { } reason)
            return (int)code;
        terminal.Error($"standard output cannot be written. {reason}");
        return (int)(code == ExitCode.InternalError ? code : ExitCode.BadInput);
    }

    private static ExitCode Dispatch(string[] args, Terminal terminal)
    {
        var parsed = Usage.Parse(args.Length == 0 ? ["--help"] : args);
        if (parsed.Action is { ClearsParseErrors: true })
        {
            Help.Write(parsed, terminal);
            return ExitCode.Yes;
        }
        Usage.ThrowIfWrong(parsed);
        using var context = new CommandContext(parsed, terminal);
        return context.Execute();
    }

    private static ExitCode Explain(Exception failure, Terminal terminal)
    {
        switch (failure)
        {
            // Parallel work wraps what went wrong in it.
            case AggregateException { InnerException: { } first }:
                return Explain(first, terminal);
            case InputException bad:
                terminal.Errors(bad.Problems);
                return ExitCode.BadInput;
            case SolverUnavailableException:
                terminal.Error(failure.Message);
                return ExitCode.InternalError;
            case FileNotFoundException { FileName: { } library }
                when library.Contains(", Version=", StringComparison.Ordinal):
                terminal.Error($"the library {library.Split(',')[0]} is missing; reinstalling restores it.");
                return ExitCode.InternalError;
            case OutOfMemoryException:
                terminal.Error("there is not enough memory for this input.");
                return ExitCode.BadInput;
            case IOException or UnauthorizedAccessException:
                terminal.Error(failure.Message);
                return ExitCode.BadInput;
            default:
                ReportBug(failure, terminal);
                return ExitCode.InternalError;
        }
    }

    private static void ReportBug(Exception bug, Terminal terminal)
    {
        terminal.Note("internal error: this is a bug in Constrained, and no answer of this run should be trusted.");
        var message =
            bug is InconsistencyException
                ? bug.Message
                : $"{bug.GetType().Name} in {bug.TargetSite?.DeclaringType?.Name}: {bug.Message}";
        foreach (var line in message.Split('\n'))
            terminal.Note(line);
    }
}
