using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Constrained.Definitions;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>
/// What fixes a search, as shard files hold it. With no mechanism, program or statement, the claim is that a matching
/// exists. Format 1 has only the constructor's members, and always means the simple sweep.
/// </summary>
internal sealed record VerifyRun(
    string? Mechanism,
    string? Program,
    string Require,
    ClaimConstraints Constraints,
    ClaimLists Lists,
    int Students,
    int Schools,
    int? Samples,
    long Seed,
    long Units
)
{
    public const string ProgramOption = "--command";
    public const int UsualPatience = 30;
    public const int Format = 2;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Statement { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? Given { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Ties { get; init; }

    /// <summary>The market file whose quotas are kept, as JSON.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? Quotas { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Ignored Ignores { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Simple { get; init; }

    /// <summary>The user's files, with their text.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public SourceFile[]? Definitions { get; init; }

    /// <summary>The user's program, which starts when it is first asked; null if none is tested.</summary>
    public ExternalMechanism? StartProgram(TimeSpan? patience, CancellationToken stop) =>
        Program is null ? null : new ExternalMechanism(Program, patience ?? TimeSpan.FromSeconds(UsualPatience), stop);

    /// <summary>The files lose their folders, which may differ from one machine to the next.</summary>
    public VerifyRun ForShards(long units) =>
        this with
        {
            Units = units,
            Definitions = Definitions?.Select(file => file with { Name = Path.GetFileName(file.Name) }).ToArray(),
        };

    public ClaimSearch ToSearch(ExternalMechanism? program, int format = Format) =>
        ClaimSearch.For(ToClaim(program), ToScope(), simple: Simple || format == Shard.FirstFormat);

    // Without cancellation the solver gives up only when memory runs short, which leaves the claim unknown too.
    private static bool Solves(Market market, Demands required, CancellationToken cancellation)
    {
        var status = MatchingSolver.Solve(market, new() { Demands = required, Workers = 1 }, null, cancellation).Status;
        return status == SolveStatus.Unknown
            ? throw new OperationCanceledException(cancellation)
            : status != SolveStatus.Impossible;
    }

    private Claim ToClaim(ExternalMechanism? program)
    {
        var catalog = Definitions is null ? Catalog.Standard : Catalog.Of(DefinitionSet.Of(Definitions));
        var required = catalog.Require(Require);
        var tested = program ?? (IMechanism?)(Mechanism is null ? null : Mechanisms.Mechanism.Named(Mechanism));
        var claim =
            tested is not null ? Claim.That(tested, required).Assuming(Ignores)
            : Statement ? Claim.InEveryMarket(required)
            : Claim.Exists(required).With((market, cancellation) => Solves(market, required, cancellation));
        return Given is null ? claim : claim.Given(catalog.Require(Given).All.DefaultIfEmpty(BuiltIns.Feasible));
    }

    private ClaimScope ToScope()
    {
        var scope = Quotas is null
            ? new(Students, Schools, Constraints, Lists)
            : ClaimScope.WithQuotasOf(MarketFile.Parse(Quotas), Lists);
        return scope with { Samples = Samples, Seed = Seed, Ties = Ties };
    }
}

/// <summary>A finished shard's tally, as its file holds it. Counts are text, since they can pass any JSON reader's numbers.</summary>
internal sealed record VerifyResult(string Markets, long Reached, long? FirstFailure)
{
    /// <summary>By size. Left out if no market was passed over.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string[]? PassedOver { get; init; }

    public static VerifyResult Of(ClaimTally tally) =>
        new(Text(tally.Markets), tally.Reached, tally.FirstFailure)
        {
            PassedOver = tally.PassedOver.All(count => count.IsZero) ? null : [.. tally.PassedOver.Select(Text)],
        };

    /// <exception cref="JsonException">A count is not a number.</exception>
    public ClaimTally ToTally(Shard shard) =>
        new(shard.Index, shard.Count, Count(Markets), Reached, FirstFailure)
        {
            PassedOver = Array.ConvertAll(PassedOver ?? [], Count),
        };

    private static string Text(BigInteger count) => count.ToString(CultureInfo.InvariantCulture);

    private static BigInteger Count(string text) =>
        BigInteger.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? count
            : throw new JsonException();
}
