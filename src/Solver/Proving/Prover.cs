using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Solver;

internal enum Possibility
{
    Unknown,
    Possible,
    Impossible,
}

/// <summary>Whether any mechanism has the properties on a space of profiles.</summary>
/// <param name="Status">The answer.</param>
/// <param name="Profiles">If impossible, profiles on which no mechanism has them; else empty.</param>
/// <param name="IsMinimal">Whether every one of those is needed.</param>
/// <param name="Table">If possible, a mechanism that passed the checkers on every profile.</param>
/// <param name="Known">The name of the mechanism that gave the table, unless CP-SAT did.</param>
/// <param name="TooLarge">If unknown, whether that is for lack of room and not of time.</param>
internal sealed record ProofResult(
    Possibility Status,
    IReadOnlyList<Profile> Profiles,
    bool IsMinimal = false,
    MechanismTable? Table = null,
    string? Known = null,
    bool TooLarge = false
);

/// <summary>
/// Grows a set of profiles outward by lies from a promising one, until its model has no solution or it is closed
/// under lies. A closed set constrains no other profile, so its solution goes into the table and a new set begins.
/// </summary>
internal sealed class Prover(ProfileSpace space, Action<string>? progress, CancellationToken cancellation)
{
    private const int FirstSize = 64,
        Growth = 4,
        Batch = 2048,
        Sampled = 2000,
        MostLookedAt = 50_000;

    // A candidate costs about two clauses for each agent who may lie, and CP-SAT some hundred bytes for each clause.
    private const long MostChoices = 2_000_000;

    private bool FitsATable => space.Count <= MechanismTable.MostProfiles;

    public ProofResult Prove(bool tryKnown = true)
    {
        try
        {
            foreach (var (name, mechanism) in KnownMechanisms().Where(_ => tryKnown && FitsATable))
            {
                progress?.Invoke($"trying {name}");
                if (MechanismTable.IfSound(mechanism, space, cancellation) is { } table)
                    return new(Possibility.Possible, [], Table: table, Known: name);
            }
            return Grow();
        }
        catch (OperationCanceledException)
        {
            return new(Possibility.Unknown, []);
        }
    }

    // The last profile has the shortest lists, so it is refused if any is. Assigning nobody is fair and gives no reason to lie.
    private IEnumerable<(string, Func<Market, int[]>)> KnownMechanisms() =>
        Mechanism
            .All.Where(mechanism => mechanism.Handles(space.MarketAt(space.Count - 1)))
            .Select(mechanism => (mechanism.Name, (Func<Market, int[]>)(market => mechanism.Assign(market, null))))
            .Append(("assign-nobody", market => Matching.Empty(market.StudentCount)));

    private ProofResult Grow()
    {
        var (table, promising) = (FitsATable ? new MechanismTable(space) : null, MostPromisingFirst());
        var (seen, frontier, open) = (new HashSet<long>(), new Queue<long>(), new List<Profile>());
        var seeds = promising
            .Concat(Enumerable.Range(0, FitsATable ? (int)space.Count : 0).Select(number => (long)number))
            .Where(seen.Add);
        using var seed = seeds.GetEnumerator();
        var (size, choices, settled) = (FirstSize, 0L, 0L);
        while (true)
        {
            while (
                open.Count < size
                && choices < MostChoices
                && (frontier.Count > 0 || (open.Count < Math.Min(size / 2, Batch) && seed.MoveNext()))
            )
            {
                var number = frontier.Count > 0 ? frontier.Dequeue() : seed.Current;
                open.Add(new(number, space.Candidates(number, cancellation)));
                choices += open[^1].Candidates.Length * (long)space.Liars.Length;
                foreach (var next in space.Liars.SelectMany(agent => space.Lies(number, agent)).Where(seen.Add))
                    frontier.Enqueue(next);
            }
            if (open.Count == 0)
                return table is null ? new(Possibility.Unknown, [], TooLarge: true) : Checked(table);
            progress?.Invoke(
                $"solving {Words.Count(open.Count, "profile")}; {Words.Number(settled)} of {Words.Number(space.Count)} settled"
            );
            if (ProfileModel.Solve(space, open, cancellation) is not { } choice)
                return Minimised(open);
            if (frontier.Count > 0 && choices >= MostChoices)
                return new(Possibility.Unknown, [], TooLarge: true);
            size = (int)Math.Min((long)size * Growth, int.MaxValue);
            if (frontier.Count > 0)
                continue;
            foreach (var (profile, matching) in open.Zip(choice))
                table?[profile.Number] = matching;
            (settled, choices, open) = (settled + open.Count, 0, []);
        }
    }

    private ProofResult Checked(MechanismTable table) =>
        table.FirstFlaw(cancellation) is { } flaw
            ? throw new InconsistencyException(
                $"CP-SAT gave a mechanism that should be {space.Required.InWords()}, but {flaw}."
            )
            : new(Possibility.Possible, [], Table: table);

    // A profile is promising when few of its candidates agree with some candidate of each profile one lie away.
    private List<long> MostPromisingFirst()
    {
        var sample = space
            .Sample(Sampled)
            .Select(number => new Profile(number, space.Candidates(number, cancellation)))
            .ToList();
        if (sample.Find(profile => profile.Candidates.Length == 0) is { } hopeless)
            return [hopeless.Number];
        var (neighbours, scored) = (
            space.Liars.Sum(agent => space.Lies(0, agent).Count()),
            new List<(long Number, double Surviving)>()
        );
        foreach (
            var (number, candidates) in sample
                .OrderBy(profile => profile.Candidates.Length == 1)
                .Take(1 + (MostLookedAt / (neighbours + 1)))
        )
        {
            var surviving = candidates.ToList();
            foreach (
                var (agent, lie) in space.Liars.SelectMany(agent =>
                    space.Lies(number, agent).Select(lie => (agent, lie))
                )
            )
            {
                var others = space.Candidates(lie, cancellation);
                surviving.RemoveAll(own =>
                    others.All(other => space.Gains(number, agent, own, other) || space.Gains(lie, agent, other, own))
                );
            }
            scored.Add((number, (double)surviving.Count / candidates.Length));
            if (surviving.Count == 0)
                break;
        }
        return [.. scored.OrderBy(profile => profile.Surviving).Select(profile => profile.Number)];
    }

    // Drops runs of profiles, the farthest first, halving the run down to one. A profile needed once is needed in every subset.
    private ProofResult Minimised(List<Profile> profiles)
    {
        try
        {
            var run = profiles.Count;
            while (run > 1)
            {
                run = (run + 1) / 2;
                for (var end = profiles.Count; end > 0; end -= run)
                {
                    progress?.Invoke($"impossible; narrowing down {Words.Count(profiles.Count, "profile")}");
                    List<Profile> rest = [.. profiles[..Math.Max(end - run, 0)], .. profiles[end..]];
                    if (ProfileModel.Solve(space, rest, cancellation) is null)
                        profiles = rest;
                }
            }
            return new(Possibility.Impossible, profiles, IsMinimal: true);
        }
        catch (OperationCanceledException)
        {
            return new(Possibility.Impossible, profiles);
        }
    }
}
