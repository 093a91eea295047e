using System.Globalization;
using System.Numerics;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>What fixes a search, as shard files hold it. With neither a mechanism nor a program, the claim is that a matching exists.</summary>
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

    /// <summary>The user's program, which starts when it is first asked; null if none is tested.</summary>
    public ExternalMechanism? StartProgram(TimeSpan? patience, CancellationToken stop) =>
        Program is null ? null : new ExternalMechanism(Program, patience ?? TimeSpan.FromSeconds(UsualPatience), stop);

    public ClaimSearch ToSearch(ExternalMechanism? program)
    {
        var required = Vocabulary.ParseProperties(Require);
        var tested = program ?? (IMechanism?)(Mechanism is null ? null : Mechanisms.Mechanism.Named(Mechanism));
        var search = ClaimSearch.For(
            tested is null ? Existence(required) : Claim.That(tested, required),
            new ClaimScope(Students, Schools, Constraints, Lists) { Samples = Samples, Seed = Seed }
        );
        if (program is not null)
            search.Workers = 1;
        return search;
    }

    private static Claim Existence(Properties required)
    {
        var claim = Claim.Exists(required);
        if (!Certificate.Covered.Has(required))
            return claim;
        return claim.With(
            (market, cancellation) =>
                MatchingSolver
                    .Solve(market, new() { Require = required, Workers = 1 }, null, cancellation)
                    .Status switch
                {
                    SolveStatus.Unknown => throw new OperationCanceledException(cancellation),
                    var status => status != SolveStatus.Impossible,
                }
        );
    }
}

/// <summary>A finished shard's tally, as its file holds it. The count is text, since it can pass any JSON reader's numbers.</summary>
internal sealed record VerifyResult(string Markets, long Reached, long? FirstFailure)
{
    public static VerifyResult Of(ClaimTally tally) =>
        new(tally.Markets.ToString(CultureInfo.InvariantCulture), tally.Reached, tally.FirstFailure);

    public ClaimTally ToTally(Shard shard) =>
        new(shard.Index, shard.Count, BigInteger.Parse(Markets, CultureInfo.InvariantCulture), Reached, FirstFailure);
}
