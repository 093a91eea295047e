using System.CommandLine;
using Constrained.Experiments;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class VerifyCommand : CliCommand, IShardable
{
    private readonly Option<Mechanism> mechanism = CommonOptions.Parsed(
        "--mechanism",
        "NAME",
        "Test a built-in mechanism.",
        Mechanism.Named
    );
    private readonly Option<string?> command = new(VerifyRun.ProgramOption)
    {
        Description = "Test your own program, which reads a market a line and answers a matching a line.",
        HelpName = "CMD",
    };
    private readonly Option<bool> exists = new("--exists")
    {
        Description = "Test that every market has a matching with the properties.",
    };
    private readonly Option<Properties> require = CommonOptions.Require("The properties claimed");
    private readonly Option<ClaimConstraints> constraints = CommonOptions.Choice<ClaimConstraints>(
        "--constraints",
        "The quotas to vary. Default: plain."
    );
    private readonly Option<(int Students, int Schools)?> size = CommonOptions.Size(
        "The most students and schools. Default: 3x3."
    );
    private readonly Option<ClaimLists> lists = CommonOptions.Choice<ClaimLists>(
        "--lists",
        "With partial, lists and lies may also be short. Default: complete."
    );
    private readonly Option<int?> samples = CommonOptions.Count(
        "--samples",
        "Try this many random markets of the full size, and shrink a failure."
    );
    private readonly Option<long> seed = CommonOptions.Seed("The seed of the samples.");
    private readonly Option<string?> output = CommonOptions.File(
        "--output",
        "Save the counterexample as a market file."
    );
    private readonly Option<bool> latex = VerdictOutput.LatexOption();
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit("Stop after this long and answer unknown.");
    private readonly Option<TimeSpan?> patience = CommonOptions.Seconds(
        "--answer-time-limit",
        $"How long your program may take over one market. Default: {VerifyRun.UsualPatience}."
    );
    private readonly ShardOptions sharding;

    public VerifyCommand()
        : base(
            "verify",
            "Test a claim in every small market, or find the smallest that refutes it.",
            "verify --mechanism fda --require strongly-nonwasteful --constraints regional --size 3x3",
            "verify --exists --require fair,nonwasteful --constraints minimum --size 3x3 --output smallest.json",
            "verify --mechanism esda --require fair,strategyproof --constraints minimum --size 12x5 --samples 1000",
            "verify --command \"python3 examples/mechanisms/boston.py\" --require strategyproof --size 3x2"
        )
    {
        foreach (
            var option in new Option[]
            {
                mechanism,
                command,
                exists,
                require,
                constraints,
                size,
                lists,
                samples,
                seed,
                output,
                latex,
                timeLimit,
                patience,
            }
        )
        {
            Add(option);
        }

        sharding = new ShardOptions(this);
    }

    public void Validate(CommandContext context)
    {
        var run = RunOf(context);
        using var program = run.StartProgram(null, CancellationToken.None);
        run.ToSearch(program);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var (run, sharded, path) = (RunOf(context), sharding.AreGiven(context), context.Output(output));
        using var deadline = context.Deadline(timeLimit);
        using var program = run.StartProgram(context.Get(patience), deadline.Token);
        var (search, progress) = (run.ToSearch(program), new TimeLeft(context.Terminal, Name));
        if (sharded)
        {
            return VerdictOutput.Guarded(context, null, () =>
                sharding.Run(context, run with { Units = search.Units }, (index, count) =>
                    search.Run(index, count, progress, deadline.Token) is var tally && tally.IsFinished(search.Units)
                        ? VerifyResult.Of(tally)
                        : null
                )
            );
        }
        if (!context.Has(timeLimit))
            search.ThrowIfTooLong();
        return VerdictOutput.Report(context, search, path, context.Get(latex), () =>
            search.RunAll(progress, deadline.Token)
        );
    }

    private VerifyRun RunOf(CommandContext context)
    {
        ThrowIfMisused(context);
        var ((students, schools), required) = (
            context.Get(size) ?? (3, 3),
            string.Join(',', context.Get(require).Names())
        );
        return new(
            context.Get(mechanism)?.Name,
            context.Get(command),
            required,
            context.Get(constraints),
            context.Get(lists),
            students,
            schools,
            context.Get(samples),
            context.Get(seed),
            Units: 0
        );
    }

    private void ThrowIfMisused(CommandContext context)
    {
        if (new[] { context.Has(mechanism), context.Has(command), context.Get(exists) }.Count(given => given) != 1)
        {
            throw new InputException(
                "say what to test with exactly one of --mechanism NAME, --command CMD and --exists."
            );
        }

        if (context.Has(command) && string.IsNullOrWhiteSpace(context.Get(command)))
            throw new InputException("--command is empty.");
        if (context.Has(seed) && !context.Has(samples))
            throw new InputException("--seed chooses the samples, so it needs --samples N.");
        if (context.Has(patience) && !context.Has(command))
            throw new InputException("--answer-time-limit is for a program, so it needs --command CMD.");
    }
}
