using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>What becomes of the quotas when a sample loses a seat, a student or a school.</summary>
internal static class QuotaShrinking
{
    /// <summary>Each way to lower one number, or to drop one ceiling.</summary>
    public static IEnumerable<Func<QuotaChoice>> Steps(QuotaChoice quotas)
    {
        foreach (var school in Enumerable.Range(0, quotas.Schools))
        {
            yield return () => quotas.WithCapacity(school, quotas.Capacity[school] - 1);
            yield return () => quotas.WithMinimum(school, quotas.Minimum[school] - 1);
            if (quotas.Target is { } target)
                yield return () => quotas with { Target = Lowered(target, school) };
            foreach (var type in Enumerable.Range(0, quotas.Reserves?[school].Length ?? 0))
            {
                yield return () =>
                    quotas with
                    {
                        Reserves = quotas.Reserves!.With(school, Lowered(quotas.Reserves![school], type)),
                    };
            }
        }

        foreach (var (index, region) in quotas.Regions.Index())
        {
            yield return () => quotas.WithRegionCap(index, region.Capacity - 1);
            if (region.Minimum > 0)
                yield return () => quotas.WithRegionMinimum(index, region.Minimum - 1);
        }

        var ceilings = quotas.Ceilings ?? [];
        foreach (var (index, ceiling) in ceilings.Index())
        {
            yield return () => quotas with { Ceilings = ceilings.WithoutAt(index) };
            foreach (var school in Enumerable.Range(0, quotas.Schools).Where(school => ceiling[school] > 0))
            {
                yield return () =>
                    quotas with
                    {
                        Ceilings = CeilingsFamily.Largest(ceilings.With(index, Lowered(ceiling, school))),
                    };
            }
        }
    }

    /// <summary>The quotas that are left when a student of this type has taken a seat at the school.</summary>
    public static QuotaChoice WithoutSeat(this QuotaChoice quotas, int school, int type)
    {
        RegionQuota Left(RegionQuota region) =>
            !region.Schools.Contains(school) || (region.IsTyped && region.Type != type)
                ? region
                : region with
                {
                    Capacity = Math.Max(region.Capacity - 1, region.IsTyped ? 0 : 1),
                    Minimum = Math.Max(region.Minimum - 1, 0),
                };

        return quotas with
        {
            Capacity = Lowered(quotas.Capacity, school),
            Minimum = LoweredIfPositive(quotas.Minimum, school),
            Regions = Array.ConvertAll(quotas.Regions, Left),
            Target = quotas.Target is null ? null : LoweredIfPositive(quotas.Target, school),
            Reserves = quotas.Reserves?.With(school, LoweredIfPositive(quotas.Reserves[school], type)),
            Ceilings = Changed(quotas.Ceilings, ceiling => [LoweredIfPositive(ceiling, school)]),
        };
    }

    /// <summary>No number may exceed the students who are left.</summary>
    public static QuotaChoice WithoutStudent(this QuotaChoice quotas, int student, int left)
    {
        int[] Fitted(int[] seats) => Array.ConvertAll(seats, each => Math.Min(each, left));
        IEnumerable<int[]> Within(int[] ceiling) =>
            ceiling.Sum() <= left
                ? [ceiling]
                : Enumerable
                    .Range(0, ceiling.Length)
                    .Where(school => ceiling[school] > 0)
                    .Select(school => Lowered(ceiling, school));

        return quotas with
        {
            Capacity = Fitted(quotas.Capacity),
            Minimum = Fitted(quotas.Minimum),
            Regions = Array.ConvertAll(quotas.Regions, region =>
                region with
                {
                    Capacity = Math.Min(region.Capacity, left),
                    Minimum = Math.Min(region.Minimum, left),
                }
            ),
            Target = quotas.Target is null ? null : Fitted(quotas.Target),
            Reserves = quotas.Reserves is null ? null : Array.ConvertAll(quotas.Reserves, Fitted),
            Ceilings = Changed(quotas.Ceilings, Within),
            Types = quotas.Types?.WithoutAt(student),
        };
    }

    public static QuotaChoice WithoutSchool(this QuotaChoice quotas, int school, int smallestRegion)
    {
        var rest = quotas.OfSchools([.. Enumerable.Range(0, quotas.Schools).Where(other => other != school)]);
        return rest with
        {
            Regions = Array.FindAll(rest.Regions, region => region.Schools.Length >= smallestRegion),
            Ceilings = Changed(rest.Ceilings, ceiling => [ceiling]),
        };
    }

    private static int[][]? Changed(int[][]? ceilings, Func<int[], IEnumerable<int[]>> change) =>
        ceilings is null ? null : CeilingsFamily.Largest(ceilings.SelectMany(change));

    private static int[] Lowered(int[] seats, int index) => seats.With(index, seats[index] - 1);

    private static int[] LoweredIfPositive(int[] seats, int index) => seats[index] > 0 ? Lowered(seats, index) : seats;
}
