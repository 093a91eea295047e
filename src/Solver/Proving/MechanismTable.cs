using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>A mechanism as one matching for each profile, with a test that knows nothing of how the table was found.</summary>
internal sealed class MechanismTable(ProfileSpace space)
{
    /// <summary>The most profiles that a table can have.</summary>
    public const int MostProfiles = 1 << 25;

    private const int Screened = 256;

    // A space holds few distinct matchings, so a row is an index into them.
    private readonly int[] rows = new int[space.Count];
    private readonly List<int[]> matchings = [];
    private readonly Dictionary<long, int> indexOf = [];

    public int[] this[long profile]
    {
        get => matchings[rows[profile]];
        set
        {
            var key = value.Aggregate(0L, (digits, school) =>
                (digits * (space.Quotas.Capacity.Length + 1)) + school + 1
            );
            if (indexOf.TryAdd(key, matchings.Count))
                matchings.Add(value);
            rows[profile] = indexOf[key];
        }
    }

    /// <summary>The table of a mechanism if it has the required properties on every profile, else null.</summary>
    public static MechanismTable? IfSound(
        Func<Market, int[]> mechanism,
        ProfileSpace space,
        CancellationToken cancellation
    )
    {
        int[] Run(long profile) => mechanism(space.MarketAt(profile));
        // Most unfit mechanisms fail on a small sample.
        if (space.Sample(Screened).Any(profile => Flaw(space, profile, Run, cancellation) is not null))
            return null;
        var table = new MechanismTable(space);
        for (var profile = 0; profile < space.Count; profile++)
        {
            cancellation.ThrowIfCancellationRequested();
            table[profile] = Run(profile);
        }
        return table.FirstFlaw(cancellation) is null ? table : null;
    }

    /// <summary>Runs the checkers on every row and tries every lie. Null if nothing is wrong.</summary>
    public string? FirstFlaw(CancellationToken cancellation) =>
        Enumerable
            .Range(0, rows.Length)
            .Select(profile => Flaw(space, profile, other => this[other], cancellation))
            .FirstOrDefault(flaw => flaw is not null);

    private static string? Flaw(
        ProfileSpace space,
        long profile,
        Func<long, int[]> outcome,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var (own, violations) = (outcome(profile), new List<Violation>());
        Checkers.Check(new Placement(space.MarketAt(profile), own), space.OfMatching, violations, cancellation);
        if (violations.Count > 0)
            return $"in profile {profile}, {violations[0]}";
        foreach (var agent in space.Liars)
        {
            if (space.Lies(profile, agent).Any(lie => space.Gains(profile, agent, own, outcome(lie))))
                return $"in profile {profile}, {space.NameOf(agent)} gains by lying";
        }
        return null;
    }
}
