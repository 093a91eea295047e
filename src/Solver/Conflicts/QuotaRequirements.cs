using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>A market's quotas as requirements that can be dropped one by one. Eligibility and fixed students always stay.</summary>
internal static class QuotaRequirements
{
    /// <summary>A conflict that left out any other kind would blame the wrong quotas.</summary>
    public const ConstraintKinds HandledKinds =
        ConstraintKinds.Classic
        | ConstraintKinds.ClosableSchools
        | ConstraintKinds.TypeQuotas
        | ConstraintKinds.Ceilings
        | ConstraintKinds.Ratio
        | ConstraintKinds.FixedStudents;

    public static IEnumerable<Requirement> Of(Market market)
    {
        foreach (var school in market.Schools)
        {
            yield return Quota(market, RequirementKind.Capacity) with
            {
                School = school,
            };
            if (school.Minimum > 0)
            {
                yield return Quota(market, RequirementKind.Minimum) with
                {
                    School = school,
                };
            }
        }
        foreach (var region in market.Regions)
        {
            if (region.Capacity is not null)
            {
                yield return Quota(market, RequirementKind.Capacity) with
                {
                    Region = region,
                };
            }

            if (region.Minimum > 0)
            {
                yield return Quota(market, RequirementKind.Minimum) with
                {
                    Region = region,
                };
            }
        }
        if (market.Quotas.Ceilings.Length > 0)
            yield return Quota(market, RequirementKind.Ceilings);
        if (market.Quotas.Ratio is not null)
            yield return Quota(market, RequirementKind.Ratio);
    }

    /// <summary>The market with no quotas but these.</summary>
    public static Market Only(Market market, IReadOnlyList<Requirement> kept)
    {
        var quotas = market.Quotas;
        var capacity = Enumerable.Repeat(int.MaxValue, market.SchoolCount).ToArray();
        var minimum = new int[market.SchoolCount];
        var regions = Array.ConvertAll(quotas.Regions, region =>
            region with
            {
                Capacity = RegionQuota.Unlimited,
                Minimum = 0,
            }
        );
        foreach (var quota in kept)
        {
            switch (quota.Kind, quota.School?.Index, quota.Region?.Index)
            {
                case (RequirementKind.Capacity, { } school, _):
                    capacity[school] = quotas.Capacity[school];
                    break;
                case (RequirementKind.Minimum, { } school, _):
                    minimum[school] = quotas.MinimumIfOpen[school];
                    break;
                case (RequirementKind.Capacity, _, { } region):
                    regions[region] = regions[region] with { Capacity = quotas.Regions[region].Capacity };
                    break;
                case (RequirementKind.Minimum, _, { } region):
                    regions[region] = regions[region] with { Minimum = quotas.Regions[region].Minimum };
                    break;
            }
        }
        var ceilings = kept.Any(quota => quota.Kind == RequirementKind.Ceilings) ? quotas.Ceilings : null;
        var ratio = kept.Any(quota => quota.Kind == RequirementKind.Ratio) ? quotas.Ratio : null;
        return market.With(
            new Quotas(capacity, minimum, regions: regions, mayClose: quotas.MayClose, ceilings: ceilings, ratio: ratio)
        );
    }

    private static Requirement Quota(Market market, RequirementKind kind) => new() { Kind = kind, Market = market };
}
