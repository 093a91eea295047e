namespace Constrained.Cli;

internal static class ClaimCommands
{
    public static CliCommand[] All => [new VerifyCommand(), new TheoremsCommand(), new ProveCommand()];
}
