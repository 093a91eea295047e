using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Solver;

/// <summary>Tries the built-in mechanisms, and assigning nobody, since a name says more than a table.</summary>
internal sealed class KnownMechanisms(
    ProfileSpace space,
    PrioritySplit split,
    Action<string>? progress,
    CancellationToken cancellation
)
{
    // Most unfit mechanisms fail on a small sample.
    private const int Screened = 256;

    // About a second. Past this a mechanism is not tried on every profile if a few blocks would settle the question.
    private const long MostTriedNeedlessly = 250_000;

    /// <summary>The first that has the properties, or null.</summary>
    public ProofResult? FirstThatServes()
    {
        foreach (var (name, assign, reads) in All())
        {
            if (PartsFor(reads) is not { } parts)
                continue;
            progress?.Invoke($"trying {name}");
            int[] Outcome(long profile) => assign(space.MarketAt(profile));
            if (
                new MechanismCheck(space, Outcome, cancellation).FirstFlaw(space.Sample(Screened)) is null
                && Passed(parts, Outcome) is { } tally
            )
            {
                return ProofResult.Possible(tally, Outcome) with { Known = name };
            }
        }
        return null;
    }

    // The last profile has the shortest lists, so it is refused if any is. Assigning nobody is fair and gives no reason to lie.
    private IEnumerable<(string Name, Func<Market, int[]> Assign, Reads Reads)> All()
    {
        foreach (var mechanism in Mechanism.All.Where(mechanism => mechanism.Handles(space.MarketAt(space.Count - 1))))
            yield return (mechanism.Name, market => mechanism.Assign(market, null), mechanism.Declaration.Reads);
        yield return ("assign-nobody", market => market.FixedOnly(), Reads.None);
    }

    // A mechanism that reads nothing but lists treats renamed blocks alike, so the split's few are enough for it too.
    private IEnumerable<Part>? PartsFor(Reads reads)
    {
        if (space.Count <= (split.IsReduced ? MostTriedNeedlessly : MechanismTable.MostProfiles))
            return [new Part(0, space.Count)];
        var ignoresNames = (reads & ~Reads.WholePriorities) == 0 && !space.Quotas.HasTargets;
        return split.IsReduced && split.PartSize <= MechanismTable.MostProfiles && !space.Partial && ignoresNames
            ? split.Parts(cancellation)
            : null;
    }

    private ProfileTally? Passed(IEnumerable<Part> parts, Func<long, int[]> outcome)
    {
        var tally = new ProfileTally();
        foreach (var part in parts)
        {
            if (tally.Check(space, MechanismTable.Of(part, outcome, cancellation), cancellation) is not null)
                return null;
        }
        return tally;
    }
}
