using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// Grows one model outward from some profiles, lie by lie and instance by instance, until it has no solution or holds
/// a whole part. A contradiction is mostly local, so this finds one at sizes with far too many profiles to list.
/// </summary>
internal sealed class Growth(ProfileSpace space, Action<string>? progress, CancellationToken cancellation)
{
    private const int FirstSize = 64;
    private const int Factor = 4;

    // How many profiles are sampled in search of a promising one, and how many of their neighbours are looked at.
    private const int Sampled = 2000;
    private const int MostLookedAt = 50_000;

    // A candidate costs about two clauses for each agent who may lie, and CP-SAT some hundred bytes for each clause.
    private const long MostChoices = 2_000_000;

    private readonly AxiomInstances? axioms = space.Axioms.Length == 0 ? null : new(space, cancellation);
    private readonly List<Profile> open = [];
    private readonly HashSet<long> seen = [];
    private readonly Queue<long> frontier = [];
    private long choices;

    private bool IsFull => choices >= MostChoices || axioms?.IsFull == true;

    /// <summary>A contradiction among at most about so many profiles near the most promising ones, or null.</summary>
    public List<Profile>? Contradiction(int most) => Grow(MostPromisingFirst(), most).Profiles;

    public PartAnswer Decide(Part part)
    {
        var (contradiction, solution) = Grow(part.Profiles, int.MaxValue);
        if (solution is null || open.Count < part.Count)
            return new(Contradiction: contradiction);
        var outcomes = open.Zip(solution)
            .ToDictionary(each => each.First.Number, each => each.First.Candidates[each.Second]);
        return new(MechanismTable.Of(part, profile => outcomes[profile], cancellation));
    }

    // The profiles if they are a contradiction, else a solution for all that it took in.
    private (List<Profile>? Profiles, int[]? Solution) Grow(IEnumerable<long> seeds, int most)
    {
        using var seed = seeds.Where(seen.Add).GetEnumerator();
        var seedsLeft = true;
        for (long size = FirstSize; ; size *= Factor)
        {
            while (seedsLeft && open.Count < Math.Min(size, most) && !IsFull)
            {
                if (frontier.TryDequeue(out var next))
                    Take(next);
                else if (seed.MoveNext())
                    Take(seed.Current);
                else
                    seedsLeft = false;
            }
            progress?.Invoke($"solving {Words.Count(open.Count, "profile")}");
            if (ProfileModel.Solve(space, open, axioms, cancellation) is not { } solution)
                return (open, null);
            if (!seedsLeft || IsFull || open.Count >= most)
                return (null, solution);
        }
    }

    private void Take(long number)
    {
        var profile = ProfileAt(number);
        open.Add(profile);
        choices += profile.Candidates.Length * Math.Max(1L, space.Liars.Length);
        var linked = axioms?.At(number).OrderBy(link => link.Profiles.Length).SelectMany(link => link.Profiles) ?? [];
        foreach (var next in linked.Concat(Lies(number).Select(lie => lie.Profile)).Where(seen.Add))
            frontier.Enqueue(next);
    }

    private Profile ProfileAt(long number) => axioms?.ProfileAt(number) ?? Profile.At(space, number, cancellation);

    private IEnumerable<(int Agent, long Profile)> Lies(long number) =>
        space.Liars.SelectMany(agent => space.Lies(number, agent), (agent, lie) => (agent, lie));

    // A profile is promising when few of its candidates agree with some candidate of each profile one lie away.
    private List<long> MostPromisingFirst()
    {
        var sample = space.Sample(Sampled).Select(ProfileAt).Where(profile => profile.IsGiven).ToList();
        if (sample.Find(profile => profile.Candidates.Length == 0) is { } hopeless)
            return [hopeless.Number];
        var neighbours = Lies(0).Count() + 1;
        var scored = new List<(long Number, double Surviving)>();
        foreach (var profile in sample.OrderBy(profile => profile.Candidates.Length == 1))
        {
            scored.Add((profile.Number, (double)Survivors(profile) / profile.Candidates.Length));
            var lookedAt = ((long)scored.Count * neighbours) + (axioms?.OutcomesRead ?? 0);
            if (scored[^1].Surviving == 0 || lookedAt > MostLookedAt)
                break;
        }
        return [.. scored.OrderBy(profile => profile.Surviving).Select(profile => profile.Number)];
    }

    private int Survivors(Profile profile)
    {
        var surviving = profile.Candidates.Where(own => axioms?.RuleOut(profile.Number, own) != true).ToList();
        foreach (var (agent, lie) in Lies(profile.Number))
        {
            var other = ProfileAt(lie);
            bool Clash(int[] own, int[] theirs) =>
                space.Gains(profile.Number, agent, own, theirs)
                || (other.IsGiven && space.Gains(lie, agent, theirs, own));
            surviving.RemoveAll(own => other.Candidates.All(theirs => Clash(own, theirs)));
        }
        return surviving.Count;
    }
}
