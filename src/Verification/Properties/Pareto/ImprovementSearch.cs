using System.Runtime.CompilerServices;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// Looks for a Pareto improvement under quotas that are no flow, which is NP-hard. It makes a move that gains and then,
/// while a quota is broken, tries each move that helps to mend it: an improvement must contain one of them.
/// Quotas are numbered schools first, then regions.
/// </summary>
internal sealed class ImprovementSearch
{
    private readonly Placement placement;
    private readonly List<Move> moves;
    private readonly CancellationToken cancellation;
    private readonly Quotas quotas;
    private readonly int[] held;
    private readonly int[] minimum;
    private readonly int[] capacity;
    private readonly ILookup<(int Quota, int Change), int> changing;
    private readonly bool[] moved;
    private readonly bool[] ruledOut;
    private readonly List<Move> made = [];
    private bool cutShort;

    public ImprovementSearch(Placement placement, List<Move> moves, CancellationToken cancellation)
    {
        this.placement = placement;
        this.moves = moves;
        this.cancellation = cancellation;
        quotas = placement.Market.Quotas;
        held = [.. placement.InSchool, .. placement.InRegion];
        minimum = [.. quotas.MinimumIfOpen, .. quotas.Regions.Select(region => region.Minimum)];
        capacity = [.. quotas.Capacity, .. quotas.Regions.Select(region => region.Capacity)];
        changing = moves
            .Index()
            .SelectMany(move => Changes(move.Item).Select(change => (change, move.Index)))
            .ToLookup(each => each.change, each => each.Index);
        moved = new bool[placement.SchoolOf.Length];
        ruledOut = new bool[moves.Count];
    }

    private int SchoolCount => placement.InSchool.Length;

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
            .Select(change => MendingQuota(change.Quota))
            .Append(MendingCeilings())
            .Append(MendingRatio())
            .OfType<IEnumerable<int>>()
            .MinBy(options => options.Count());

    // A school that may close is mended either by filling it or by emptying it.
    private IEnumerable<int>? MendingQuota(int quota)
    {
        if (held[quota] > capacity[quota])
            return Leaving(quota);
        var mayClose = quota < SchoolCount && quotas.MayClose[quota];
        if (held[quota] >= minimum[quota] || (mayClose && held[quota] == 0))
            return null;
        return mayClose ? Entering(quota).Concat(Leaving(quota)) : Entering(quota);
    }

    // To fit under a ceiling, someone must leave each school that is above it, and so the first such school.
    private IEnumerable<int>? MendingCeilings()
    {
        if (quotas.FitsCeiling(held.AsSpan(0, SchoolCount)))
            return null;
        var schools = Enumerable.Range(0, SchoolCount);
        var overfull = quotas.Ceilings.Select(ceiling => schools.First(school => held[school] > ceiling[school]));
        return [.. overfull.Distinct().SelectMany(Leaving)];
    }

    // Unless the emptiest school gains or the fullest loses, these two still break the ratio.
    private IEnumerable<int>? MendingRatio()
    {
        if (quotas.Ratio is not { } ratio)
            return null;
        var schools = Enumerable.Range(0, SchoolCount);
        var emptiest = schools.MinBy(school => held[school]);
        var fullest = schools.MaxBy(school => held[school]);
        return ratio.Allows(held[emptiest], held[fullest]) ? null : Entering(emptiest).Concat(Leaving(fullest));
    }

    private IEnumerable<int> Entering(int quota) => changing[(quota, 1)];

    private IEnumerable<int> Leaving(int quota) => changing[(quota, -1)];

    private void Shift(Move move, int direction)
    {
        moved[move.Student] = direction > 0;
        foreach (var (quota, change) in Changes(move))
            held[quota] += direction * change;
    }

    private IEnumerable<(int Quota, int Change)> Changes(Move move)
    {
        var left = QuotasOver(move.Student, placement.SchoolOf[move.Student]);
        var entered = QuotasOver(move.Student, move.School);
        var losses = left.Except(entered).Select(quota => (quota, -1));
        var gains = entered.Except(left).Select(quota => (quota, 1));
        return losses.Concat(gains);
    }

    // The quotas that count her at this school.
    private int[] QuotasOver(int student, int school)
    {
        if (school == Matching.None)
            return [];
        var regions = quotas.RegionsOf[school].Where(region => quotas.Counts(region, student));
        return [school, .. regions.Select(region => SchoolCount + region)];
    }
}
