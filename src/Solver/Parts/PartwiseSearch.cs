using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Works on a goal part by part, so that the parts' searches add up instead of multiplying. The parts take turns, since
/// one hard part must not hide that another is impossible. The whole's checkers pass every matching put together here.
/// </summary>
internal sealed class PartwiseSearch(Workspace whole, List<MarketPart> parts)
{
    private readonly List<Incumbent> shares = [];

    /// <summary>Returns when the incumbent is proved or nothing more can be done.</summary>
    /// <param name="least">A matching that is least in the goal's settled measures, if it has any.</param>
    public void Run(Audit? least)
    {
        try
        {
            var open = parts.ConvertAll(part => Start(part, least));
            while (open.Count > 0 && !whole.Incumbent.IsProved)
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
        catch (OperationCanceledException) when (whole.Stop.IsSet)
        {
            Combine();
        }
    }

    private Portfolio Start(MarketPart part, Audit? least)
    {
        whole.Token.ThrowIfCancellationRequested();
        var starts = new List<Audit>();
        var workspace = whole.For(part.Restrict(whole.Goal, least)) with { Starts = starts };
        var own = whole.Options.Methods.HasFlag(Methods.Heuristics) ? StartingPoints.Of(part.Market, whole.Token) : [];
        foreach (var start in whole.Starts.Select(part.Restrict).Concat(own))
        {
            starts.Add(start);
            workspace.Incumbent.Consider(start);
            if (workspace.Incumbent.IsProved)
                break;
        }
        shares.Add(workspace.Incumbent);
        return new Portfolio(workspace);
    }

    private void Combine()
    {
        if (shares.Count == parts.Count && shares.All(share => share.Best is not null))
            PutTogether();

        // A part that has not started adds nothing, which is sound because no measure here is negative.
        if (shares.Any(share => share.IsImpossible))
            whole.Incumbent.ProveImpossible();
        else
            whole.Incumbent.RaiseBound(shares.Sum(share => share.Bound));
    }

    private void PutTogether()
    {
        var value = shares.Sum(share => share.Value);
        if (value >= whole.Incumbent.Value)
            return;
        var market = whole.Goal.Market;
        var schoolOf = new int[market.StudentCount];
        foreach (var (part, share) in parts.Zip(shares))
            part.CopyTo(schoolOf, share.Best!.Matching);
        whole.Incumbent.Accept(new Matching(market, schoolOf), value, "the search by parts");
    }
}
