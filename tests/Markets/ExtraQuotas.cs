namespace Constrained.Tests;

/// <summary>What format 2 adds to a market.</summary>
[Flags]
public enum Extras
{
    None = 0,
    Closable = 1,
    TypeCaps = 2,
    TypeMinimums = 4,
    Reserves = 8,
    Eligible = 16,
    Fixed = 32,
    Ceilings = 64,
    Ratio = 128,
    All = 255,
}

/// <summary>Adds random further constraints to a small market. The result is well formed, but may have no feasible matching.</summary>
internal sealed class ExtraQuotas(SeededRandom random, Extras extras)
{
    private const Extras NeedTypes = Extras.TypeCaps | Extras.TypeMinimums | Extras.Reserves | Extras.Eligible;

    private static readonly string[] Types = ["a", "b"];

    public Market AddTo(Market market)
    {
        var old = market.Quotas;
        var schools = Enumerable.Range(0, market.SchoolCount).ToArray();
        int[] capacity = [.. old.Capacity];
        while (Has(Extras.Ratio) && capacity.Sum() < market.StudentCount + random.Below(3))
            capacity[random.Below(capacity.Length)]++;
        var mayClose = Array.ConvertAll(schools, _ => Has(Extras.Closable) && random.Below(4) > 0);
        var minimum = Array.ConvertAll(schools, school =>
            mayClose[school] ? Quorum(capacity[school]) : old.Minimum[school]
        );
        var quotas = new Quotas(
            capacity,
            minimum,
            old.Target,
            [.. old.Regions, .. TypedRegions(schools.Length)],
            mayClose,
            Array.ConvertAll(capacity, Reserves),
            [.. Enumerable.Range(0, Has(Extras.Ceilings) ? 1 + random.Below(3) : 0).Select(_ => Ceiling(capacity))],
            Has(Extras.Ratio) ? Ratio() : null,
            Roster(market.StudentCount, capacity)
        );
        return market.With(quotas);
    }

    private bool Has(Extras any) => (extras & any) != 0;

    private int Quorum(int capacity) => Math.Max(random.Below(capacity + 1), random.Below(capacity + 1));

    private IEnumerable<RegionQuota> TypedRegions(int schools)
    {
        var count = Has(Extras.TypeCaps | Extras.TypeMinimums) ? 1 + random.Below(3) : 0;
        var singleSchools = random.Below(2) == 0;
        for (var region = 0; region < count; region++)
        {
            var members = random.Permutation(schools)[..(singleSchools ? 1 : 1 + random.Below(schools))];
            var least = Has(Extras.TypeMinimums) ? (2 + random.Below(6)) / 3 : 0;
            if (region > 0 && least > 0)
                least = random.Below(2);
            var cap = Has(Extras.TypeCaps) ? least + random.Below(members.Length + 1) : RegionQuota.Unlimited;
            yield return new RegionQuota($"t{region + 1}", members, cap, least, random.Below(Types.Length));
        }
    }

    private Reserve[] Reserves(int capacity)
    {
        var reserves = new List<Reserve>();
        foreach (var type in Has(Extras.Reserves) ? random.Permutation(Types.Length)[random.Below(2)..] : [])
            reserves.Add(new Reserve(type, random.Below(capacity - reserves.Sum(reserve => reserve.Seats) + 1)));
        return [.. reserves];
    }

    private int[] Ceiling(int[] capacity) => Array.ConvertAll(capacity, seats => random.Below(seats + 2));

    private Ratio Ratio()
    {
        var denominator = 1 + random.Below(4);
        return new Ratio(Math.Min(random.Below(denominator + 1), 1 + random.Below(2)), denominator);
    }

    private Roster Roster(int students, int[] capacity)
    {
        var typeOf = new int[students];
        var fixedAt = Matching.Empty(students);
        int[] room = [.. capacity];
        for (var student = 0; student < students; student++)
        {
            typeOf[student] =
                Has(NeedTypes) && random.Below(6) > 0 ? random.Below(Types.Length) : Markets.Roster.NoType;
            var school = random.Below(room.Length);
            if (Has(Extras.Fixed) && room[school] > 0 && random.Below(3) == 0)
            {
                fixedAt[student] = school;
                room[school]--;
            }
        }
        var eligible = Array.ConvertAll(capacity, _ =>
            Has(Extras.Eligible) && random.Below(2) == 0 ? random.Permutation(Types.Length)[random.Below(2)..] : null
        );
        return new Roster(Types, typeOf, eligible, fixedAt);
    }
}
