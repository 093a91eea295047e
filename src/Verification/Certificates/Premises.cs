using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// What a certificate may assume, derived from the market and the required properties alone. Each variable states a
/// fact about a matching, and each constraint is true of every feasible matching with those properties. So if the
/// constraints contradict each other, there is no such matching.
/// Saved certificates refer to variables and constraints by number: any change here needs a new format.
/// </summary>
internal sealed class Premises
{
    /// <summary>The properties that the premises state.</summary>
    public const Properties CoveredProperties =
        Properties.Fair | Properties.Nonwasteful | Properties.StronglyNonwasteful | Properties.EveryoneAssigned;

    // Another kind could excuse a claim or relax a quota, and the premises would then be false of some matchings.
    private const ConstraintKinds CoveredKinds =
        ConstraintKinds.RegionalCaps
        | ConstraintKinds.NestedRegions
        | ConstraintKinds.OverlappingRegions
        | ConstraintKinds.Minimums;

    private readonly Market market;

    // For each pair: "she is at this school", and "she is at this school or one she likes as much".
    private readonly int[] at,
        content;

    // For each school, its acceptable pairs, and the variables "holds more than k students" for k from 0.
    private readonly List<int>[] pairsAt;
    private readonly int[][] holdsMore;

    /// <exception cref="InputException">The premises do not cover the market's constraints or one of the properties.</exception>
    public Premises(Market market, Properties required)
    {
        if (!Cover(market, required))
            throw new InputException("certificates and CNF do not cover these constraints and properties.");
        this.market = market;
        at = new int[market.PairPriority.Length];
        content = new int[market.PairPriority.Length];
        pairsAt = [.. market.SchoolNames.Select(_ => new List<int>())];
        var assigned = Enumerable.Range(0, market.StudentCount).Select(AddStudent).ToList();
        holdsMore = [.. Enumerable.Range(0, market.SchoolCount).Select(AddSchool)];
        foreach (var region in market.Quotas.Regions)
            Between(region.Minimum, region.Capacity, Filling(region.Schools));

        // Every student is in some school's count or unassigned.
        Between(
            market.StudentCount,
            market.StudentCount,
            [.. holdsMore.SelectMany(count => count), .. assigned.Select(literal => -literal)]
        );
        if (required.Has(Properties.EveryoneAssigned))
            assigned.ForEach(literal => Formula.Clause(literal));
        if (required.Has(Properties.Fair))
            Array.ForEach(pairsAt, AddNoEnvy);
        if (required.Has(Properties.Nonwasteful) || required.Has(Properties.StronglyNonwasteful))
            AddNoClaims(strong: required.Has(Properties.StronglyNonwasteful));
    }

    public Formula Formula { get; } = new();

    /// <summary>For each pair the literal "she is at this school", which is false if the pair is not acceptable.</summary>
    public IReadOnlyList<int> At => at;

    /// <summary>The literals that say which quotas bind.</summary>
    public List<int> Binding { get; } = [];

    public static bool Cover(Market market, Properties required) =>
        (market.Quotas.Kinds & ~CoveredKinds) == 0 && CoveredProperties.Has(required);

    // Returns the literal "she has a school".
    private int AddStudent(int student)
    {
        var better = Formula.False;
        foreach (var tie in market.Preferences.Groups(student))
        {
            var pairs = Enumerable.Range(tie.Offset, tie.Count).ToList();
            pairs.ForEach(pair => at[pair] = market.IsAcceptable(pair) ? Formula.NewVariable() : Formula.False);
            int[] ways = [better, .. pairs.Select(pair => at[pair])];
            Formula.AtMost(1, ways);
            better = AnyOf(ways);
            pairs.ForEach(pair => content[pair] = better);
            pairs
                .Where(market.IsAcceptable)
                .ToList()
                .ForEach(pair => pairsAt[market.Preferences.Items[pair]].Add(pair));
        }
        return better;
    }

    // As many of the count's variables are true as there are students, and it has none beyond the capacity.
    private int[] AddSchool(int school)
    {
        int[] count = [.. pairsAt[school].Take(market.Quotas.Capacity[school]).Select(_ => Formula.NewVariable())];
        for (var k = 1; k < count.Length; k++)
            Formula.Clause(-count[k], count[k - 1]);
        Between(
            count.Length,
            count.Length,
            [.. pairsAt[school].Select(pair => at[pair]), .. count.Select(literal => -literal)]
        );
        Formula.Clause(Reaches(count, market.Quotas.Minimum[school]));
        return count;
    }

    // Going up the priorities: if anyone lower is admitted, she is content.
    private void AddNoEnvy(List<int> pairs)
    {
        var lowerAdmitted = Formula.False;
        foreach (var level in pairs.GroupBy(pair => market.PairPriority[pair]).OrderByDescending(level => level.Key))
        {
            foreach (var pair in level)
                Formula.Clause(-lowerAdmitted, content[pair]);
            lowerAdmitted = AnyOf([lowerAdmitted, .. level.Select(pair => at[pair])]);
        }
    }

    // She is content, or the school is full, or a full region shuts her out, or a minimum holds her where she is.
    private void AddNoClaims(bool strong)
    {
        var (quotas, schoolOf) = (market.Quotas, market.Preferences.Items);
        int[] full = [.. holdsMore.Select((count, school) => Reaches(count, quotas.Capacity[school]))];
        int[] atMinimum = [.. holdsMore.Select((count, school) => -Reaches(count, quotas.Minimum[school] + 1L))];
        int[] regionFull = [.. quotas.Regions.Select(region => Reached(region.Capacity, Filling(region.Schools)))];
        int[] regionAtMinimum =
        [
            .. quotas.Regions.Select(region => -Reached(region.Minimum + 1L, Filling(region.Schools))),
        ];
        Binding.AddRange(
            regionFull
                .Concat(full)
                .Concat(atMinimum.Where((_, school) => quotas.Minimum[school] > 0))
                .Where(literal => Math.Abs(literal) != Formula.True)
        );

        for (var student = 0; student < market.StudentCount; student++)
        {
            var pairs = Enumerable
                .Range(market.Preferences.Start[student], market.Preferences.Length(student))
                .Where(market.IsAcceptable)
                .ToList();
            var heldBySchool = AnyOf([
                .. pairs
                    .Where(pair => quotas.Minimum[schoolOf[pair]] > 0)
                    .Select(pair => Both(at[pair], atMinimum[schoolOf[pair]])),
            ]);
            var regions = pairs
                .SelectMany(pair => quotas.RegionsOf[schoolOf[pair]], (pair, region) => (Pair: pair, Region: region))
                .GroupBy(
                    each => each.Region,
                    (region, members) => (Index: region, Inside: AnyOf([.. members.Select(each => at[each.Pair])]))
                )
                .Select(region =>
                    (
                        region.Index,
                        ShutsOut: Both(regionFull[region.Index], strong ? -region.Inside : Formula.True),
                        Holds: quotas.Regions[region.Index].Minimum > 0
                            ? Both(regionAtMinimum[region.Index], region.Inside)
                            : Formula.False
                    )
                )
                .ToList();
            foreach (var pair in pairs)
            {
                var byRegions = regions.Select(region =>
                    quotas.IsIn(schoolOf[pair], region.Index) ? region.ShutsOut : region.Holds
                );
                Formula.Clause([content[pair], full[schoolOf[pair]], heldBySchool, .. byRegions]);
            }
        }
    }

    private static int Reaches(int[] count, long students) =>
        students == 0 ? Formula.True
        : students > count.Length ? Formula.False
        : count[students - 1];

    // Literals of which as many are true as these schools hold students.
    private int[] Filling(int[] schools) => [.. schools.SelectMany(school => holdsMore[school])];

    private void Between(long least, long most, int[] literals)
    {
        Formula.AtLeast(least, literals);
        Formula.AtMost(most, literals);
    }

    // The rest define a new variable, which constrains nothing else.
    private int Reached(long least, int[] literals)
    {
        var reached = Formula.NewVariable();
        Formula.AtLeast(least, literals, when: reached);
        Formula.AtMost(least - 1, literals, when: -reached);
        return reached;
    }

    private int AnyOf(int[] literals)
    {
        var any = Formula.NewVariable();
        Formula.Clause([-any, .. literals]);
        Array.ForEach(literals, literal => Formula.Clause(-literal, any));
        return any;
    }

    private int Both(int first, int second) => -AnyOf([-first, -second]);
}
