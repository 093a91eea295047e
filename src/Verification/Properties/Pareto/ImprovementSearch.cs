using System.Runtime.CompilerServices;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// Looks for a Pareto improvement under overlapping regions, which is NP-hard. It makes a move that gains and then,
/// while a quota is broken, tries each move that helps to mend it: an improvement must contain one of them.
/// Quotas are numbered schools first, then regions.
/// </summary>
internal sealed class ImprovementSearch
{
    private readonly Placement placement;
    private readonly List<Move> moves;
    private readonly CancellationToken cancellation;
    private readonly int[] held,
        minimum,
        capacity;
    private readonly ILookup<(int Quota, int Change), int> changing;
    private readonly bool[] moved,
        ruledOut;
    private readonly List<Move> made = [];
    private bool cutShort;

    public ImprovementSearch(Placement placement, List<Move> moves, CancellationToken cancellation)
    {
        (this.placement, this.moves, this.cancellation) = (placement, moves, cancellation);
        var quotas = placement.Market.Quotas;
        held = [.. placement.InSchool, .. placement.InRegion];
        minimum = [.. quotas.Minimum, .. quotas.Regions.Select(region => region.Minimum)];
        capacity = [.. quotas.Capacity, .. quotas.Regions.Select(region => region.Capacity)];
        changing = moves
            .Index()
            .SelectMany(move => Changes(move.Item).Select(change => (change, move.Index)))
            .ToLookup(each => each.change, each => each.Index);
        (moved, ruledOut) = (new bool[placement.SchoolOf.Length], new bool[moves.Count]);
    }

    /// <summary>The moves of an improvement, or none. Short ones are tried first.</summary>
    public List<(int Student, int School)> Find()
    {
        var gaining = Enumerable.Range(0, moves.Count).Where(move => moves[move].Gains);
        for (var most = 1; ; most *= 2)
        {
            cutShort = false;
            if (TryEach(gaining, most) || !cutShort)
                return made.ConvertAll(move => (move.Student, move.School));
        }
    }

    private bool TryEach(IEnumerable<int> options, int most)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new OperationCanceledException("The search is too deep to finish.");
        var tried = new List<int>();
        foreach (var option in options.Where(option => !ruledOut[option] && !moved[moves[option].Student]))
        {
            cancellation.ThrowIfCancellationRequested();
            if (made.Count == most)
            {
                cutShort = true;
                break;
            }
            made.Add(moves[option]);
            Shift(moves[option], 1);
            if (Mending() is not { } mending || TryEach(mending, most))
                return true;
            Shift(moves[option], -1);
            made.RemoveAt(made.Count - 1);
            // No improvement holds this move together with those made, so later branches need not try it.
            ruledOut[option] = true;
            tried.Add(option);
        }
        tried.ForEach(option => ruledOut[option] = false);
        return false;
    }

    // The moves that help the broken quota with the fewest such moves, or null if every quota holds.
    private IEnumerable<int>? Mending() =>
        made.SelectMany(Changes)
            .Where(change => held[change.Quota] > capacity[change.Quota] || held[change.Quota] < minimum[change.Quota])
            .Select(change => changing[(change.Quota, held[change.Quota] > capacity[change.Quota] ? -1 : 1)])
            .MinBy(options => options.Count());

    private void Shift(Move move, int direction)
    {
        moved[move.Student] = direction > 0;
        foreach (var (quota, change) in Changes(move))
            held[quota] += direction * change;
    }

    private IEnumerable<(int Quota, int Change)> Changes(Move move)
    {
        var (left, entered) = (QuotasOver(placement.SchoolOf[move.Student]), QuotasOver(move.School));
        return left.Except(entered)
            .Select(quota => (quota, -1))
            .Concat(entered.Except(left).Select(quota => (quota, 1)));
    }

    private int[] QuotasOver(int school) =>
        school == Matching.None
            ? []
            :
            [
                school,
                .. placement.Market.Quotas.RegionsOf[school].Select(region => placement.InSchool.Length + region),
            ];
}
