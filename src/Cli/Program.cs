using System.Globalization;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>Parses the command line, runs the command, and turns every failure into a message and an exit code.</summary>
internal static class Program
{
    public static int Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        using var output = Console.OpenStandardOutput();
        using var error = Console.OpenStandardError();
        return Run(args, output, error);
    }

    public static int Run(string[] args, Stream output, Stream error)
    {
        using var terminal = new Terminal(output, error);
        try
        {
            return (int)Dispatch(args, terminal);
        }
        catch (InputException bad)
        {
            foreach (var problem in bad.Problems)
                terminal.Error(problem);
            return (int)ExitCode.BadInput;
        }
        catch (Exception missing)
            when (missing is SolverUnavailableException
                || (missing as FileNotFoundException)?.FileName?.Contains(", Version=", StringComparison.Ordinal)
                    == true
            )
        {
            terminal.Error(
                missing is FileNotFoundException part
                    ? $"the library {part.FileName!.Split(',')[0]} is missing; reinstalling restores it."
                    : missing.Message
            );
            return (int)ExitCode.InternalError;
        }
        catch (OutOfMemoryException)
        {
            terminal.Error("there is not enough memory for this input.");
            return (int)ExitCode.BadInput;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            terminal.Error(failure.Message);
            return (int)ExitCode.BadInput;
        }
        catch (Exception bug)
        {
            terminal.Note("internal error: this is a bug in Constrained, and no answer of this run should be trusted.");
            foreach (
                var line in (
                    bug is InconsistencyException
                        ? bug.Message
                        : $"{bug.GetType().Name} in {bug.TargetSite?.DeclaringType?.Name}: {bug.Message}"
                ).Split('\n')
            )
            {
                terminal.Note(line);
            }

            return (int)ExitCode.InternalError;
        }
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
        return ((CliCommand)parsed.CommandResult.Command).Execute(context);
    }
}
