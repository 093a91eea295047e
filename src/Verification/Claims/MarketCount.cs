using System.Globalization;
using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>How many markets a scope holds, by formula. Master lists count only where the claim can depend on them.</summary>
internal static class MarketCount
{
    private const int LargestCounted = 12;

    /// <summary>Whether the claim speaks of one-to-one markets only.</summary>
    public static bool IsOneToOne(Claim claim) => claim.Required == Properties.SchoolStrategyproof;

    /// <summary>Of exactly this size.</summary>
    public static BigInteger At(Claim claim, ClaimScope size) =>
        QuotaChoice.Count(size, IsOneToOne(claim))
        * BigInteger.Pow(StrictLists.Count(size.Schools, size.Partial), size.Students)
        * BigInteger.Pow(StrictLists.Count(size.Students, size.Partial), size.Schools)
        * (claim.Reads.HasFlag(Reads.MasterList) ? StrictLists.Count(size.Students, partial: false) : 1);

    /// <summary>The markets up to this size, as "1,234" or "about 1.2e45". Far beyond reach, a lower bound stands for the count.</summary>
    public static string InWords(Claim claim, ClaimScope scope)
    {
        var counted = scope with
        {
            Students = Math.Min(scope.Students, LargestCounted),
            Schools = Math.Min(scope.Schools, LargestCounted),
        };
        var count = counted.SmallestFirst().Aggregate(BigInteger.Zero, (sum, size) => sum + At(claim, size));
        var digits = count.ToString(CultureInfo.InvariantCulture);
        return (
                counted != scope ? "more than "
                : digits.Length > 24 ? "about "
                : ""
            ) + (digits.Length > 24 ? $"{digits[0]}.{digits[1]}e{digits.Length - 1}" : Number(count));
    }

    public static string Number(BigInteger count) => count.ToString("N0", CultureInfo.InvariantCulture);
}
