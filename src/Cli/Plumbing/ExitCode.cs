namespace Constrained.Cli;

/// <summary>Scripts rely on these numbers.</summary>
internal enum ExitCode
{
    Yes = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3,
    InternalError = 70,
}
