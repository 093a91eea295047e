using System.CommandLine;
using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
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
        var (theorems, rows) = (Theorems.All(students, schools).ToList(), new List<Row>());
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
            rows.Add(RowOf(theorem, verdict));
        }
        rows.Add(AnyMechanism(2, ClaimStatus.Holds, deadline.Token));
        rows.Add(AnyMechanism(3, ClaimStatus.Refuted, deadline.Token));

        var (unknown, wrong) = (
            rows.Count(row => row.Status == ClaimStatus.Unknown),
            rows.Count(row => row.IsUnexpected)
        );
        List<string> untested =
        [
            "short lists, ties, targets and schools without seats",
            .. Mechanism
                .All.Where(each => Theorems.Untested(each).Any())
                .Select(each => $"{each.Name} with {Words.List(Theorems.Untested(each), "or")}"),
        ];
        if (context.Json)
        {
            context.Terminal.Json(json =>
            {
                json.WriteString("size", $"{students}x{schools}");
                json.WriteObjects("claims", rows, row =>
                {
                    json.WriteString("expected", Vocabulary.Name(row.Expected));
                    row.WriteMembers(json);
                });
                json.WriteStrings("notCovered", untested);
            });
        }
        else
        {
            context.Terminal.Lines(
                rows.Aggregate(new TextTable("Of", "Property", "Constraints", "Expected", "Found"), (table, row) =>
                        table.Add([
                            .. row.Subject,
                            Vocabulary.Name(row.Expected),
                            row.Found + (row.IsUnexpected ? "  UNEXPECTED" : ""),
                        ])
                    )
                    .Lines()
            );
            context.Terminal.Paragraph([
                wrong + unknown == 0
                    ? $"All {rows.Count} claims came out as expected."
                    : $"Of {rows.Count} claims, {wrong} did not come out as expected and {unknown} were left unknown.",
                "Not covered, besides larger markets:",
                .. untested.Select(line => $"  {line}"),
            ]);
        }
        return wrong > 0 ? ExitCode.No
            : unknown > 0 ? ExitCode.Undecided
            : ExitCode.Yes;
    }

    private static Row RowOf(Theorem theorem, ClaimVerdict verdict)
    {
        var (claim, scope, expected) = theorem;
        var found =
            verdict.Counterexample is { } counterexample ? $"refuted at {VerdictReport.SizeOf(counterexample.Market)}"
            : verdict.Status == ClaimStatus.Holds
                ? $"holds up to {scope.Size} ({MarketCount.Number(verdict.MarketsCovered)} markets)"
            : "unknown";
        string[] subject =
        [
            claim.Mechanism?.ToString() ?? "some matching",
            string.Join(',', claim.Required.Names()),
            Vocabulary.Name(scope.Constraints),
        ];
        return new(subject, expected, verdict.Status, found, new VerdictReport(claim, scope, verdict).WriteJson);
    }

    // Roth (1982), with complete lists and one seat a school.
    private static Row AnyMechanism(int side, ClaimStatus expected, CancellationToken cancellation)
    {
        var space = new ProfileSpace(Roth, (side, side));
        var result = new Prover(space, null, cancellation).Prove();
        var (status, found) = result.Status switch
        {
            Possibility.Possible => (
                ClaimStatus.Holds,
                $"holds at {space.Size} ({Words.Count(space.Count, "profile")})"
            ),
            Possibility.Impossible => (ClaimStatus.Refuted, $"refuted at {space.Size}"),
            _ => (ClaimStatus.Unknown, "unknown"),
        };
        return new(
            ["some mechanism", "stable, both sides strategyproof", "one-to-one"],
            expected,
            status,
            found,
            json =>
            {
                json.WriteString("status", Vocabulary.Name(status));
                json.WriteString("claim", $"some mechanism is {Roth.InWords()}");
                json.WriteNull("mechanism");
                json.WriteStrings("require", Roth.Names());
                json.WriteString("constraints", "one-to-one");
                json.WriteString("size", space.Size);
            }
        );
    }

    private sealed record Row(
        string[] Subject,
        ClaimStatus Expected,
        ClaimStatus Status,
        string Found,
        Action<Utf8JsonWriter> WriteMembers
    )
    {
        public bool IsUnexpected => Status != ClaimStatus.Unknown && Status != Expected;
    }
}
