using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Works on a goal part by part, so that the parts' searches add up instead of multiplying. The parts take turns, since
/// one hard part must not hide that another is impossible. The whole's checkers pass every matching put together here.
/// </summary>
internal sealed class PartwiseSearch(
    Incumbent whole,
    List<MarketPart> parts,
    SolveOptions options,
    CancellationToken stop
)
{
    private readonly List<Incumbent> shares = [];

    /// <summary>Returns when the incumbent is proved or the time is up.</summary>
    /// <param name="known">Matchings of the whole from which to start.</param>
    /// <param name="least">One that is least in the goal's settled measures, if it has any.</param>
    public void Run(IReadOnlyList<Audit> known, Audit? least)
    {
        var open = new List<Portfolio>();
        try
        {
            foreach (var part in parts)
            {
                stop.ThrowIfCancellationRequested();
                open.Add(Start(part, known, least));
            }
            while (open.Count > 0 && !whole.IsProved)
            {
                foreach (var portfolio in open)
                {
                    portfolio.Step();
                    if (portfolio.Incumbent.IsImpossible)
                        break;
                }
                open.RemoveAll(portfolio => !portfolio.IsOpen);
                Combine();
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            Combine();
        }
    }

    private Portfolio Start(MarketPart part, IReadOnlyList<Audit> known, Audit? least)
    {
        var (share, starts) = (new Incumbent(part.Restrict(whole.Goal, least)), new List<Audit>());
        foreach (
            var start in known
                .Select(part.Restrict)
                .Concat(options.Methods.HasFlag(Methods.Heuristics) ? StartingPoints.Of(part.Market) : [])
        )
        {
            starts.Add(start);
            share.Consider(start);
            if (share.IsProved)
                break;
        }
        shares.Add(share);
        return new Portfolio(new Workspace(share, starts, options, stop));
    }

    private void Combine()
    {
        if (
            shares.Count == parts.Count
            && shares.All(share => share.Best is not null)
            && shares.Sum(share => share.Value) is var value
            && value < whole.Value
        )
        {
            var schoolOf = new int[whole.Goal.Market.StudentCount];
            foreach (var (part, share) in parts.Zip(shares))
                part.CopyTo(schoolOf, share.Best!.Matching);
            whole.Accept(new Matching(whole.Goal.Market, schoolOf), value, "the search by parts");
        }
        if (shares.Any(share => share.IsImpossible))
            whole.ProveImpossible();
        else
            whole.RaiseBound(shares.Sum(share => share.Bound));
    }
}
