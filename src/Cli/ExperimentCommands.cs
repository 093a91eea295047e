namespace Constrained.Cli;

internal static class ExperimentCommands
{
    public static CliCommand[] All => [new CompareCommand(), new GenerateCommand(), new SimulateCommand()];
}
