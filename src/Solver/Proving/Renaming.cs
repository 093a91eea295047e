using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>A new index for each student and each school, under which the quotas stay what they are.</summary>
internal sealed record Renaming(int[] Student, int[] School)
{
    // Reserves and targets are not compared, since no built-in property reads them.
    private const ConstraintKinds Compared =
        ConstraintKinds.Classic
        | ConstraintKinds.ClosableSchools
        | ConstraintKinds.TypeQuotas
        | ConstraintKinds.Ceilings
        | ConstraintKinds.Ratio;

    /// <summary>All that keep each student's type, the master list and every quota. The first changes nothing.</summary>
    public static Renaming[] All(ProfileSpace space)
    {
        var quotas = space.Quotas;
        var known = !quotas.Has(~Compared);
        var students = Permutations(space.Students, known && !space.HasMasterList)
            .Where(renamed =>
                renamed.Index().All(each => quotas.Roster.TypeOf(each.Index) == quotas.Roster.TypeOf(each.Item))
            );
        var schools = Permutations(space.Schools, known).ToList();
        var unchanged = Describe(quotas, schools[0]);
        schools.RemoveAll(renamed => !unchanged.SetEquals(Describe(quotas, renamed)));
        return [.. students.SelectMany(_ => schools, (student, school) => new Renaming(student, school))];
    }

    public int[][] Preferences(int[][] lists) => Renamed(lists, Student, School);

    public int[][] Priorities(int[][] lists) => Renamed(lists, School, Student);

    /// <summary>The matching that becomes this one.</summary>
    public int[] Back(int[] schoolOf) => Array.ConvertAll(Student, renamed => Array.IndexOf(School, schoolOf[renamed]));

    private static int[][] Renamed(int[][] lists, int[] owner, int[] partner)
    {
        var renamed = new int[lists.Length][];
        for (var agent = 0; agent < lists.Length; agent++)
            renamed[owner[agent]] = Array.ConvertAll(lists[agent], listed => partner[listed]);
        return renamed;
    }

    private static IEnumerable<int[]> Permutations(int count, bool all)
    {
        var orders = ListNumbering.Of(count, partial: false);
        return Enumerable.Range(0, all ? orders.Count : 1).Select(number => orders[number]);
    }

    // Each quota as a line of text, with the schools renamed.
    private static HashSet<string> Describe(Quotas quotas, int[] renamed)
    {
        static string Set<T>(IEnumerable<T> items) => string.Join(',', items.Order());
        var schools = renamed.Select(
            (name, school) =>
                $"school {name} {quotas.Capacity[school]} {quotas.MinimumIfOpen[school]} {quotas.MayClose[school]} "
                + (quotas.Roster.EligibleAt(school) is { } types ? Set(types) : "any")
        );
        var regions = quotas.Regions.Select(region =>
            $"region {Set(region.Schools.Select(school => renamed[school]))} {region.Capacity} {region.Minimum} {region.Type}"
        );
        var ceilings = quotas.Ceilings.Select(ceiling => $"ceiling {Set(renamed.Zip(ceiling))}");
        return [.. schools, .. regions, .. ceilings];
    }
}
