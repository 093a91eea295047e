using System.CommandLine;
using System.Runtime.InteropServices;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>One run of a command: its options, its terminal, the files it reads and writes, and Ctrl-C.</summary>
internal sealed class CommandContext(ParseResult parsed, Terminal terminal) : IDisposable
{
    // Windows and macOS take a name in another letter case for the same file.
    private static readonly StringComparer SameFile = OperatingSystem.IsLinux()
        ? StringComparer.Ordinal
        : StringComparer.OrdinalIgnoreCase;

    private readonly HashSet<string> inputs = new(SameFile),
        outputs = new(SameFile);
    private readonly CancellationTokenSource interrupted = new();
    private PosixSignalRegistration? interruptHandler;

    public Terminal Terminal => terminal;

    public ParseResult Parsed => parsed;

    public bool Json => Get(((CliCommand)parsed.CommandResult.Command).JsonOption);

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    /// <summary>Whether the user typed the option.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Prints the command's answer as text, or as JSON under --json.</summary>
    public void Print(IReport report)
    {
        if (Json)
            terminal.Json(report.WriteJson);
        else
            report.WriteText(terminal);
    }

    /// <summary>Records a file as an input, so that nothing is written over it.</summary>
    public string Input(string path)
    {
        inputs.Add(AtomicFile.RealPath(path));
        return path;
    }

    /// <summary>Checks a file that will be written. Call it after the inputs are read and before any long work.</summary>
    public string Output(string path)
    {
        var real = AtomicFile.RealPath(path);
        if (inputs.Contains(real))
        {
            throw new InputException(
                $"{path}: this is an input of the command, and will not be overwritten. Choose another name."
            );
        }

        if (!outputs.Add(real))
            throw new InputException($"{path}: two outputs have this name.");
        if (Directory.Exists(real))
            throw new InputException($"{path}: this is a folder, and a file name is needed.");
        if (!Directory.Exists(Path.GetDirectoryName(real)))
            throw new InputException($"{path}: its folder does not exist.");
        return path;
    }

    /// <summary>The checked path that the option gives, or null if it is absent.</summary>
    public string? Output(Option<string?> option) => Get(option) is { } path ? Output(path) : null;

    /// <summary>From now on the first Ctrl-C cancels this token instead of ending the process. A second one ends it.</summary>
    public CancellationToken Interruptible()
    {
        interruptHandler ??= PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !interrupted.IsCancellationRequested;
            interrupted.Cancel();
        });
        return interrupted.Token;
    }

    /// <summary>Cancelled by Ctrl-C, or when the option's time limit has passed from now.</summary>
    public CancellationTokenSource Deadline(Option<TimeSpan?> timeLimit) =>
        Markets.Deadline.After(Get(timeLimit), Interruptible());

    public void Dispose()
    {
        interruptHandler?.Dispose();
        interrupted.Dispose();
    }
}
