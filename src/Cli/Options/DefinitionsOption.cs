using System.CommandLine;
using Constrained.Definitions;
using Constrained.Verification;

namespace Constrained.Cli;

/// <summary>--definitions: the user's own properties, measures, axioms and statements.</summary>
internal sealed class DefinitionsOption
{
    private readonly Option<string[]> files = new("--definitions")
    {
        Description =
            "A file of your own definitions, whose names then work like the built-in ones. It may be repeated.",
        HelpName = "FILE",
    };

    public DefinitionsOption(CliCommand command) => command.Add(files);

    public string[] Paths(CommandContext context) => context.Get(files) ?? [];

    /// <summary>Reads and checks the files, and records them as inputs.</summary>
    public Catalog Load(CommandContext context) =>
        Paths(context) is [_, ..] paths
            ? Catalog.Of(DefinitionSet.Load([.. paths.Select(context.Input)]))
            : Catalog.Standard;

    /// <summary>The words that give another command the same files.</summary>
    public IEnumerable<string> Arguments(CommandContext context) =>
        Paths(context).SelectMany(path => new[] { files.Name, path });
}
