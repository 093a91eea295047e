using System.CommandLine;

namespace Constrained.Cli;

internal sealed class DefinitionsCommand : CliCommand
{
    private readonly Argument<string?> name = new("NAME")
    {
        Description = "Print this one, with the helpers that it calls.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly DefinitionsOption files;

    public DefinitionsCommand()
        : base(
            "definitions",
            "List the properties, measures, axioms and statements, or print one. It checks the files that it is given.",
            "definitions",
            "definitions no-vacant-school",
            "definitions --definitions examples/definitions/sampler.py"
        )
    {
        Add(name);
        files = new DefinitionsOption(this);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var definitions = files.Load(context).Definitions;
        context.Print(
            context.Get(name) is { } named
                ? new DefinitionReport(DefinitionRow.Named(named, definitions), definitions)
                : new DefinitionListReport(DefinitionRow.All(definitions))
        );
        return ExitCode.Yes;
    }
}
