using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The draws from which each family makes a sample's quotas. A seed's draws for a released scope never change.</summary>
internal sealed class QuotaDraw(SeededRandom random, QuotaSize size)
{
    // Quotas drawn evenly from 1 to n would seldom bind, so three samples in four keep them near a fair share.
    private readonly bool tight = random.Below(4) > 0;

    public int Students => size.Students;

    public int Schools => size.Schools;

    public bool OneToOne => size.OneToOne;

    public int Below(int bound) => random.Below(bound);

    public int UpTo(int most) => random.Below(most + 1);

    public int[] ShuffledSchools() => random.Permutation(Schools);

    /// <summary>A quota for one of so many who share the students.</summary>
    public int Seats(int sharers)
    {
        var twiceFairShare = ((2 * Students) + sharers - 1) / sharers;
        return 1 + Below(tight ? Math.Min(Students, twiceFairShare) : Students);
    }

    public QuotaChoice Capacities() =>
        new([.. Enumerable.Range(0, Schools).Select(_ => OneToOne ? 1 : Seats(Schools))], new int[Schools], []);

    /// <summary>Capacities, and a partition into regions with caps.</summary>
    public QuotaChoice Regional()
    {
        var choice = Capacities();
        var count = 1 + Below(Schools);
        var parts = Enumerable.Range(0, Schools).GroupBy(_ => Below(count));
        return choice with { Regions = [.. parts.Select(part => new RegionQuota("", [.. part], Seats(count)))] };
    }

    /// <summary>Capacities, and one of two types for each student.</summary>
    public QuotaChoice Typed() =>
        Capacities() with
        {
            Types = [.. Enumerable.Range(0, Students).Select(_ => Below(QuotaChoice.TypeNames.Length))],
        };

    /// <summary>The schools' loads when so many students each go to one at random.</summary>
    public int[] Loads(int students)
    {
        var loads = new int[Schools];
        for (var student = 0; student < students; student++)
            loads[Below(Schools)]++;
        return loads;
    }
}
