using System.Text;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>One choice of quotas and of students' types, as plain arrays that a search can vary.</summary>
/// <param name="Capacity">Of each school.</param>
/// <param name="Minimum">Of each school, while it is open.</param>
/// <param name="Regions">They are named only by <see cref="ToQuotas"/>.</param>
internal sealed record QuotaChoice(int[] Capacity, int[] Minimum, RegionQuota[] Regions)
{
    public static readonly string[] TypeNames = ["a", "b"];

    public int[]? Target { get; init; }

    public bool[]? MayClose { get; init; }

    /// <summary>By school, then by type.</summary>
    public int[][]? Reserves { get; init; }

    public int[][]? Ceilings { get; init; }

    public Ratio? Ratio { get; init; }

    /// <summary>Of each student.</summary>
    public int[]? Types { get; init; }

    /// <summary>The user's market, if these are its quotas. They are then never varied, and its names are kept.</summary>
    public Market? Source { get; private init; }

    public int Schools => Capacity.Length;

    public bool IsOneToOne => Array.TrueForAll(Capacity, seats => seats == 1);

    /// <summary>So many seats at every school, and nothing else.</summary>
    public static QuotaChoice Even(int schools, int seats) =>
        new([.. Enumerable.Repeat(seats, schools)], new int[schools], []);

    public static QuotaChoice Of(Market market)
    {
        var quotas = market.Quotas;
        int[] ByType(Reserve[] reserves)
        {
            var seats = new int[quotas.Roster.TypeNames.Length];
            foreach (var reserve in reserves)
                seats[reserve.Type] = reserve.Seats;
            return seats;
        }

        return new(quotas.Capacity, quotas.MinimumIfOpen, quotas.Regions)
        {
            Target = quotas.HasTargets ? quotas.Target : null,
            MayClose = quotas.MayClose,
            Reserves = Array.ConvertAll(quotas.Reserves, ByType),
            Ceilings = quotas.Ceilings.Length == 0 ? null : quotas.Ceilings,
            Ratio = quotas.Ratio,
            Types = [.. Enumerable.Range(0, market.StudentCount).Select(quotas.Roster.TypeOf)],
            Source = market,
        };
    }

    public Quotas ToQuotas() =>
        Source?.Quotas
        ?? new(
            Capacity,
            Minimum,
            Target,
            [.. Regions.Select((region, index) => region with { Name = $"r{index + 1}" })],
            MayClose,
            Reserves is null ? null : Array.ConvertAll(Reserves, Positive),
            Ceilings,
            Ratio,
            Types is null ? null : new Roster(TypeNames, Types)
        );

    public QuotaChoice WithCapacity(int school, int seats) => this with { Capacity = Capacity.With(school, seats) };

    public QuotaChoice WithMinimum(int school, int seats) => this with { Minimum = Minimum.With(school, seats) };

    public QuotaChoice WithRegionCap(int region, int seats) =>
        this with
        {
            Regions = Regions.With(region, Regions[region] with { Capacity = seats }),
        };

    public QuotaChoice WithRegionMinimum(int region, int seats) =>
        this with
        {
            Regions = Regions.With(region, Regions[region] with { Minimum = seats }),
        };

    /// <summary>These schools alone, numbered in this order. A region keeps those of its schools that remain.</summary>
    public QuotaChoice OfSchools(int[] kept)
    {
        T[] Picked<T>(T[] bySchool) => Array.ConvertAll(kept, school => bySchool[school]);
        RegionQuota Renumbered(RegionQuota region) =>
            region with
            {
                Schools = [.. Enumerable.Range(0, kept.Length).Where(school => region.Schools.Contains(kept[school]))],
            };

        return this with
        {
            Capacity = Picked(Capacity),
            Minimum = Picked(Minimum),
            Regions = Array.ConvertAll(Regions, Renumbered),
            Target = Target is null ? null : Picked(Target),
            MayClose = MayClose is null ? null : Picked(MayClose),
            Reserves = Reserves is null ? null : Picked(Reserves),
            Ceilings = Ceilings is null ? null : Array.ConvertAll(Ceilings, Picked),
        };
    }

    /// <summary>Equal for two choices of one family exactly when they differ at most in the order of regions or ceilings.</summary>
    public string Key()
    {
        static string Of(int[]? numbers) => string.Join(',', numbers ?? []);
        var regions = Regions.Select(region =>
            $"{Of(region.Schools)}:{region.Type}:{region.Minimum}-{region.Capacity}"
        );
        return new StringBuilder()
            .AppendJoin('|', Of(Capacity), Of(Minimum), Of(Target), Of(Types), Ratio.ToString(), "")
            .AppendJoin(';', (Reserves ?? []).Select(Of))
            .AppendJoin(';', regions.Order(StringComparer.Ordinal))
            .AppendJoin(';', (Ceilings ?? []).Select(Of).Order(StringComparer.Ordinal))
            .ToString();
    }

    private static Reserve[] Positive(int[] byType) =>
        [.. byType.Select((seats, type) => new Reserve(type, seats)).Where(reserve => reserve.Seats > 0)];
}
