using System.Globalization;
using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>How many markets a scope holds, counted apart from any sweep. Master lists count only where the claim can depend on them.</summary>
internal static class MarketCount
{
    private const int LargestCounted = 12;
    private const int MostDigits = 24;

    /// <summary>Of exactly this size.</summary>
    /// <exception cref="InputException">The choices of quotas are too many to count.</exception>
    public static BigInteger At(Claim claim, ClaimScope size) =>
        size.Family.Count(new(size.Students, size.Schools, claim.IsOneToOne))
        * BigInteger.Pow(Listing.Count(size.Schools, size.Partial, ties: false), size.Students)
        * BigInteger.Pow(Listing.Count(size.Students, size.Partial, size.Ties), size.Schools)
        * (claim.Reads.HasFlag(Reads.MasterList) ? StrictLists.Count(size.Students, partial: false) : 1);

    /// <summary>The markets up to this size, as "1,234" or "about 1.2e45". Far beyond reach, a lower bound stands for the count.</summary>
    public static string InWords(Claim claim, ClaimScope scope)
    {
        var counted = scope with
        {
            Students = Math.Min(scope.Students, LargestCounted),
            Schools = Math.Min(scope.Schools, LargestCounted),
        };
        var count = Sum(counted.SmallestFirst().Reverse().Select(size => At(claim, size)));
        var digits = count.ToString(CultureInfo.InvariantCulture);
        var isRounded = digits.Length > MostDigits;
        var number = isRounded ? $"{digits[0]}.{digits[1]}e{digits.Length - 1}" : Number(count);
        return counted != scope ? $"more than {number}"
            : isRounded ? $"about {number}"
            : number;
    }

    public static string Number(BigInteger count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static BigInteger Sum(IEnumerable<BigInteger> counts) => counts.Aggregate(BigInteger.Zero, BigInteger.Add);
}
