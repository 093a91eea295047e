using System.CommandLine;

namespace Constrained.Cli;

/// <summary>The commands, in the order in which help lists them.</summary>
internal static class CommandList
{
    public static RootCommand Create(string[] args)
    {
        var root = new RootCommand("Two-sided matching under regional caps and minimum quotas.");
        CliCommand[] commands = [new RunCommand(), new CheckCommand(), new SolveCommand(), new CheckCertificateCommand(), .. TableCommands.All, .. ClaimCommands.All, .. ExperimentCommands.All, new ExamplesCommand()];
        foreach (var command in commands)
            root.Add(command);
        return root;
    }
}
