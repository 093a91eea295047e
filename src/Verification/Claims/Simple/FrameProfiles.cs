using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The markets of one frame, by number. A number has one digit for each agent's list, the first agent's lowest.</summary>
internal sealed class FrameProfiles(SweepStage stage)
{
    private readonly Listing[] lists = new Listing[stage.Agents];
    private SweptMarket frame = null!;

    // By student, then school. The schools' lists stay the same while the students' vary.
    private int[] priorityOf = [];

    public Market First { get; private set; } = null!;

    private Dictionary<long, int> DigitOf =>
        field ??= stage.Lists.Index().ToDictionary(each => Code(each.Item.Items), each => each.Index);

    public void Begin(SweptMarket next)
    {
        First = next.ToMarket(like: ReferenceEquals(frame?.Quotas, next.Quotas) ? First : null);
        frame = next;
        priorityOf =
        [
            .. Enumerable
                .Range(0, next.Students)
                .SelectMany(student => next.Priorities.Select(list => list.RankOf(student))),
        ];
    }

    public SweptMarket Lists(int profile) => frame.With(stage.Side, [.. ListsAt(profile)]);

    public bool IsCounted(int profile) => Array.TrueForAll(ListsAt(profile), list => list.IsCounted);

    public Market Market(int profile)
    {
        if (stage.Side == Side.Schools)
            return SweptMarket.Relist(First, Side.Schools, ListsAt(profile));
        var preferences = Listing.Flatten(ListsAt(profile));
        var priorities = new int[preferences.Items.Length];
        for (var student = 0; student < lists.Length; student++)
        {
            for (var pair = preferences.Start[student]; pair < preferences.Start[student + 1]; pair++)
                priorities[pair] = priorityOf[(student * First.SchoolCount) + preferences.Items[pair]];
        }

        return new(First.StudentNames, First.SchoolNames, First.Quotas, preferences, First.SchoolLists, priorities);
    }

    /// <summary>The number of a market that differs from the frame's in the students' lists alone; otherwise null.</summary>
    public int? NumberOf(Market market)
    {
        if (stage.Side == Side.Schools || market.SchoolLists != First.SchoolLists)
            return null;
        var profile = 0;
        for (var student = lists.Length - 1; student >= 0; student--)
            profile = (profile * stage.Lists.Length) + DigitOf[Code(market.Preferences[student])];
        return profile;
    }

    private static long Code(ReadOnlySpan<int> list)
    {
        var code = 0L;
        foreach (var item in list)
            code = (code * (QuotaFamily.LongestSide + 1)) + item + 1;
        return code;
    }

    private Listing[] ListsAt(int profile)
    {
        for (var agent = 0; agent < lists.Length; agent++)
        {
            lists[agent] = stage.Lists[profile % stage.Lists.Length];
            profile /= stage.Lists.Length;
        }

        return lists;
    }
}
