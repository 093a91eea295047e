namespace Constrained.Solver;

/// <summary>What became of a part. With neither member, it is too large.</summary>
/// <param name="Table">A mechanism for it, not yet checked.</param>
/// <param name="Contradiction">Profiles on which there is none.</param>
internal sealed record PartAnswer(MechanismTable? Table = null, List<Profile>? Contradiction = null);

/// <summary>
/// Decides a part that has no axioms. It gives each profile in turn a candidate and follows the effect on the menus,
/// which settles millions of profiles in seconds. When that gets stuck, the profiles to blame join a small set that
/// CP-SAT solves exactly, and it starts again from that solution. The solution fits all profiles of the set, so each
/// time another profile is to blame, and the search ends.
/// </summary>
internal sealed class MenuSearch(
    ProfileSpace space,
    Part part,
    PartCandidates candidates,
    CancellationToken cancellation
)
{
    // After so many starts, a part that fits in one model goes to CP-SAT whole.
    private const int Patience = 32;
    private const int LargestModel = 250_000;

    private readonly Menus menus = new(space, part, candidates);

    /// <summary>How often it has got stuck after a guess.</summary>
    public int Restarts { get; private set; }

    // Short lists come last in a part and first here: they have few candidates, and make the shortest arguments.
    private IEnumerable<int> Offsets =>
        Enumerable.Range(1, (int)part.Count).Select(fromEnd => (int)part.Count - fromEnd);

    public PartAnswer Run()
    {
        if (!Offsets.All(Narrow) || !menus.FollowThrough(cancellation))
            return new(Contradiction: [.. menus.Culprits().OrderDescending().Select(candidates.ProfileAt)]);
        var certain = menus.StepCount;
        var hard = new SortedSet<int>();
        while (true)
        {
            List<Profile> profiles = [.. hard.Reverse().Select(candidates.ProfileAt)];
            if (ProfileModel.Solve(space, profiles, axioms: null, cancellation) is not { } solution)
                return new(Contradiction: profiles);
            if (Adopt(hard.Reverse().Zip(solution)) && Offsets.All(Choose))
                return new(new MechanismTable(part, candidates.Matchings, menus.Chosen));
            Restarts++;
            hard.UnionWith(Restarts == Patience && part.Count <= LargestModel ? Offsets : menus.Culprits());
            menus.ReturnTo(certain);
        }
    }

    private bool Narrow(int offset)
    {
        cancellation.ThrowIfCancellationRequested();
        return menus.Narrow(offset);
    }

    private bool Adopt(IEnumerable<(int Offset, int Place)> solution) =>
        solution.All(each => menus.Guess(each.Offset, candidates[each.Offset][each.Place]))
        && menus.FollowThrough(cancellation);

    private bool Choose(int offset)
    {
        cancellation.ThrowIfCancellationRequested();
        return menus.Chosen[offset] != Menus.Open
            || (menus.Guess(offset, menus.Favourite(offset)) && menus.FollowThrough(cancellation));
    }
}
