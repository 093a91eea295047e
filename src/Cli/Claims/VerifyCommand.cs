using System.CommandLine;
using Constrained.Experiments;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class VerifyCommand : CliCommand, IShardable
{
    private const int UsualSize = 3;
    private const int MostWorkers = 1024;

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
    private readonly Option<bool> statement = new("--statement")
    {
        Description = "Test that the statements in --require are true of every market.",
    };
    private readonly Option<string?> require = CommonOptions.Properties("The properties claimed");
    private readonly Option<string?> given = new("--given")
    {
        Description = "Pass over the markets in which one of these statements is false.",
        HelpName = "STATEMENT,...",
    };
    private readonly Option<ClaimConstraints> constraints = CommonOptions.Parsed(
        "--constraints",
        "SCOPE",
        $"The quotas to vary: {string.Join(", ", Enum.GetValues<ClaimConstraints>().Select(Vocabulary.Name))}. Default: plain.",
        text => Vocabulary.Parse<ClaimConstraints>(text, "value")
    );
    private readonly Option<(int Students, int Schools)?> size = CommonOptions.Size(
        "The most students and schools. Default: 3x3."
    );
    private readonly Option<string?> quotas = new("--quotas")
    {
        Description = "Keep the size, the quotas and the students' types of this market, and vary only the lists.",
        HelpName = "MARKET",
    };
    private readonly Option<ClaimLists> lists = CommonOptions.Choice<ClaimLists>(
        "--lists",
        "With partial, lists and lies may also be short. Default: complete."
    );
    private readonly Option<bool> ties = new("--ties") { Description = "Let the schools' priorities have ties." };
    private readonly Option<int?> samples = CommonOptions.Count(
        "--samples",
        "Try this many random markets of the full size, and shrink a failure."
    );
    private readonly Option<long> seed = CommonOptions.Seed("The seed of the samples.");
    private readonly Option<bool> simple = new("--simple")
    {
        Description = "Run the markets one by one, instead of in classes. It is far slower.",
    };
    private readonly Option<Ignored> ignores = CommonOptions.Parsed(
        "--ignores",
        "WHAT,...",
        "What your program ignores, so that fewer markets need trying: student-names, school-order, master-list.",
        text => text.Split(',').Aggregate(Ignored.None, (all, name) => all | Vocabulary.Parse<Ignored>(name, "value"))
    );
    private readonly Option<int?> workers = CommonOptions.Count(
        "--workers",
        "The threads, and so the copies of your program. Default: one a core."
    );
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
    private readonly DefinitionsOption definitions;
    private readonly ShardOptions sharding;

    public VerifyCommand()
        : base(
            "verify",
            "Test a claim in every small market, or find the smallest that refutes it.",
            "verify --mechanism fda --require strongly-nonwasteful --constraints regional --size 3x3",
            "verify --exists --require fair,nonwasteful --constraints minimum --size 3x3 --output smallest.json",
            "verify --mechanism esda --require fair,strategyproof --constraints minimum --size 12x5 --samples 1000",
            "verify --mechanism da --require pareto-efficient --given one-to-one,acyclic",
            "verify --statement --require rural-hospitals --ties --lists partial",
            "verify --command \"python3 examples/mechanisms/boston.py\" --require strategyproof --size 3x2"
        )
    {
        Option[] claim = [mechanism, command, exists, statement, require, given];
        Option[] scope = [constraints, size, quotas, lists, ties, samples, seed];
        Option[] running = [simple, ignores, workers, output, latex, timeLimit, patience];
        Array.ForEach(claim, Add);
        definitions = new DefinitionsOption(this);
        Array.ForEach([.. scope, .. running], Add);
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
        var run = RunOf(context);
        var sharded = sharding.AreGiven(context);
        var path = context.Output(output);
        var format = sharded ? FormatToContinue(context) : VerifyRun.Format;
        using var deadline = context.Deadline(timeLimit);
        using var program = run.StartProgram(context.Get(patience), deadline.Token);
        var search = run.ToSearch(program, format);
        search.Workers = Math.Min(context.Get(workers) ?? search.Workers, MostWorkers);
        var progress = new TimeLeft(context.Terminal, Name);
        if (sharded)
        {
            VerifyResult? Work(int index, int count)
            {
                var tally = search.Run(index, count, progress, deadline.Token);
                return tally.IsFinished(search.Units) ? VerifyResult.Of(tally) : null;
            }

            return VerdictOutput.Guarded(context, null, () =>
                sharding.Run(context, run.ForShards(search.Units), Work, format)
            );
        }

        if (!context.Has(timeLimit))
            search.ThrowIfTooLong();
        return VerdictOutput.Report(context, search, path, context.Get(latex), () =>
            search.RunAll(progress, deadline.Token)
        );
    }

    // A run that an older version began is finished in its format, so that all its shards merge.
    private static int FormatToContinue(CommandContext context)
    {
        var folder = context.Parsed.GetValue<string>(Shard.FolderOption)!;
        var first = Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, Shard.Pattern).Min(StringComparer.Ordinal)
            : null;
        return (first is null ? null : Shard.Load(first))?.Format ?? VerifyRun.Format;
    }

    private VerifyRun RunOf(CommandContext context)
    {
        ThrowIfMisused(context);
        VerdictOutput.CheckFormat(context, output);
        var catalog = definitions.Load(context);
        var market = context.Get(quotas) is { } file ? MarketFile.Load(context.Input(file)) : null;
        var (students, schools) = market is null
            ? context.Get(size) ?? (UsualSize, UsualSize)
            : (market.StudentCount, market.SchoolCount);
        if (context.Get(size) is { } typed && typed != (students, schools))
            throw new InputException($"the --quotas market is {students}x{schools}, so --size can be nothing else.");
        return new(
            context.Get(mechanism)?.Name,
            context.Get(command),
            context.Require(require, catalog).ToString(),
            context.Get(constraints),
            context.Get(lists),
            students,
            schools,
            context.Get(samples),
            context.Get(seed),
            Units: 0
        )
        {
            Statement = context.Get(statement),
            Given = context.Get<string?>(given, names => catalog.Require(names).ToString(), null),
            Ties = context.Get(ties),
            Quotas = market is null ? null : MarketFile.ToJson(market),
            Ignores = context.Get(ignores),
            Simple = context.Get(simple),
            Definitions = catalog == Catalog.Standard ? null : [.. catalog.Definitions.Files],
        };
    }

    private void ThrowIfMisused(CommandContext context)
    {
        bool[] subjects = [context.Has(mechanism), context.Has(command), context.Get(exists), context.Get(statement)];
        if (subjects.Count(isGiven => isGiven) != 1)
        {
            throw new InputException(
                "say what to test with exactly one of --mechanism NAME, --command CMD, --exists and --statement."
            );
        }

        if (context.Has(command) && string.IsNullOrWhiteSpace(context.Get(command)))
            throw new InputException("--command is empty.");
        if (context.Get(statement) && !context.Has(require))
            throw new InputException("--statement needs --require with the statements to test.");
        if (context.Has(quotas) && context.Has(constraints))
            throw new InputException("--quotas fixes the quotas and --constraints varies them, so give only one.");
        if (context.Has(seed) && !context.Has(samples))
            throw new InputException("--seed chooses the samples, so it needs --samples N.");
        if (context.Get(simple) && context.Has(samples))
            throw new InputException("--simple is a way to try every market, so it does not go with --samples.");
        if (!context.Has(command) && Array.Find<Option>([patience, ignores], context.Has) is { } ofProgram)
            throw new InputException($"{ofProgram.Name} is for a program, so it needs --command CMD.");
    }
}
