using FsCheck;
using FsCheck.Fluent;

namespace Constrained.Tests;

public enum Shape
{
    Plain,

    /// <summary>Disjoint caps, sometimes with targets; some schools lie in no region.</summary>
    Regional,

    /// <summary>School minimums that mechanisms accept: complete lists and room for everyone.</summary>
    Minimum,

    /// <summary>Nested regions, half of the time with minimums and complete lists. The quotas may be unsatisfiable.</summary>
    Nested,

    /// <summary>Caps on arbitrary sets of schools.</summary>
    Overlapping,

    /// <summary>Any regions, caps and minimums, with short lists. There may be no feasible matching.</summary>
    Mixed,
}

/// <summary>Generators of small markets with every irregularity that the model allows.</summary>
public static class SmallMarkets
{
    public static TheoryData<Shape, bool> ShapesAndTies { get; } = new MatrixOf();

    public static Gen<Market> Of(Shape shape, bool ties, int students = 5, int schools = 4) =>
        Gen.Choose(0, int.MaxValue - 1)
            .Select(seed => Draw(new SeededRandom((ulong)seed), shape, ties, students, schools));

    public static Gen<Market> Any(int students = 5, int schools = 4) =>
        Gen.OneOf(
            Enum.GetValues<Shape>()
                .SelectMany(shape => new[] { Of(shape, false, students, schools), Of(shape, true, students, schools) })
        );

    public static IEnumerable<Extras> EachExtra => Enum.GetValues<Extras>().Where(extra => int.IsPow2((int)extra));

    /// <summary>Each further constraint, with and without ties, alone and mixed with regions and minimums.</summary>
    public static TheoryData<Extras, bool, bool> ExtrasTiesAndMixed { get; } = MatrixOfExtras();

    /// <summary>Markets with these further constraints, and if <paramref name="mixed"/> regions and minimums of any shape.</summary>
    public static Gen<Market> General(
        Extras extras,
        bool ties = false,
        bool mixed = false,
        int students = 5,
        int schools = 4
    ) =>
        Gen.Elements(mixed ? Enum.GetValues<Shape>()[1..] : [Shape.Plain])
            .SelectMany(shape => General(extras, shape, ties, students, schools));

    public static Gen<Market> General(Extras extras, Shape shape, bool ties, int students = 5, int schools = 4) =>
        Gen.Choose(0, int.MaxValue - 1)
            .Select(seed => new SeededRandom((ulong)seed))
            .Select(random => new ExtraQuotas(random, extras).AddTo(Draw(random, shape, ties, students, schools)));

    /// <summary>Any few of the further constraints, with or without ties, regions and minimums.</summary>
    public static Gen<Market> AnyGeneral(int students = 5, int schools = 4) =>
        Gen.Choose(0, int.MaxValue - 1)
            .Select(seed => new SeededRandom((ulong)seed))
            .SelectMany(random =>
            {
                var extras = EachExtra.Where(_ => random.Below(3) == 0).Aggregate(Extras.None, (all, one) => all | one);
                return General(extras, ties: random.Below(2) == 0, mixed: random.Below(2) == 0, students, schools);
            });

    private static TheoryData<Extras, bool, bool> MatrixOfExtras()
    {
        var rows = new TheoryData<Extras, bool, bool>();
        foreach (var extra in EachExtra)
        {
            for (var flags = 0; flags < 4; flags++)
                rows.Add(extra, flags % 2 == 1, flags / 2 == 1);
        }
        return rows;
    }

    private static Market Draw(SeededRandom random, Shape shape, bool ties, int mostStudents, int mostSchools)
    {
        int Size(int most) => Math.Max(random.Below(most + 1), random.Below(most + 1));
        var (n, m) = (Size(mostStudents), Math.Max(Size(mostSchools), 1));
        var minimums = shape is Shape.Minimum or Shape.Mixed || (shape == Shape.Nested && random.Below(2) == 0);
        var complete = (minimums && shape != Shape.Mixed) || random.Below(2) == 0;
        var capacity = Enumerable
            .Range(0, m)
            .Select(_ => random.Below(6) == 0 ? 0 : 1 + random.Below(1 + (2 * n / m)))
            .ToArray();
        while (minimums && shape != Shape.Mixed && capacity.Sum() < n)
            capacity[random.Below(m)]++;
        var minimum = new int[m];
        for (var seats = minimums ? random.Below(n + 1) : 0; seats > 0; seats--)
        {
            var school = random.Below(m);
            minimum[school] = Math.Min(minimum[school] + 1, capacity[school]);
        }

        var builder = new MarketBuilder();
        var target = new int?[m];
        var withTargets = shape == Shape.Regional && random.Below(3) == 0;
        foreach (var (index, members) in Regions(random, shape, m).Index())
        {
            var cap = random.Below(Math.Min(members.Sum(school => capacity[school]), n) + 2);
            var least = minimums && random.Below(2) == 0 ? random.Below((cap / 2) + 2) : 0;
            builder.AddRegion(
                $"r{index + 1}",
                members.Select(school => $"c{school + 1}"),
                least > 0 && random.Below(3) == 0 ? null : Math.Max(cap, least),
                least
            );
            foreach (var school in withTargets ? members : [])
                cap -= (target[school] = random.Below(Math.Min(cap, capacity[school]) + 1)).Value;
        }

        List<List<string>> List(string prefix, int count, bool whole)
        {
            var groups = new List<List<string>>();
            foreach (var item in random.Permutation(count).Where(_ => whole || random.Below(4) > 0))
            {
                if (groups.Count == 0 || !ties || random.Below(3) > 0)
                    groups.Add([]);
                groups[^1].Add($"{prefix}{item + 1}");
            }
            return groups;
        }

        var hasMaster = !ties || random.Below(3) > 0;
        if (hasMaster)
            builder.SetMasterListWithTies(List("s", n, whole: true));
        for (var student = 0; student < n; student++)
            builder.AddStudentWithTies($"s{student + 1}", List("c", m, complete));
        for (var school = 0; school < m; school++)
        {
            if (random.Below(6) == 0)
            {
                builder.AddSchool($"c{school + 1}", capacity[school], null, minimum[school], target[school]);
            }
            else
            {
                builder.AddSchoolWithTies(
                    $"c{school + 1}",
                    capacity[school],
                    List("s", n, complete),
                    minimum[school],
                    target[school]
                );
            }
        }
        return builder.Build();
    }

    private static IEnumerable<int[]> Regions(SeededRandom random, Shape shape, int schools)
    {
        IEnumerable<int[]> Split(int[] set, int depth) =>
            set.GroupBy(_ => random.Below(2))
                .Select(group => group.ToArray())
                .SelectMany(part =>
                    (random.Below(5) > 0 ? [part] : Array.Empty<int[]>()).Concat(
                        depth > 1 ? Split(part, depth - 1) : []
                    )
                );

        return shape switch
        {
            Shape.Regional => Split(random.Permutation(schools), 1),
            Shape.Nested => Split(random.Permutation(schools), 2 + random.Below(2)),
            Shape.Overlapping or Shape.Mixed => Enumerable
                .Range(0, random.Below(4))
                .Select(_ => random.Permutation(schools)[..random.Below(schools + 1)]),
            _ => [],
        };
    }

    private sealed class MatrixOf : TheoryData<Shape, bool>
    {
        public MatrixOf()
        {
            foreach (var shape in Enum.GetValues<Shape>())
            {
                Add(shape, false);
                Add(shape, true);
            }
        }
    }
}
