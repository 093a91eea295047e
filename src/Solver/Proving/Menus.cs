using System.Numerics;

namespace Constrained.Solver;

/// <summary>
/// What is known of the menus of a part. An agent's menu, while the others' lists stay fixed, is the set of partners
/// that she can get by some report. No lie pays exactly when she always gets the best on her menu. So a candidate puts
/// her partner on it, and keeps all that she prefers off it.
/// </summary>
internal sealed class Menus
{
    /// <summary>In <see cref="Chosen"/>: no candidate yet.</summary>
    public const int Open = -1;

    private const int Width = ProfileSpace.LongestSide;

    private readonly ProfileSpace space;
    private readonly PartCandidates candidates;

    // For each liar: her partner in each matching, and where her menus begin.
    private readonly int[][] partnerIn;
    private readonly int[] firstMenu;

    // For each menu: the partners known to be on it, and off it.
    private readonly byte[] on;
    private readonly byte[] off;
    private readonly bool[] isQueued;
    private readonly Queue<(int Liar, int Profile)> changed = [];

    // For each menu and partner: the step that settled it.
    private readonly int[] settledBy;
    private readonly List<Step> steps = [];

    // For each liar: her list and her menu in the profile at hand, and what is about to be put on it and off it.
    private readonly int[] list;
    private readonly int[] menu;
    private readonly byte[] newOn;
    private readonly byte[] newOff;

    public Menus(ProfileSpace space, Part part, PartCandidates candidates)
    {
        this.space = space;
        this.candidates = candidates;
        var liars = space.Liars;
        partnerIn =
        [
            .. liars.Select(agent => Array.ConvertAll(candidates.Matchings, each => space.PartnerOf(agent, each))),
        ];
        firstMenu = new int[liars.Length + 1];
        for (var liar = 0; liar < liars.Length; liar++)
            firstMenu[liar + 1] = firstMenu[liar] + (int)(part.Count / space.ListsOf(liars[liar]).Count);
        on = new byte[firstMenu[^1]];
        off = new byte[on.Length];
        isQueued = new bool[on.Length];
        settledBy = new int[on.Length * Width];
        list = new int[liars.Length];
        menu = new int[liars.Length];
        newOn = new byte[liars.Length];
        newOff = new byte[liars.Length];
        Chosen = new int[part.Count];
        Array.Fill(Chosen, Open);
    }

    /// <summary>For each profile, by its offset, a candidate with which the menus already agree.</summary>
    public int[] Chosen { get; }

    /// <summary>The profile, by its offset, that was last left without a candidate.</summary>
    public int Stuck { get; private set; }

    public int StepCount => steps.Count;

    /// <summary>Takes back all but the first so many steps, which must have been followed through.</summary>
    public void ReturnTo(int count)
    {
        for (var entry = 0; entry < settledBy.Length; entry++)
        {
            if (settledBy[entry] < count)
                continue;
            on[entry / Width] &= (byte)~(1 << (entry % Width));
            off[entry / Width] &= (byte)~(1 << (entry % Width));
        }
        steps.RemoveRange(count, steps.Count - count);
        changed.Clear();
        Array.Clear(isQueued);
        Array.Fill(Chosen, Open);
    }

    /// <summary>Settles what all the profile's remaining candidates agree on. False if it has none.</summary>
    public bool Narrow(int profile)
    {
        if (Chosen[profile] != Open)
            return true;
        Turn(profile);
        var fitting = 0;
        var last = Open;
        foreach (var candidate in candidates[profile])
        {
            if (!Fits(profile, candidate))
                continue;
            var asked = 0;
            for (var liar = 0; liar < menu.Length; liar++)
            {
                var gets = Gets(liar, candidate);
                var misses = Misses(profile, liar, candidate);
                asked |= (gets & ~on[menu[liar]]) | (misses & ~off[menu[liar]]);
                newOn[liar] = fitting == 0 ? gets : (byte)(gets & newOn[liar]);
                newOff[liar] = fitting == 0 ? misses : (byte)(misses & newOff[liar]);
            }
            fitting++;
            last = candidate;

            // A candidate that asks nothing new of the menus fits them for good.
            if (asked == 0)
            {
                Chosen[profile] = candidate;
                return true;
            }
        }
        if (fitting == 0)
        {
            Stuck = profile;
            return false;
        }
        Settle(new Step(profile, IsGuess: false));
        Chosen[profile] = fitting == 1 ? last : Open;
        return true;
    }

    /// <summary>Of the candidates that fit the menus, the one that the liars like best.</summary>
    public int Favourite(int profile)
    {
        Turn(profile);
        var favourite = Open;
        var least = int.MaxValue;
        foreach (var candidate in candidates[profile])
        {
            var missed = 0;
            for (var liar = 0; liar < menu.Length; liar++)
                missed += BitOperations.PopCount(Misses(profile, liar, candidate));
            if (missed < least && Fits(profile, candidate))
                (favourite, least) = (candidate, missed);
        }
        return favourite;
    }

    /// <summary>Gives the profile this candidate. False if it does not fit the menus.</summary>
    public bool Guess(int profile, int candidate)
    {
        Turn(profile);
        Stuck = profile;
        if (!Fits(profile, candidate))
            return false;
        for (var liar = 0; liar < menu.Length; liar++)
        {
            newOn[liar] = Gets(liar, candidate);
            newOff[liar] = Misses(profile, liar, candidate);
        }
        Settle(new Step(profile, IsGuess: true));
        Chosen[profile] = candidate;
        return true;
    }

    /// <summary>Narrows every profile whose menus have changed, until none do. False if one is left without a candidate.</summary>
    public bool FollowThrough(CancellationToken cancellation)
    {
        while (changed.TryDequeue(out var next))
        {
            cancellation.ThrowIfCancellationRequested();
            Turn(next.Profile);
            isQueued[menu[next.Liar]] = false;
            var agent = space.Liars[next.Liar];
            var stride = (int)space.Place(agent);
            var first = next.Profile - (list[next.Liar] * stride);
            for (var report = space.ListsOf(agent).Count - 1; report >= 0; report--)
            {
                if (!Narrow(first + (report * stride)))
                    return false;
            }
        }
        return true;
    }

    /// <summary>The stuck profile, and those from which it follows that its candidates do not fit.</summary>
    public HashSet<int> Culprits()
    {
        HashSet<int> profiles = [Stuck];
        HashSet<int> seen = [];
        var pending = new Stack<int>(Objections(Stuck, before: steps.Count));
        while (pending.TryPop(out var step))
        {
            if (!seen.Add(step))
                continue;
            profiles.Add(steps[step].Profile);
            foreach (var earlier in steps[step].IsGuess ? [] : Objections(steps[step].Profile, before: step))
                pending.Push(earlier);
        }
        return profiles;
    }

    // For each candidate that an earlier step had ruled out, the first step that did.
    private List<int> Objections(int profile, int before)
    {
        Turn(profile);
        List<int> objections = [];
        foreach (var candidate in candidates[profile])
        {
            var first = before;
            for (var liar = 0; liar < menu.Length; liar++)
            {
                for (var clashes = Clashes(profile, liar, candidate); clashes != 0; clashes &= clashes - 1)
                    first = Math.Min(first, settledBy[(menu[liar] * Width) + BitOperations.TrailingZeroCount(clashes)]);
            }
            if (first < before)
                objections.Add(first);
        }
        return objections;
    }

    private void Turn(int profile)
    {
        for (var liar = 0; liar < menu.Length; liar++)
        {
            var agent = space.Liars[liar];
            var stride = (int)space.Place(agent);
            var (upper, lower) = Math.DivRem(profile, stride);
            (upper, list[liar]) = Math.DivRem(upper, space.ListsOf(agent).Count);
            menu[liar] = firstMenu[liar] + (upper * stride) + lower;
        }
    }

    private byte Gets(int liar, int candidate) => ListNumbering.Bit(partnerIn[liar][candidate]);

    private byte Misses(int profile, int liar, int candidate) =>
        candidates.IsGiven(profile)
            ? space.ListsOf(space.Liars[liar]).Above(list[liar], partnerIn[liar][candidate])
            : default;

    private int Clashes(int profile, int liar, int candidate) =>
        (Gets(liar, candidate) & off[menu[liar]]) | (Misses(profile, liar, candidate) & on[menu[liar]]);

    private bool Fits(int profile, int candidate)
    {
        for (var liar = 0; liar < menu.Length; liar++)
        {
            if (Clashes(profile, liar, candidate) != 0)
                return false;
        }
        return true;
    }

    private void Settle(Step step)
    {
        var number = steps.Count;
        for (var liar = 0; liar < menu.Length; liar++)
        {
            var hers = menu[liar];
            var fresh = (newOn[liar] & ~on[hers]) | (newOff[liar] & ~off[hers]);
            if (fresh == 0)
                continue;
            if (steps.Count == number)
                steps.Add(step);
            on[hers] |= newOn[liar];
            off[hers] |= newOff[liar];
            for (; fresh != 0; fresh &= fresh - 1)
                settledBy[(hers * Width) + BitOperations.TrailingZeroCount(fresh)] = number;
            if (!isQueued[hers])
                changed.Enqueue((liar, step.Profile));
            isQueued[hers] = true;
        }
    }

    private readonly record struct Step(int Profile, bool IsGuess);
}
