using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class VerifyCommand : CliCommand
{
    private const int UsualPatience = 30;

    private readonly Option<Mechanism> mechanism = CommonOptions.Parsed("--mechanism", "NAME", "Test a built-in mechanism.", Mechanism.Named);
    private readonly Option<string?> command = new("--command") { Description = "Test your own program, which reads a market a line and answers a matching a line.", HelpName = "CMD" };
    private readonly Option<bool> exists = new("--exists") { Description = "Test that every market has a matching with the properties." };
    private readonly Option<Properties> require = CommonOptions.Require("The properties claimed");
    private readonly Option<ClaimConstraints> constraints = CommonOptions.Choice<ClaimConstraints>("--constraints", "The quotas to vary. Default: plain.");
    private readonly Option<(int Students, int Schools)?> size = CommonOptions.Size("The most students and schools. Default: 3x3.");
    private readonly Option<ClaimLists> lists = CommonOptions.Choice<ClaimLists>("--lists", "With partial, lists and lies may also be short. Default: complete.");
    private readonly Option<int?> samples = CommonOptions.Count("--samples", "Try this many random markets of the full size, and shrink a failure.");
    private readonly Option<long> seed = CommonOptions.Seed("The seed of the samples.");
    private readonly Option<string?> output = CommonOptions.File("--output", "Save the counterexample as a market file.");
    private readonly Option<bool> latex = new("--latex") { Description = "Print the counterexample as LaTeX tables." };
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit("Stop after this long and answer unknown.");
    private readonly Option<TimeSpan?> patience = CommonOptions.Seconds("--answer-time-limit", $"How long your program may take over one market. Default: {UsualPatience}.");

    public VerifyCommand()
        : base(
            "verify",
            "Test a claim in every small market, or find the smallest that refutes it.",
            "verify --mechanism fda --require strongly-nonwasteful --constraints regional --size 3x3",
            "verify --exists --require fair,nonwasteful --constraints minimum --size 3x3 --output smallest.json",
            "verify --mechanism esda --require fair,strategyproof --constraints minimum --size 12x5 --samples 1000",
            "verify --command \"python3 examples/mechanisms/boston.py\" --require strategyproof --size 3x2")
    {
        foreach (var option in new Option[] { mechanism, command, exists, require, constraints, size, lists, samples, seed, output, latex, timeLimit, patience })
            Add(option);
    }

    public override ExitCode Execute(CommandContext context)
    {
        ThrowIfMisused(context);
        var (students, schools) = context.Get(size) ?? (3, 3);
        var scope = new ClaimScope(students, schools, context.Get(constraints), context.Get(lists)) { Samples = context.Get(samples), Seed = context.Get(seed) };
        var path = context.Output(output);
        using var deadline = Deadline.Start(context, timeLimit);
        using var program = context.Get(command) is { } line ? new ExternalMechanism(line, context.Get(patience) ?? TimeSpan.FromSeconds(UsualPatience), deadline.Token) : null;
        var claim = context.Get(exists) ? Existence(context.Get(require)) : Claim.That(program ?? (IMechanism)context.Get(mechanism)!, context.Get(require));
        var search = context.Has(timeLimit) ? ClaimSearch.For(claim, scope) : ClaimSearch.ForOneMachine(claim, scope);
        if (program is not null)
            search.Workers = 1;
        try
        {
            var report = new VerdictReport(claim, scope, search.RunAll(new TimeLeft(context.Terminal, Name), deadline.Token));
            Save(report.Verdict.Counterexample?.Market, path, context.Terminal);
            report.Write(context.Terminal, context.Json, context.Get(latex));
            return report.ExitCode;
        }
        catch (MechanismException failure)
        {
            var lines = failure.Message.Split('\n');
            context.Terminal.Error(lines[0]);
            foreach (var note in (string[])[.. lines[1..], "The market was:", .. MarketFile.ToJson(failure.Market).TrimEnd().Split('\n')])
                context.Terminal.Note(note);
            Save(failure.Market, path, context.Terminal);
            return ExitCode.BadInput;
        }
    }

    private static Claim Existence(Properties required)
    {
        var claim = Claim.Exists(required);
        // The solver does not take these two.
        if ((required & (Properties.MasterListFair | Properties.ParetoEfficient)) != 0)
            return claim;
        return claim.With((market, cancellation) => MatchingSolver.Solve(market, new() { Require = required, Workers = 1 }, null, cancellation).Status switch
        {
            SolveStatus.Unknown => throw new OperationCanceledException(cancellation),
            var status => status != SolveStatus.Impossible,
        });
    }

    private static void Save(Market? market, string? path, Terminal terminal)
    {
        if (market is null || path is null)
            return;
        MarketFile.Save(market, path);
        terminal.Note($"Saved the market as {path}.");
    }

    private void ThrowIfMisused(CommandContext context)
    {
        if (new[] { context.Has(mechanism), context.Has(command), context.Get(exists) }.Count(given => given) != 1)
            throw new InputException("say what to test with exactly one of --mechanism NAME, --command CMD and --exists.");
        if (context.Has(command) && string.IsNullOrWhiteSpace(context.Get(command)))
            throw new InputException("--command is empty.");
        if (context.Has(seed) && !context.Has(samples))
            throw new InputException("--seed chooses the samples, so it needs --samples N.");
        if (context.Has(patience) && !context.Has(command))
            throw new InputException("--answer-time-limit is for a program, so it needs --command CMD.");
    }
}
