using System.CommandLine;
using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class TheoremsCommand : CliCommand
{
    private const Properties Roth = Properties.Fair | Properties.Nonwasteful | Vocabulary.OfMechanismsOnly;

    private readonly Option<(int Students, int Schools)?> size = CommonOptions.Size(
        "Test the guarantees up to this size. Default: 3x3. Expected failures are sought at least that far."
    );
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit(
        "Stop after this long, leaving the rest unknown."
    );

    public TheoremsCommand()
        : base(
            "theorems",
            "Test by search all that the mechanisms declare, and the known impossibilities.",
            "theorems",
            "theorems --size 2x3 --json"
        )
    {
        Add(size);
        Add(timeLimit);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var (students, schools) = context.Get(size) ?? (Theorems.UsualSize, Theorems.UsualSize);
        using var deadline = context.Deadline(timeLimit);
        var (theorems, rows) = (Theorems.All(students, schools).ToList(), new List<TheoremRow>());
        foreach (
            var (theorem, verdict) in Theorems.Test(theorems, search =>
                search.RunAll(
                    new TimeLeft(
                        context.Terminal,
                        $"{Name}: claim {rows.Count + 1} of {theorems.Count}, {search.Claim.Mechanism?.ToString() ?? "existence"}"
                    ),
                    deadline.Token
                )
            )
        )
        {
            rows.Add(TheoremRow.Of(theorem, verdict));
        }
        rows.Add(AnyMechanism(2, ClaimStatus.Holds, deadline.Token));
        rows.Add(AnyMechanism(3, ClaimStatus.Refuted, deadline.Token));

        var report = new TheoremsReport($"{students}x{schools}", rows);
        context.Print(report);
        return report.Unexpected > 0 ? ExitCode.No
            : report.Unknown > 0 ? ExitCode.Undecided
            : ExitCode.Yes;
    }

    // Roth (1982), with complete lists and one seat a school.
    private static TheoremRow AnyMechanism(int side, ClaimStatus expected, CancellationToken cancellation)
    {
        var space = new ProfileSpace(Roth, (side, side));
        return TheoremRow.Of(space, new Prover(space, null, cancellation).Prove(), expected);
    }
}
