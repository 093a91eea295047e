using System.CommandLine;

namespace Constrained.Cli;

/// <summary>The commands, in the order in which help lists them.</summary>
internal static class CommandList
{
    private static readonly (string Name, Func<CliCommand> Create)[] All =
    [
        ("run", () => new RunCommand()),
        ("check", () => new CheckCommand()),
        ("solve", () => new SolveCommand()),
        ("check-certificate", () => new CheckCertificateCommand()),
        ("definitions", () => new DefinitionsCommand()),
        ("compare", () => new CompareCommand()),
        ("explain", () => new ExplainCommand()),
        ("template", () => new TemplateCommand()),
        ("convert", () => new ConvertCommand()),
        ("verify", () => new VerifyCommand()),
        ("theorems", () => new TheoremsCommand()),
        ("prove", () => new ProveCommand()),
        ("generate", () => new GenerateCommand()),
        ("simulate", () => new SimulateCommand()),
        ("slurm", () => new SlurmCommand()),
        ("merge", () => new MergeCommand()),
        ("examples", () => new ExamplesCommand()),
    ];

    /// <summary>Setting up every command doubles the start-up time, so only the one named is, if one is.</summary>
    public static RootCommand Create(string[] args)
    {
        var root = new RootCommand("Two-sided matching under regional caps and minimum quotas.");
        var named = args.Length == 0 ? [] : Array.FindAll(All, command => command.Name == args[0]);
        foreach (var (_, create) in named.Length > 0 ? named : All)
            root.Add(create());
        return root;
    }
}
