using Constrained.Markets;
using Constrained.Verification;
using static Constrained.Verification.Formula;

namespace Constrained.Solver;

/// <summary>
/// No claims, linear in the lists for school minimums and disjoint caps: one clause a pair, which says that she is
/// as well off already or that some quota excuses the school. Excuses are shared by all of a student's pairs.
/// </summary>
internal sealed class WasteEncoding
{
    private readonly MatchingEncoding matching;
    private readonly Formula formula;
    private readonly Quotas quotas;
    private readonly int[] schoolFull,
        schoolTight,
        regionFull,
        regionTight;

    private WasteEncoding(MatchingEncoding matching)
    {
        (this.matching, formula, quotas) = (matching, matching.Formula, matching.Market.Quotas);
        (schoolFull, schoolTight) = (new int[quotas.Capacity.Length], new int[quotas.Capacity.Length]);
        (regionFull, regionTight) = (new int[quotas.Regions.Length], new int[quotas.Regions.Length]);
        for (var school = 0; school < schoolFull.Length; school++)
        {
            (schoolFull[school], schoolTight[school]) = Levels(
                [school],
                quotas.Minimum[school],
                quotas.Capacity[school]
            );
        }

        foreach (var (index, region) in quotas.Regions.Index())
            (regionFull[index], regionTight[index]) = Levels(region.Schools, region.Minimum, region.Capacity);
    }

    public static void Add(MatchingEncoding matching, bool strong)
    {
        var waste = new WasteEncoding(matching);
        for (var student = 0; student < matching.Market.StudentCount; student++)
            waste.AddStudent(student, strong);
    }

    // Literals for "is full" and "is at its positive minimum".
    private (int Full, int Tight) Levels(int[] schools, int minimum, int capacity)
    {
        var seats = matching.SeatsOf(schools);
        var full =
            capacity == 0 ? True
            : capacity > seats.Length ? False
            : formula.NewVariable();
        var tight = minimum == 0 ? False : formula.NewVariable();
        formula.AtLeast(capacity, seats, when: full);
        formula.AtMost(minimum, seats, when: tight);
        if (full > True)
            formula.AtMost(capacity - 1, seats, when: -full);
        if (tight != False)
            formula.AtLeast(minimum + 1L, seats, when: -tight);
        if (minimum < capacity)
            formula.Clause(-full, -tight);
        return (full, tight);
    }

    private void AddStudent(int student, bool strong)
    {
        var lists = matching.Market.Preferences;
        var pairs = Enumerable
            .Range(lists.Start[student], lists.Length(student))
            .Where(matching.Market.IsAcceptable)
            .ToList();
        var options = pairs
            .Where(pair => matching.At[pair] != False)
            .Select(pair => (At: matching.At[pair], School: lists.Items[pair]))
            .ToList();
        var inRegion = options
            .SelectMany(option => quotas.RegionsOf[option.School], (option, region) => (option.At, region))
            .ToLookup(each => each.region, each => each.At);

        var heldBySchool = HeldBySchool(student, options);
        var heldByRegion = inRegion
            .Where(seats => regionTight[seats.Key] != False)
            .Select(seats => (Region: seats.Key, Held: HeldByRegion(seats)))
            .ToList();
        var shutOut = new Dictionary<int, int>();
        var excuses = new List<int>();
        foreach (var pair in pairs)
        {
            var school = lists.Items[pair];
            excuses.Clear();
            excuses.AddRange(
                -matching.Enforced(RequirementKind.NoClaim, student, pair),
                matching.AtLeast[pair],
                schoolFull[school],
                heldBySchool
            );
            foreach (var region in quotas.RegionsOf[school])
            {
                if (!shutOut.TryGetValue(region, out var excuse))
                    excuse = shutOut[region] = strong ? FullWithoutHer(region, inRegion[region]) : regionFull[region];
                excuses.Add(excuse);
            }
            foreach (var (region, held) in heldByRegion)
                excuses.Add(quotas.IsIn(school, region) ? False : held);
            formula.Clause([.. excuses]);
        }
    }

    // She is at a school that is at its minimum.
    private int HeldBySchool(int student, List<(int At, int School)> options)
    {
        if (options.All(option => schoolTight[option.School] == False))
            return False;
        var held = formula.NewVariable();
        formula.Clause(-held, matching.Assigned(student));
        foreach (var (at, school) in options)
        {
            formula.Clause(-held, -at, schoolTight[school]);
            formula.Clause(held, -at, -schoolTight[school]);
        }
        return held;
    }

    // She is in this region, which is at its minimum.
    private int HeldByRegion(IGrouping<int, int> seats)
    {
        var held = formula.NewVariable();
        formula.Clause(-held, regionTight[seats.Key]);
        formula.AtLeast(1, [.. seats], when: held);
        foreach (var at in seats)
            formula.Clause(held, -at, -regionTight[seats.Key]);
        return held;
    }

    private int FullWithoutHer(int region, IEnumerable<int> seats)
    {
        if (regionFull[region] == False || !seats.Any())
            return regionFull[region];
        var shutOut = formula.NewVariable();
        formula.Clause(-shutOut, regionFull[region]);
        foreach (var at in seats)
            formula.Clause(-shutOut, -at);
        formula.Clause([shutOut, -regionFull[region], .. seats]);
        return shutOut;
    }
}
