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
    private readonly QuotaLevels levels;
    private readonly bool strong;

    // Under a ratio, for each school: it is among the emptiest; and it takes nobody from one of those.
    private readonly int[] emptiest;
    private readonly int[] refusesFromEmptiest;

    // For each ceiling: the schools above it, and whether that is by one student in all. Only for strong claims.
    private readonly List<(int[] Above, int NearlyFits)> overflows = [];

    private WasteEncoding(MatchingEncoding matching, bool strong)
    {
        this.matching = matching;
        this.strong = strong;
        formula = matching.Formula;
        quotas = matching.Market.Quotas;
        levels = new QuotaLevels(matching, strong);
        var schools = Enumerable.Range(0, matching.Market.SchoolCount).ToArray();
        var ratio = matching.Ratio;
        var stretched = ratio?.IsStretched() ?? False;
        emptiest = Array.ConvertAll(schools, school => ratio?.IsEmptiest(school) ?? False);
        refusesFromEmptiest = Array.ConvertAll(schools, school =>
            formula.And(stretched, ratio?.IsFullest(school) ?? False)
        );
        if (!strong || matching.Ceilings is not { } ceilings)
            return;
        for (var ceiling = 0; ceiling < ceilings.Count; ceiling++)
            overflows.Add((ceilings.Above(ceiling, by: 1), ceilings.NearlyFits(ceiling)));
    }

    /// <summary>A null guard leaves it to the matching's own.</summary>
    public static void Add(MatchingEncoding matching, bool strong, int? guard = null)
    {
        var waste = new WasteEncoding(matching, strong);
        for (var student = 0; student < matching.Market.StudentCount; student++)
            waste.AddStudent(student, guard);
    }

    private void AddStudent(int student, int? guard)
    {
        var lists = matching.Market.Preferences;
        var pairs = Enumerable.Range(lists.Start[student], lists.Length(student)).Where(matching.Market.IsAcceptable);
        var options = pairs
            .Where(pair => matching.At[pair] != False)
            .Select(pair => new Option(matching.At[pair], lists.Items[pair]))
            .ToList();
        var seatsIn = options
            .SelectMany(option => RegionsOf(option.School, student), (option, region) => (option.At, Region: region))
            .ToLookup(each => each.Region, each => each.At);

        var heldBySchool = IsAtOneOf(levels.Keeps, student, options);
        var heldByRegion = seatsIn
            .Where(seats => levels.RegionTight[seats.Key] != False)
            .Select(seats => (Region: seats.Key, Held: HeldByRegion(seats)))
            .ToList();
        var atEmptiest = IsAtOneOf(emptiest, student, options);
        var fitsWithoutHer = CeilingsWithoutHer(student, options);
        var shutOut = new Dictionary<int, int>();
        var excuses = new List<int>();
        foreach (var pair in pairs.Where(pair => matching.AtLeast[pair] != True))
        {
            var school = lists.Items[pair];
            var enforced = guard ?? matching.Enforced(RequirementKind.NoClaim, student, pair);
            excuses.Clear();
            excuses.AddRange(-enforced, matching.AtLeast[pair], levels.Refuses[school], heldBySchool);
            foreach (var region in RegionsOf(school, student))
            {
                if (!shutOut.ContainsKey(region))
                    shutOut[region] = strong ? FullWithoutHer(region, seatsIn[region]) : levels.RegionFull[region];
                excuses.Add(shutOut[region]);
            }
            foreach (var (region, held) in heldByRegion)
                excuses.Add(quotas.IsIn(school, region) ? False : held);
            if (atEmptiest != False)
                excuses.Add(formula.And(atEmptiest, refusesFromEmptiest[school]));
            Forbid(excuses, school, fitsWithoutHer);
        }
    }

    // Without another excuse, no ceiling may both fit without her and have room for her at the school.
    private void Forbid(List<int> excuses, int school, int[] fitsWithoutHer)
    {
        if (fitsWithoutHer.Length == 0)
            formula.Clause([.. excuses]);
        foreach (var (ceiling, fits) in fitsWithoutHer.Index())
            formula.Clause([.. excuses, -fits, -matching.Ceilings!.HasRoom(ceiling, school)]);
    }

    private int[] CeilingsWithoutHer(int student, List<Option> options)
    {
        var fits = new int[overflows.Count];
        foreach (var (ceiling, (above, nearlyFits)) in overflows.Index())
        {
            var onlySheIsAbove = formula.And(nearlyFits, IsAtOneOf(above, student, options));
            fits[ceiling] = formula.Or(matching.Ceilings!.Fits(ceiling), onlySheIsAbove);
        }
        return fits;
    }

    private IEnumerable<int> RegionsOf(int school, int student) =>
        quotas.RegionsOf[school].Where(region => quotas.Counts(region, student));

    // She is at a school whose literal holds.
    private int IsAtOneOf(int[] bySchool, int student, List<Option> options)
    {
        if (options.All(option => bySchool[option.School] == False))
            return False;
        var held = formula.NewVariable();
        formula.Clause(-held, matching.Assigned(student));
        foreach (var (at, school) in options)
        {
            formula.Clause(-held, -at, bySchool[school]);
            formula.Clause(held, -at, -bySchool[school]);
        }
        return held;
    }

    // She is in this region, which is at its minimum.
    private int HeldByRegion(IGrouping<int, int> seats)
    {
        var tight = levels.RegionTight[seats.Key];
        var held = formula.NewVariable();
        formula.Clause(-held, tight);
        formula.AtLeast(1, [.. seats], when: held);
        foreach (var at in seats)
            formula.Clause(held, -at, -tight);
        return held;
    }

    private int FullWithoutHer(int region, IEnumerable<int> seats)
    {
        var full = levels.RegionFull[region];
        if (full == False || !seats.Any())
            return full;
        var shutOut = formula.NewVariable();
        formula.Clause(-shutOut, full);
        foreach (var at in seats)
            formula.Clause(-shutOut, -at);
        formula.Clause([shutOut, -full, .. seats]);
        return shutOut;
    }

    private readonly record struct Option(int At, int School);
}
