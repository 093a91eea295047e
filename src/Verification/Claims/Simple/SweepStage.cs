using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// The markets of one size, as numbered frames. A frame fixes everything but the lists of one side, which then run
/// through all their profiles, so every lie of that side stays inside the frame. A frame's weight counts the frames
/// that it stands for by symmetry, and is 0 if it only lists a tie in another order.
/// </summary>
internal sealed class SweepStage
{
    private const int MarketsPerUnit = 4096;

    private readonly (QuotaChoice Choice, int Weight)[] quotas;
    private readonly (Listing? List, int Weight)[] masters;
    private readonly (Listing List, int Weight)[][] fixedLists;

    /// <param name="claim">Says which symmetries there are.</param>
    /// <param name="size">The exact size.</param>
    /// <param name="side">Whose lists vary within a frame. The schools' do in one-to-one markets only.</param>
    public SweepStage(Claim claim, ClaimScope size, Side side)
    {
        Size = size;
        Side = side;
        var symmetries = Symmetries.Of(claim, size);
        var preferences = Listing.All(size.Schools, size.Partial);
        var priorities = Listing.All(size.Students, size.Partial, claim.TieListing(size));
        var choices = size.Family.Choices(new(size.Students, size.Schools, OneToOne: side == Side.Schools));
        quotas =
        [
            .. symmetries.OfSchools ? ScopeQuotas.UpToRenamingSchools(choices) : choices.Select(choice => (choice, 1)),
        ];

        // Renaming the students can put one list in order: the master list if there is one, else the first school's.
        var hasMaster = claim.Reads.HasFlag(Reads.MasterList);
        var orders = Listing.All(size.Students, partial: false);
        masters = hasMaster ? [.. symmetries.AcrossTypes ? OnePer(orders, Shape) : Each(orders)] : [(null, 1)];
        if (side == Side.Schools)
        {
            fixedLists = [.. Enumerable.Repeat(Each(preferences), size.Students)];
        }
        else
        {
            // If priorities are not read, all that matters of a school's list is who is on it.
            var options = claim.Reads.HasFlag(Reads.Priorities) ? Each(priorities) : OnePer(priorities, Members);
            fixedLists = [.. Enumerable.Repeat(options, size.Schools)];
            if (symmetries.AcrossTypes && !hasMaster)
                fixedLists[0] = OnePer(priorities, Shape);
        }

        Lists = side == Side.Students ? preferences : priorities;
        Agents = side == Side.Students ? size.Students : size.Schools;
        Profiles = (int)BigInteger.Pow(Lists.Length, Agents);
        ProfilesCounted = (int)BigInteger.Pow(Lists.Count(list => list.IsCounted), Agents);
        Frames = (BigInteger)quotas.Length * masters.Length;
        foreach (var options in fixedLists)
            Frames *= options.Length;
    }

    public ClaimScope Size { get; }

    public Side Side { get; }

    /// <summary>The lists that each agent of <see cref="Side"/> runs through.</summary>
    public Listing[] Lists { get; }

    public int Agents { get; }

    /// <summary>The markets in a frame.</summary>
    public int Profiles { get; }

    /// <summary>Without those that only list a tie in another order.</summary>
    public int ProfilesCounted { get; }

    public BigInteger Frames { get; }

    public int FramesPerUnit => Math.Max(1, MarketsPerUnit / Profiles);

    public BigInteger Units => (Frames + FramesPerUnit - 1) / FramesPerUnit;

    /// <summary>The frame's first market, and its weight.</summary>
    public (SweptMarket First, BigInteger Weight) Frame(long number)
    {
        var weight = BigInteger.One;
        var others = Array.ConvertAll(fixedLists, Pick);
        Listing[] first = [.. Enumerable.Repeat(Lists[0], Agents)];
        var (preferences, priorities) = Side == Side.Students ? (first, others) : (others, first);
        return (new SweptMarket(preferences, priorities, Pick(masters)?.Items, Pick(quotas)), weight);

        T Pick<T>((T Option, int Weight)[] options)
        {
            var picked = options[number % options.Length];
            number /= options.Length;
            weight *= picked.Weight;
            return picked.Option;
        }
    }

    // What is left of a list when the students lose their names.
    private static string Shape(Listing list) => $"{list.Items.Length}:{string.Join(',', list.Ranks ?? [])}";

    private static int Members(Listing list) => list.Items.Sum(student => 1 << student);

    private static (Listing, int)[] Each(Listing[] lists) =>
        Array.ConvertAll(lists, list => (list, list.IsCounted ? 1 : 0));

    private static (Listing, int)[] OnePer<TKey>(Listing[] lists, Func<Listing, TKey> orbit) =>
        [.. lists.GroupBy(orbit).Select(group => (group.First(), group.Count(list => list.IsCounted)))];
}
