using System.CommandLine;

namespace Constrained.Cli;

/// <summary>A command with examples for its help and the --json switch.</summary>
internal abstract class CliCommand : Command
{
    /// <param name="name">As typed.</param>
    /// <param name="description">One sentence.</param>
    /// <param name="examples">Command lines without the leading "constrained".</param>
    protected CliCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        Add(JsonOption);
        // Program runs the command itself; the parser only needs to see that it is runnable.
        SetAction(_ => { });
    }

    public Option<bool> JsonOption { get; } =
        new("--json") { Description = "Print one JSON document instead of text." };

    public IReadOnlyList<string> Examples { get; }

    /// <summary>Lines that help prints after the options.</summary>
    public virtual IEnumerable<string> Notes => [];

    public abstract ExitCode Execute(CommandContext context);

    protected void AddAll(params ReadOnlySpan<Option> options)
    {
        foreach (var option in options)
            Add(option);
    }
}
