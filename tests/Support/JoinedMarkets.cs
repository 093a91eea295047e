using FsCheck;
using FsCheck.Fluent;

namespace Constrained.Tests;

/// <summary>Two small markets side by side, with the links that must not join them and, now and then, one that must.</summary>
internal static class JoinedMarkets
{
    public static Gen<Market> Of(Shape shape, bool ties) =>
        from left in SmallMarkets.Of(shape, ties, 3, 3)
        from right in SmallMarkets.Of(shape, ties, 3, 3)
        from seed in Gen.Choose(0, int.MaxValue - 1)
        select Join([left, right], new SeededRandom((ulong)seed), ties);

    private static Market Join(Market[] sides, SeededRandom random, bool ties)
    {
        string Name(int side, object owner) => $"{"ab"[side]}{owner}";
        IEnumerable<T> Shuffled<T>(List<T> items) => random.Permutation(items.Count).Select(index => items[index]);
        List<List<string>> Listed(int side, RankedLists lists, int list, string[] names, IEnumerable<string> strangers)
        {
            var groups = lists
                .Groups(list)
                .Select(group => group.Select(item => Name(side, names[item])).ToList())
                .ToList();
            foreach (var stranger in strangers.Where(_ => random.Below(2) == 0))
            {
                var position = random.Below(groups.Count + 1);
                if (position == groups.Count || !ties || random.Below(2) == 0)
                    groups.Insert(position, []);
                groups[position].Add(stranger);
            }
            return groups;
        }

        // Across the sides only b's students list a's schools, and only b's schools list a's students, so neither is mutual.
        var builder = new MarketBuilder().AddSchool("closed", 0);
        var students = sides.SelectMany((market, side) => market.Students.Select(student => (side, student))).ToList();
        var schools = sides.SelectMany((market, side) => market.Schools.Select(school => (side, school))).ToList();
        var choosy = sides[0]
            .Schools.Where(school => !sides[0].SchoolLists.UsesMaster[school.Index] || random.Below(8) == 0)
            .Select(school => Name(0, school))
            .ToList();
        foreach (var (side, student) in Shuffled(students))
        {
            builder.AddStudentWithTies(
                Name(side, student),
                Listed(
                    side,
                    sides[side].Preferences,
                    student.Index,
                    sides[side].SchoolNames,
                    side == 0 ? ["closed"] : [.. choosy, "closed"]
                )
            );
        }

        foreach (var (side, school) in Shuffled(schools))
        {
            var strangers = side == 0 ? [] : sides[0].Students.Select(student => Name(0, student));
            if (sides[side].SchoolLists.UsesMaster[school.Index])
            {
                builder.AddSchool(Name(side, school), school.Capacity, null, school.Minimum, school.Target);
            }
            else
            {
                builder.AddSchoolWithTies(
                    Name(side, school),
                    school.Capacity,
                    Listed(side, sides[side].SchoolLists.Own, school.Index, sides[side].StudentNames, strangers),
                    school.Minimum,
                    school.Target
                );
            }
        }
        foreach (var (side, market) in sides.Index())
        {
            foreach (var region in market.Regions)
            {
                builder.AddRegion(
                    Name(side, region),
                    region.Schools.Select(school => Name(side, school)),
                    region.Capacity,
                    region.Minimum
                );
            }
        }
        if (random.Below(2) == 0)
        {
            builder.AddRegion(
                "all",
                schools.Select(each => Name(each.side, each.school)),
                Math.Max(0, schools.Sum(each => each.school.Capacity) - (random.Below(3) == 0 ? 1 : 0))
            );
        }

        if (!ties || random.Below(3) > 0)
        {
            builder.SetMasterListWithTies(
                Shuffled(students).Select(each => Name(each.side, each.student)).Chunk(ties ? 2 : 1)
            );
        }

        return builder.Build();
    }
}
