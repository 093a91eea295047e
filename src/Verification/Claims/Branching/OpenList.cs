using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// One agent's list while it is undecided: what it is for each value of an unknown, and the questions about it.
/// A lie that changes the true list a little is another list over the same unknown. Questions are made when first asked;
/// threads that race make equal ones.
/// </summary>
internal sealed class OpenList
{
    private const int Slots = Seating.LongestSide + 1;

    private readonly int items;
    private readonly bool isComplete;

    // Where an item may be None, it is stored one slot higher.
    private readonly Query?[] prefers = new Query?[Slots * Slots];
    private readonly Query?[] isJustAbove = new Query?[Slots * Slots];
    private readonly OpenList?[] exchanged = new OpenList?[Slots * Slots];
    private readonly OpenList?[] promoted = new OpenList?[Slots];
    private readonly Query?[] isAt = new Query?[Slots * Slots];
    private readonly Query?[] isFirstOf;
    private readonly Query?[] isLastOf;

    public OpenList(Unknown unknown, Listing[] values, int items)
    {
        Unknown = unknown;
        Values = values;
        this.items = items;
        isComplete = Array.TrueForAll(values, list => list.Items.Length == items);
        isFirstOf = new Query?[Slots << items];
        isLastOf = new Query?[Slots << items];
    }

    public Unknown Unknown { get; }

    public Listing[] Values { get; }

    public Query Is(Func<Listing, bool> test) => new(Unknown, value => test(Values[value]));

    /// <summary>Strictly. Either may be <see cref="Matching.None"/>.</summary>
    public bool Prefers(Knowledge known, int better, int worse) =>
        known.Ask(prefers[Pair(better, worse)] ??= MakePrefers(better, worse));

    public bool Lists(Knowledge known, int item) => isComplete || Prefers(known, item, Matching.None);

    /// <summary>The first of these on the list, or <see cref="Matching.None"/> if it has none of them.</summary>
    public int FirstOf(Knowledge known, Set set)
    {
        foreach (var item in set)
        {
            if (known.Ask(isFirstOf[(set.Bits * Slots) + item] ??= MakeIsFirstOf(set, item)))
                return item;
        }

        return Matching.None;
    }

    /// <summary>The last of these on the list, which must have them all.</summary>
    public int LastOf(Knowledge known, Set set)
    {
        var rest = set;
        while (
            rest.Count > 1 && !known.Ask(isLastOf[(set.Bits * Slots) + rest.First] ??= MakeIsLastOf(set, rest.First))
        )
        {
            rest = rest.Without(rest.First);
        }

        return rest.First;
    }

    /// <summary>The entry at this position, from 0, or <see cref="Matching.None"/> if the list is shorter.</summary>
    public int At(Knowledge known, int position)
    {
        for (var item = 0; item < items && position < items; item++)
        {
            if (IsAt(known, item, position))
                return item;
        }

        return Matching.None;
    }

    /// <summary>From 0, or the number of items if it is not listed.</summary>
    public int PositionOf(Knowledge known, int item)
    {
        var position = 0;
        while (position < items && !IsAt(known, item, position))
            position++;
        return position;
    }

    public bool IsAt(Knowledge known, int item, int position) =>
        known.Ask(isAt[(position * Slots) + item] ??= MakeIsAt(item, position));

    /// <summary>Whether <see cref="Listing.Exchanged"/> applies.</summary>
    public bool IsJustAbove(Knowledge known, int upper, int lower) =>
        known.Ask(isJustAbove[Pair(upper, lower)] ??= MakeIsJustAbove(upper, lower));

    /// <summary>The list with these two exchanged, where they are neighbours.</summary>
    public OpenList Exchanged(int upper, int lower) => exchanged[Pair(upper, lower)] ??= MakeExchanged(upper, lower);

    /// <summary>The list with this item one place higher, where it can be.</summary>
    public OpenList Promoted(int item) => promoted[item] ??= MakePromoted(item);

    /// <summary>Splits the class until the list is known.</summary>
    public Listing Decide(Knowledge known)
    {
        for (var position = 0; position < items; position++)
        {
            var item = At(known, position);
            if (position > 0 && item != Matching.None)
                Prefers(known, At(known, position - 1), item);
        }

        return Values[known.ValueOf(Unknown)];
    }

    private static int Pair(int first, int second) => ((first + 1) * Slots) + second + 1;

    // These are methods of their own so that asking allocates no closure.
    private Query MakePrefers(int better, int worse) => Is(list => list.RankOf(better) < list.RankOf(worse));

    private Query MakeIsFirstOf(Set set, int item) =>
        Is(list => list.Items.FirstOrDefault(set.Contains, Matching.None) == item);

    private Query MakeIsLastOf(Set set, int item) =>
        Is(list => list.Items.LastOrDefault(set.Contains, Matching.None) == item);

    private Query MakeIsAt(int item, int position) => Is(list => Array.IndexOf(list.Items, item) == position);

    private Query MakeIsJustAbove(int upper, int lower) => Is(list => list.Exchanged(upper, lower) is not null);

    private OpenList MakeExchanged(int upper, int lower) => Changed(list => list.Exchanged(upper, lower));

    private OpenList MakePromoted(int item) =>
        Changed(list =>
            Array.IndexOf(list.Items, item) is > 0 and var at ? list.Exchanged(list.Items[at - 1], item) : null
        );

    private OpenList Changed(Func<Listing, Listing?> change) =>
        new(Unknown, Array.ConvertAll(Values, list => change(list) ?? list), items);
}
