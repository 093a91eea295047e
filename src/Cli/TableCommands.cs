namespace Constrained.Cli;

internal static class TableCommands
{
    public static CliCommand[] All => [new ExplainCommand(), new TemplateCommand(), new ConvertCommand()];
}
