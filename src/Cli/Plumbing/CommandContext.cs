using System.CommandLine;
using System.Diagnostics;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

/// <summary>One run of a command: its options, its terminal, the files it reads and writes, its limits and its signals.</summary>
internal sealed class CommandContext(ParseResult parsed, Terminal terminal) : IDisposable
{
    private readonly CommandFiles files = new();
    private readonly Signals signals = new();
    private bool saveFailed;

    public Terminal Terminal => terminal;

    public ParseResult Parsed => parsed;

    /// <summary>Runs from the start of the command, as every time limit does.</summary>
    public Stopwatch Clock { get; } = Stopwatch.StartNew();

    public bool Json => Get(Command.JsonOption);

    private CliCommand Command => (CliCommand)parsed.CommandResult.Command;

    /// <summary>Runs the command, and says which of its outputs still hold an older answer.</summary>
    public ExitCode Execute()
    {
        var code = Command.Execute(this);
        foreach (var path in files.LeftAsTheyWere)
            terminal.Warning($"{path} was not written. What it holds is older, and is not the answer of this run.");
        return saveFailed ? ExitCode.BadInput : code;
    }

    /// <summary>Throws what every shard of another command line would, and takes its inputs for this command's own.</summary>
    public void Validate(ParseResult work)
    {
        using var inner = new CommandContext(work, terminal);
        ((IShardable)inner.Command).Validate(inner);
        foreach (var input in inner.files.Inputs)
            Input(input);
    }

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    /// <summary>What <paramref name="read"/> makes of the option's text, or the fallback. Its errors name the option.</summary>
    public T Get<T>(Option<string?> option, Func<string, T> read, T fallback)
    {
        try
        {
            return Get(option) is { } text ? read(text) : fallback;
        }
        catch (InputException error)
        {
            throw new InputException([$"{option.Name}: {error.Problems[0]}", .. error.Problems.Skip(1)]);
        }
    }

    /// <summary>The properties that an option made by <see cref="CommonOptions.Properties"/> names.</summary>
    public Demands Require(Option<string?> option, Catalog catalog) =>
        Get<Demands>(option, catalog.Require, Vocabulary.DefaultRequired);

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
        files.AddInput(path);
        return path;
    }

    /// <summary>Checks that a file can be written. Call it after the inputs are read and before any long work.</summary>
    public string Output(string path)
    {
        files.AddOutput(path, ofThisRun: true);
        return path;
    }

    /// <summary>The checked path that the option gives, or null if it is absent.</summary>
    public string? Output(Option<string?> option) => Get(option) is { } path ? Output(path) : null;

    /// <summary>Checks a file that another run may write in this one's place, earlier or later.</summary>
    public void SharedOutput(string path) => files.AddOutput(path, ofThisRun: false);

    /// <summary>Checks a folder that files will be written to, and that need not exist yet.</summary>
    public string OutputFolder(string path)
    {
        files.AddFolder(path);
        return path;
    }

    /// <summary>
    /// Writes files together or not at all. A failure is reported and sets the exit code, but the command goes on, so
    /// that it still prints its answer.
    /// </summary>
    /// <returns>Whether they were written.</returns>
    public bool Save(Action writes)
    {
        var isOutermost = !AtomicFile.IsTogether;
        try
        {
            AtomicFile.Together(writes);
            return true;
        }
        // Within another Save the failure is the outer one's, which must not put half of its files in place.
        catch (InputException failure) when (isOutermost)
        {
            terminal.Errors(failure.Problems);
            saveFailed = true;
            return false;
        }
    }

    /// <summary>From now on Ctrl-C, SIGTERM or SIGHUP cancels this token instead of ending the process.</summary>
    public CancellationToken Interruptible() => signals.StopWork();

    /// <summary>Cancelled by a signal, or when the option's time limit has passed since the command started.</summary>
    public CancellationTokenSource Deadline(Option<TimeSpan?> timeLimit) =>
        Markets.Deadline.After(Get(timeLimit) - Clock.Elapsed, Interruptible());

    /// <summary>In bytes: the option's, or a safe share of what the process may use.</summary>
    public long MemoryLimit(Option<long?> option) => Get(option) ?? ProcessMemory.DefaultLimit;

    public void Dispose()
    {
        signals.Dispose();
        files.Dispose();
    }
}
