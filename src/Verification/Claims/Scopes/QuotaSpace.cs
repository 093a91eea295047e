using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// Choices of quotas with the same regions and types, as a product of factors. Each option of a factor sets some
/// numbers, and no two factors set the same one. The branching sweep leaves each factor open until it is asked about.
/// </summary>
internal sealed class QuotaSpace
{
    public const int MostOptions = 1 << 18;

    public QuotaSpace(QuotaChoice only)
        : this(only, []) { }

    private QuotaSpace(QuotaChoice first, Func<QuotaChoice, QuotaChoice>[][] factors)
    {
        First = first;
        Factors = factors;
    }

    /// <summary>The choice with every factor's first option.</summary>
    public QuotaChoice First { get; }

    public Func<QuotaChoice, QuotaChoice>[][] Factors { get; }

    public BigInteger Count => Factors.Aggregate(BigInteger.One, (count, options) => count * options.Length);

    /// <summary>The last factor varies fastest.</summary>
    public IEnumerable<QuotaChoice> Choices =>
        Factors.Aggregate((IEnumerable<QuotaChoice>)[First], (choices, options) =>
            choices.SelectMany(choice => options.Select(option => option(choice)))
        );

    public static InputException TooMany() =>
        new(
            "there are too many choices of quotas to try them all. Use a smaller size, or try random ones with --samples N."
        );

    /// <summary>With one more factor, which must have an option.</summary>
    public QuotaSpace Times<T>(IEnumerable<T> values, Func<QuotaChoice, T, QuotaChoice> set)
    {
        Func<QuotaChoice, QuotaChoice> Setting(T value) => choice => set(choice, value);
        var options = values.Take(MostOptions + 1).Select(Setting).ToArray();
        return options.Length > MostOptions ? throw TooMany() : new(options[0](First), [.. Factors, options]);
    }

    /// <summary>With a factor for each of so many schools or regions.</summary>
    public QuotaSpace TimesEach<T>(
        int count,
        Func<int, IEnumerable<T>> values,
        Func<QuotaChoice, int, T, QuotaChoice> set
    ) =>
        Enumerable
            .Range(0, count)
            .Aggregate(this, (space, index) =>
                space.Times(values(index), (choice, value) => set(choice, index, value))
            );

    /// <summary>Each school's capacity, from its minimum or 1.</summary>
    public QuotaSpace WithCapacitiesUpTo(int largest) =>
        TimesEach(
            First.Schools,
            school => Combinatorics.Between(Math.Max(First.Minimum[school], 1), largest),
            (choice, school, seats) => choice.WithCapacity(school, seats)
        );

    /// <summary>Each region's cap, from its minimum or 1.</summary>
    public QuotaSpace WithRegionCapsUpTo(int largest) =>
        TimesEach(
            First.Regions.Length,
            region => Combinatorics.Between(Math.Max(First.Regions[region].Minimum, 1), largest),
            (choice, region, seats) => choice.WithRegionCap(region, seats)
        );

    /// <summary>The choices with enough seats, or null if none has. No choice may have fewer seats than the first.</summary>
    public QuotaSpace? Where(Func<QuotaChoice, bool> hasEnoughSeats)
    {
        if (hasEnoughSeats(First))
            return this;
        if (Count > MostOptions)
            throw TooMany();
        var kept = Choices.Where(hasEnoughSeats).ToList();
        return kept.Count == 0 ? null : new QuotaSpace(kept[0]).Times(kept, (_, choice) => choice);
    }
}
