using System.Collections.Concurrent;
using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>An exact size, and whether every school has one seat.</summary>
internal readonly record struct QuotaSize(int Students, int Schools, bool OneToOne = false)
{
    public int LargestCapacity => OneToOne ? 1 : Students;
}

/// <summary>
/// The quotas of one scope: how to list them, draw one and recognise one. Renaming the students or the schools of a
/// choice must give a choice of the same family, since the sweeps' symmetries rest on that.
/// </summary>
internal abstract class QuotaFamily
{
    public const int LongestSide = 8;
    public const int MostListed = 1 << 20;

    // A space takes about as much memory as so many options.
    private const int OptionsPerSpace = 8;

    // In the order of ClaimConstraints.
    private static readonly QuotaFamily[] Families =
    [
        new PlainFamily(),
        new RegionalFamily(),
        new MinimumFamily(),
        new TargetsFamily(),
        new NestedFamily(),
        new PairsFamily(),
        new CeilingsFamily(convex: false),
        new CeilingsFamily(convex: true),
        new RatioFamily(),
        new ClosableFamily(),
        new TypeQuotasFamily(minimums: false),
        new TypeQuotasFamily(minimums: true),
        new ReservesFamily(),
    ];

    private readonly ConcurrentDictionary<QuotaSize, QuotaSpace[]> listed = new();

    /// <summary>What a mechanism must handle to take every market of the family.</summary>
    public abstract ConstraintKinds Kinds { get; }

    /// <summary>Whether it has markets of every size in which each school has one seat.</summary>
    public virtual bool HasOneToOne => true;

    /// <summary>Whether all students must fit, so that a one-to-one market has no more students than schools.</summary>
    public virtual bool SeatsEveryone => false;

    /// <summary>The fewest schools in a region.</summary>
    public virtual int SmallestRegion => 1;

    public static QuotaFamily Of(ClaimConstraints constraints) =>
        Enum.IsDefined(constraints)
            ? Families[(int)constraints]
            : throw new ArgumentOutOfRangeException(nameof(constraints));

    /// <summary>Disjoint, and together every choice.</summary>
    /// <exception cref="InputException">They are too many.</exception>
    public QuotaSpace[] Spaces(QuotaSize size) => listed.GetOrAdd(size, ListSpaces);

    /// <summary>By capacities, then minimums. Shards of format 1 number their units in this order.</summary>
    /// <exception cref="InputException">They are too many.</exception>
    public IEnumerable<QuotaChoice> Choices(QuotaSize size)
    {
        if (Count(size) > MostListed)
            throw QuotaSpace.TooMany();
        var lexicographic = Comparer<int[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));
        return Spaces(size)
            .SelectMany(space => space.Choices)
            .OrderBy(choice => choice.Capacity, lexicographic)
            .ThenBy(choice => choice.Minimum, lexicographic);
    }

    /// <exception cref="InputException">They are too many, and the family has no formula for them.</exception>
    public virtual BigInteger Count(QuotaSize size) =>
        Spaces(size).Aggregate(BigInteger.Zero, (sum, space) => sum + space.Count);

    public abstract QuotaChoice Draw(QuotaDraw draw);

    /// <summary>Whether a choice that was made by shrinking one of the family still belongs to it.</summary>
    public virtual bool Admits(QuotaChoice choice, int students) =>
        choice.Capacity.All(seats => seats >= 1 && seats <= students)
        && choice.Minimum.Index().All(school => school.Item >= 0 && school.Item <= choice.Capacity[school.Index])
        && choice.Regions.All(region =>
            region.Minimum >= 0 && region.Minimum <= region.Capacity && (region.Capacity >= 1 || region.IsTyped)
        );

    protected abstract IEnumerable<QuotaSpace> Enumerate(QuotaSize size);

    private QuotaSpace[] ListSpaces(QuotaSize size)
    {
        if (Math.Max(size.Students, size.Schools) > LongestSide)
            throw QuotaSpace.TooMany();
        var spaces = new List<QuotaSpace>();
        var options = 0;
        foreach (var space in Enumerate(size))
        {
            options += OptionsPerSpace + space.Factors.Sum(factor => factor.Length);
            if (options > MostListed)
                throw QuotaSpace.TooMany();
            spaces.Add(space);
        }

        return [.. spaces];
    }
}

/// <summary>The quotas and types of the user's market, and no others.</summary>
internal sealed class GivenQuotas(Market market) : QuotaFamily
{
    private readonly QuotaChoice only = QuotaChoice.Of(market);

    public Market Market => market;

    public override ConstraintKinds Kinds => market.Quotas.Kinds;

    public override bool HasOneToOne => only.IsOneToOne;

    public override QuotaChoice Draw(QuotaDraw draw) => only;

    public override bool Admits(QuotaChoice choice, int students) => ReferenceEquals(choice, only);

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size) => [new(only)];
}
