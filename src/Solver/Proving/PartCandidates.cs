using System.Numerics;
using System.Runtime.InteropServices;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// The candidates of every profile of a part, as indices into one list of matchings. Most built-in properties say
/// that no student has a complaint, and whether she has one depends on her own list alone. So the checkers run once
/// for each student, list and matching, and a profile's candidates are an intersection.
/// </summary>
internal sealed class PartCandidates
{
    private const Properties ByStudent =
        Properties.Fair
        | Properties.Nonwasteful
        | Properties.StronglyNonwasteful
        | Properties.EveryoneAssigned
        | Properties.MasterListFair;

    // Four bytes each.
    private const int MostCandidates = 1 << 26;
    private const int WordSize = 64;

    private readonly ProfileSpace space;
    private readonly Part part;
    private readonly CancellationToken cancellation;
    private readonly List<Violation> scratch = [];
    private readonly List<int> candidates = [];
    private readonly int[] start;
    private readonly bool[] isGiven;
    private readonly Placement placement;
    private readonly MatchingProperty[] rest;

    private PartCandidates(ProfileSpace space, Part part, CancellationToken cancellation)
    {
        this.space = space;
        this.part = part;
        this.cancellation = cancellation;
        start = new int[part.Count + 1];
        isGiven = new bool[part.Count];
        rest = Checkers.InOrder(space.OfMatching.Without(ByStudent));

        // Every pair is acceptable in the first profile, so all feasible matchings are feasible there.
        var complete = space.MarketAt(0);
        placement = new Placement(complete, complete.FixedOnly());
        Matchings = [.. Profile.MatchingsOf(complete, default, cancellation), complete.FixedOnly()];
    }

    /// <summary>The feasible ones, and last the one that places nobody, for the profiles that are not given.</summary>
    public int[][] Matchings { get; }

    /// <summary>Of the profile at this offset in the part.</summary>
    public ReadOnlySpan<int> this[int offset] =>
        CollectionsMarshal.AsSpan(candidates)[start[offset]..start[offset + 1]];

    /// <summary>Null if they are too many to hold.</summary>
    public static PartCandidates? Of(ProfileSpace space, Part part, CancellationToken cancellation)
    {
        var all = new PartCandidates(space, part, cancellation);
        ulong[][][] content = [];
        for (var offset = 0; offset < part.Count; offset++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (offset % space.BlockSize == 0)
                content = [.. Enumerable.Range(0, space.Students).Select(student => all.Content(student, offset))];
            all.Add(offset, content);
            if (all.candidates.Count > MostCandidates)
                return null;
        }
        return all;
    }

    public bool IsGiven(int offset) => isGiven[offset];

    public Profile ProfileAt(int offset) =>
        new(part.First + offset, [.. this[offset].ToArray().Select(index => Matchings[index])], isGiven[offset]);

    // For each of her lists, the set of matchings in which she has no complaint. The others list just what they get.
    private ulong[][] Content(int student, int offset)
    {
        var lists = space.ListsOf(student);
        var properties = Checkers.InOrder(space.OfMatching.BuiltIn & ByStudent);
        var words = (Matchings.Length / WordSize) + 1;
        ulong[][] content = [.. Enumerable.Range(0, lists.Count).Select(_ => new ulong[words])];
        foreach (var (index, matching) in Matchings.SkipLast(1).Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var reported = Array.ConvertAll(matching, school => school == Matching.None ? [] : new[] { school });
            for (var list = 0; list < lists.Count; list++)
            {
                reported[student] = lists[list];
                placement.Reuse(space.MarketOf(reported, part.First + offset), matching);
                if (Checkers.Passes(placement, properties, scratch, cancellation))
                    content[list][index / WordSize] |= 1UL << (index % WordSize);
            }
        }
        return content;
    }

    private void Add(int offset, ulong[][][] content)
    {
        var profile = part.First + offset;
        var market = rest.Length > 0 || !space.Given.IsEmpty ? space.MarketAt(profile) : null;
        isGiven[offset] = market is null || space.IsGiven(market, cancellation);
        if (!isGiven[offset])
            candidates.Add(Matchings.Length - 1);
        for (var word = 0; isGiven[offset] && word < content[0][0].Length; word++)
        {
            var common = ulong.MaxValue;
            for (var student = 0; student < content.Length; student++)
                common &= content[student][space.Digit(profile, student)][word];
            for (; common != 0; common &= common - 1)
            {
                var index = (word * WordSize) + BitOperations.TrailingZeroCount(common);
                if (market is null || HasTheRest(market, Matchings[index]))
                    candidates.Add(index);
            }
        }
        start[offset + 1] = candidates.Count;
    }

    private bool HasTheRest(Market market, int[] matching)
    {
        placement.Reuse(market, matching);
        return Checkers.Passes(placement, rest, scratch, cancellation);
    }
}
