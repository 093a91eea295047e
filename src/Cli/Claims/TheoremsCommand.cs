using System.CommandLine;
using Constrained.Experiments;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class TheoremsCommand : CliCommand
{
    private readonly Option<(int Students, int Schools)?> size = CommonOptions.Size(
        "Test the guarantees up to this size. Default: 3x3. Expected failures are sought at least that far."
    );
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit(
        "Stop after this long, leaving the rest unknown."
    );

    public TheoremsCommand()
        : base(
            "theorems",
            "Test by search all that the mechanisms declare, and published results.",
            "theorems",
            "theorems --size 2x3 --json"
        )
    {
        Add(size);
        Add(timeLimit);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var (students, schools) = context.Get(size) ?? (Theorem.UsualSize, Theorem.UsualSize);
        using var deadline = context.Deadline(timeLimit);
        var theorems = Theorems.All(students, schools);
        var rows = new List<TheoremRow>();
        ClaimVerdict Run(ClaimSearch search)
        {
            var task = $"{Name}: claim {rows.Count + 1} of {theorems.Count}";
            return search.RunAll(new TimeLeft(context.Terminal, task), deadline.Token);
        }

        foreach (var (theorem, verdict) in Theorems.Test(theorems, Run, deadline.Token))
            rows.Add(TheoremRow.Of(theorem, verdict));
        foreach (var theorem in Impossibility.All)
            rows.Add(TheoremRow.Of(theorem, theorem.Decide(deadline.Token)));

        var report = new TheoremsReport($"{students}x{schools}", rows);
        context.Print(report);
        return report.Unexpected > 0 ? ExitCode.No
            : report.Unknown > 0 ? ExitCode.Undecided
            : ExitCode.Yes;
    }
}
