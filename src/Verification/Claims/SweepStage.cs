using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// The markets of one size, as numbered frames. A frame fixes everything but the lists of one side, which then run
/// through all their profiles, so every lie of that side stays inside the frame. A frame's weight counts the frames
/// that it stands for by symmetry.
/// </summary>
internal sealed class SweepStage
{
    private const int MarketsPerUnit = 4096;

    private readonly (QuotaChoice Choice, int Weight)[] quotas;
    private readonly (int[]? List, int Weight)[] masters;
    private readonly (int[] List, int Weight)[][] fixedLists;

    /// <param name="claim">Says which symmetries there are.</param>
    /// <param name="size">The exact size.</param>
    /// <param name="side">Whose lists vary within a frame. The schools' do in one-to-one markets only.</param>
    public SweepStage(Claim claim, ClaimScope size, Side side)
    {
        Size = size;
        Side = side;
        var symmetries = Symmetries.Of(claim, size);
        var preferences = StrictLists.All(size.Schools, size.Partial);
        var priorities = StrictLists.All(size.Students, size.Partial);
        var choices = QuotaChoice.All(size, oneToOne: side == Side.Schools);
        quotas = symmetries.OfSchools ? OnePer(choices, choice => choice.Shape) : Each(choices);

        // Renaming the students can put one list in order: the master list if there is one, else the first school's.
        var hasMaster = claim.Reads.HasFlag(Reads.MasterList);
        var orders = StrictLists.All(size.Students, partial: false).Cast<int[]?>();
        masters =
            !hasMaster ? [(null, 1)]
            : symmetries.OfStudents ? OnePer(orders, order => order!.Length)
            : Each(orders);
        if (side == Side.Schools)
        {
            fixedLists = [.. Enumerable.Repeat(Each(preferences), size.Students)];
        }
        else
        {
            // If priorities are not read, all that matters of a school's list is who is on it.
            var options = claim.Reads.HasFlag(Reads.Priorities) ? Each(priorities) : OnePer(priorities, Members);
            fixedLists = [.. Enumerable.Repeat(options, size.Schools)];
            if (symmetries.OfStudents && !hasMaster)
                fixedLists[0] = OnePer(priorities, list => list.Length);
        }

        Lists = side == Side.Students ? preferences : priorities;
        Agents = side == Side.Students ? size.Students : size.Schools;
        Profiles = (int)BigInteger.Pow(Lists.Length, Agents);
        Frames = (BigInteger)quotas.Length * masters.Length;
        foreach (var options in fixedLists)
            Frames *= options.Length;
    }

    public ClaimScope Size { get; }

    public Side Side { get; }

    /// <summary>The lists that each agent of <see cref="Side"/> runs through.</summary>
    public int[][] Lists { get; }

    public int Agents { get; }

    /// <summary>The markets in a frame.</summary>
    public int Profiles { get; }

    public BigInteger Frames { get; }

    public int FramesPerUnit => Math.Max(1, MarketsPerUnit / Profiles);

    public BigInteger Units => (Frames + FramesPerUnit - 1) / FramesPerUnit;

    /// <summary>The frame's first market, and its weight.</summary>
    public (StrictMarket First, BigInteger Weight) Frame(long number)
    {
        var weight = BigInteger.One;
        var others = Array.ConvertAll(fixedLists, Pick);
        int[][] first = [.. Enumerable.Repeat(Lists[0], Agents)];
        var (preferences, priorities) = Side == Side.Students ? (first, others) : (others, first);
        return (new StrictMarket(preferences, priorities, Pick(masters), Pick(quotas)), weight);

        T Pick<T>((T Option, int Weight)[] options)
        {
            (number, var digit) = Math.DivRem(number, options.Length);
            weight *= options[digit].Weight;
            return options[digit].Option;
        }
    }

    private static int Members(int[] list) => list.Sum(student => 1 << student);

    private static (T, int)[] Each<T>(IEnumerable<T> options) => [.. options.Select(option => (option, 1))];

    private static (T, int)[] OnePer<T, TKey>(IEnumerable<T> options, Func<T, TKey> orbit) =>
        [.. options.GroupBy(orbit).Select(group => (group.First(), group.Count()))];
}
