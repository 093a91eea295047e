namespace Constrained.Cli;

internal static class TableCommands
{
    public static CliCommand[] All => [];
}
