using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>Decides whether any mechanism has the properties on a space of profiles, part by part.</summary>
internal sealed class Prover(ProfileSpace space, Action<string>? progress, CancellationToken cancellation)
{
    /// <summary>In a larger space a mechanism that a search found is checked, and not kept.</summary>
    public const int MostKept = 1_000_000;

    // Blocks of up to so many profiles take a second or less, so nothing quicker is tried first.
    private const int LargestEasyBlock = 1 << 19;

    // How many profiles the search for a local contradiction takes in, if the parts can be decided after it.
    private const int NearbyProfiles = 4096;

    private readonly PrioritySplit split = new(space);

    public ProofResult Prove(bool tryKnown = true)
    {
        try
        {
            var known = tryKnown ? new KnownMechanisms(space, split, progress, cancellation).FirstThatServes() : null;
            return known ?? Search();
        }
        catch (OperationCanceledException)
        {
            return ProofResult.OutOfTime;
        }
    }

    private ProofResult Search()
    {
        var fits = split.PartSize <= MechanismTable.MostProfiles;
        var isEasy = split.IsReduced && split.PartSize <= LargestEasyBlock;
        var reach = fits ? NearbyProfiles : int.MaxValue;
        if (!isEasy && new Growth(space, progress, cancellation).Contradiction(reach) is { } nearby)
            return Minimised(nearby);
        return fits ? PartByPart() : ProofResult.OutOfRoom;
    }

    private ProofResult PartByPart()
    {
        var tally = new ProfileTally();
        var tables = space.Count <= MostKept ? new Dictionary<long, MechanismTable>() : null;
        foreach (var part in split.Parts(cancellation))
        {
            progress?.Invoke($"{space.Size}: {Words.Count(tally.Profiles, "profile")} settled");
            var (table, contradiction) = Decide(part);
            if (table is null)
                return contradiction is null ? ProofResult.OutOfRoom : Minimised(contradiction);
            if (tally.Check(space, table, cancellation) is { } flaw)
            {
                throw new InconsistencyException(
                    $"the search gave a mechanism that should be {space.Required.InWords()}, but {flaw}."
                );
            }
            tables?.Add(part.First / split.PartSize, table);
        }
        int[] OnParts(long profile) => tables[profile / split.PartSize][profile];
        return ProofResult.Possible(tally, tables is null ? null : profile => split.Extend(OnParts, profile));
    }

    private PartAnswer Decide(Part part)
    {
        if (space.Axioms.Length > 0)
            return new Growth(space, progress, cancellation).Decide(part);
        return PartCandidates.Of(space, part, cancellation) is { } candidates
            ? new MenuSearch(space, part, candidates, cancellation).Run()
            : new PartAnswer();
    }

    // Drops runs of profiles, the farthest first, halving the run down to one. A profile needed once is needed in every subset.
    private ProofResult Minimised(List<Profile> found)
    {
        // Whatever found the contradiction, brute force lists the candidates again and CP-SAT confirms it.
        var axioms = space.Axioms.Length == 0 ? null : new AxiomInstances(space, cancellation);
        var profiles = found.ConvertAll(profile => Profile.At(space, profile.Number, cancellation));
        bool Contradict(List<Profile> some) => ProfileModel.Solve(space, some, axioms, cancellation) is null;
        if (!Contradict(profiles))
            throw new InconsistencyException("CP-SAT finds no contradiction in the profiles that should hold one.");
        try
        {
            for (var run = profiles.Count; run > 1; run = (run + 1) / 2)
                DropRuns((run + 1) / 2);
            return new(Possibility.Impossible) { Profiles = profiles, IsMinimal = true };
        }
        catch (OperationCanceledException)
        {
            return new(Possibility.Impossible) { Profiles = profiles };
        }

        void DropRuns(int run)
        {
            for (var end = profiles.Count; end > 0; end -= run)
            {
                progress?.Invoke($"impossible; narrowing down {Words.Count(profiles.Count, "profile")}");
                List<Profile> rest = [.. profiles[..Math.Max(end - run, 0)], .. profiles[end..]];
                if (Contradict(rest))
                    profiles = rest;
            }
        }
    }
}
