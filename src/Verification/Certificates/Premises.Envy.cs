namespace Constrained.Verification;

// Fairness and master-list fairness.
internal sealed partial class Premises
{
    /// <summary>For the search: if fairness is required, each school's priorities from the lowest, with "someone lower is admitted".</summary>
    public List<List<(int[] Pairs, int LowerAdmitted)>> Cutoffs { get; } = [];

    private void AddFairness() =>
        Cutoffs.AddRange(pairsAt.Select(pairs => AddNoEnvy(pairs, excused: _ => Formula.False, isRival: _ => true)));

    // The upper half of the master list has no envy toward the lower half, and so on within each half.
    private void AddNoMasterListEnvy(List<int> pairs)
    {
        int[] places = [.. pairs.Select(pair => market.MasterRank(studentOf[pair])).Distinct().Order()];
        if (places.Length < 2)
            return;
        bool IsBelow(int pair) => market.MasterRank(studentOf[pair]) >= places[places.Length / 2];
        AddNoEnvy(pairs, excused: pair => IsBelow(pair) ? Formula.True : Formula.False, isRival: IsBelow);
        AddNoMasterListEnvy(pairs.FindAll(pair => !IsBelow(pair)));
        AddNoMasterListEnvy(pairs.FindAll(IsBelow));
    }

    // Going up one school's priorities: if any rival lower is admitted, she is content or excused.
    private List<(int[] Pairs, int LowerAdmitted)> AddNoEnvy(
        List<int> pairs,
        Func<int, int> excused,
        Func<int, bool> isRival
    )
    {
        var levels = new List<(int[] Pairs, int LowerAdmitted)>();
        var lowerAdmitted = Formula.False;
        foreach (var level in pairs.GroupBy(pair => market.PairPriority[pair]).OrderByDescending(level => level.Key))
        {
            foreach (var pair in level)
                Formula.Clause(-lowerAdmitted, content[pair], excused(pair));
            if (Formula.Sink is null)
                levels.Add(([.. level], lowerAdmitted));
            lowerAdmitted = AnyOf([lowerAdmitted, .. level.Where(isRival).Select(pair => at[pair])]);
        }
        return levels;
    }
}
