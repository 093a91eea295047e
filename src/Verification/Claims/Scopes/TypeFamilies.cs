using Constrained.Markets;
using static Constrained.Verification.Combinatorics;

namespace Constrained.Verification;

/// <summary>Families in which each student has one of two types, and each school's numbers are chosen apart.</summary>
internal abstract class TypeFamily : QuotaFamily
{
    protected static int TypeCount => QuotaChoice.TypeNames.Length;

    protected static IEnumerable<QuotaChoice> EachTyping(QuotaSize size) =>
        Tuples(size.Students, _ => Enumerable.Range(0, TypeCount))
            .Select(types => QuotaChoice.Even(size.Schools, 1) with { Types = types });
}

/// <summary>At each school a cap for each type, from 0 to its capacity, and perhaps minimums that together fit in it.</summary>
internal sealed class TypeQuotasFamily(bool minimums) : TypeFamily
{
    public override ConstraintKinds Kinds =>
        ConstraintKinds.TypeCaps | (minimums ? ConstraintKinds.TypeMinimums : ConstraintKinds.None);

    public override QuotaChoice Draw(QuotaDraw draw)
    {
        var choice = WithRegions(draw.Typed());
        for (var region = 0; region < choice.Regions.Length; region++)
        {
            var capacity = choice.Capacity[region / TypeCount];
            choice.Regions[region] = choice.Regions[region] with
            {
                Capacity = Math.Max(draw.UpTo(capacity), draw.UpTo(capacity)),
            };
        }

        // Some students are each needed at one school, so that most samples have a feasible matching.
        int[] room = [.. choice.Capacity];
        foreach (var type in choice.Types!.Take(minimums ? draw.UpTo(draw.Students) : 0))
        {
            var school = draw.Below(draw.Schools);
            ref var region = ref choice.Regions[(school * TypeCount) + type];
            if (room[school] == 0 || region.Minimum == region.Capacity)
                continue;
            room[school]--;
            region = region with { Minimum = region.Minimum + 1 };
        }

        return choice;
    }

    public override bool Admits(QuotaChoice choice, int students) =>
        base.Admits(choice, students)
        && choice.Regions.All(region => region.Capacity <= choice.Capacity[region.Schools[0]])
        && choice
            .Regions.GroupBy(region => region.Schools[0])
            .All(school => school.Sum(region => region.Minimum) <= choice.Capacity[school.Key]);

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size)
    {
        var options =
            from capacity in Between(1, size.LargestCapacity)
            from least in SummingWithin(TypeCount, minimums ? capacity : 0)
            from most in Tuples(TypeCount, prefix => Between(least[prefix.Length], capacity))
            select new Option(capacity, least, most);
        return EachTyping(size)
            .Select(choice => new QuotaSpace(WithRegions(choice)).TimesEach(size.Schools, _ => options, Set));
    }

    private static QuotaChoice WithRegions(QuotaChoice choice) =>
        choice with
        {
            Regions =
            [
                .. Enumerable
                    .Range(0, choice.Schools * TypeCount)
                    .Select(region => new RegionQuota("", [region / TypeCount], 0, 0, region % TypeCount)),
            ],
        };

    private static QuotaChoice Set(QuotaChoice choice, int school, Option option)
    {
        for (var type = 0; type < TypeCount; type++)
        {
            var region = (school * TypeCount) + type;
            choice = choice.WithRegionCap(region, option.Most[type]).WithRegionMinimum(region, option.Least[type]);
        }

        return choice.WithCapacity(school, option.Capacity);
    }

    private sealed record Option(int Capacity, int[] Least, int[] Most);
}

internal sealed class ReservesFamily : TypeFamily
{
    public override ConstraintKinds Kinds => ConstraintKinds.None;

    public override QuotaChoice Draw(QuotaDraw draw)
    {
        int[] Within(int capacity)
        {
            var reserved = draw.UpTo(capacity);
            var first = draw.UpTo(reserved);
            return [first, reserved - first];
        }

        var choice = draw.Typed();
        return choice with { Reserves = Array.ConvertAll(choice.Capacity, Within) };
    }

    public override bool Admits(QuotaChoice choice, int students) =>
        base.Admits(choice, students)
        && choice
            .Reserves!.Zip(choice.Capacity)
            .All(school => school.First.Min() >= 0 && school.First.Sum() <= school.Second);

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size)
    {
        var options =
            from capacity in Between(1, size.LargestCapacity)
            from reserves in SummingWithin(TypeCount, capacity)
            select (capacity, reserves);
        return EachTyping(size)
            .Select(typed =>
                new QuotaSpace(typed with { Reserves = new int[size.Schools][] }).TimesEach(
                    size.Schools,
                    _ => options,
                    (choice, school, option) =>
                        choice.WithCapacity(school, option.capacity) with
                        {
                            Reserves = choice.Reserves!.With(school, option.reserves),
                        }
                )
            );
    }
}
