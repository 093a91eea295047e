namespace Constrained.Solver;

internal enum Possibility
{
    Unknown,
    Possible,
    Impossible,
}

/// <summary>Whether any mechanism has the properties on a space of profiles.</summary>
internal sealed record ProofResult(Possibility Status)
{
    public static readonly ProofResult OutOfTime = new(Possibility.Unknown);
    public static readonly ProofResult OutOfRoom = new(Possibility.Unknown) { TooLarge = true };

    /// <summary>If impossible, profiles on which no mechanism has them; else empty.</summary>
    public IReadOnlyList<Profile> Profiles { get; init; } = [];

    /// <summary>Whether every one of those is needed.</summary>
    public bool IsMinimal { get; init; }

    /// <summary>If possible, each profile's matching; null if the space is too large to keep them.</summary>
    public Func<long, int[]>? Table { get; init; }

    /// <summary>The name of the mechanism, unless a search found it.</summary>
    public string? Known { get; init; }

    /// <summary>If possible, on how many profiles the mechanism was checked. They stand for all the others.</summary>
    public long Checked { get; init; }

    /// <summary>In how many profiles the given statements hold, if all were looked at.</summary>
    public long? GivenCount { get; init; }

    /// <summary>If unknown, whether that is for lack of room and not of time.</summary>
    public bool TooLarge { get; init; }

    public static ProofResult Possible(ProfileTally tally, Func<long, int[]>? table) =>
        new(Possibility.Possible)
        {
            Table = table,
            Checked = tally.Profiles,
            GivenCount = tally.Given,
        };
}

/// <summary>The profiles on which a mechanism has passed so far.</summary>
internal sealed class ProfileTally
{
    public long Profiles { get; private set; }

    public long Given { get; private set; }

    /// <summary>Tests one more part, and returns the first flaw if there is one.</summary>
    public string? Check(ProfileSpace space, MechanismTable table, CancellationToken cancellation)
    {
        var check = new MechanismCheck(space, profile => table[profile], cancellation);
        var flaw = check.FirstFlaw(table.Part.Profiles);
        Profiles += table.Part.Count;
        Given += check.GivenCount;
        return flaw;
    }
}
