using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// A market that is decided only as far as it has been asked about. A <see cref="Copy"/> shares what is known, and may
/// be given false lists. One thread uses it.
/// </summary>
internal sealed class OpenMarket
{
    // Beyond this many words, looking for a run that has passed before costs more than it saves.
    private const int WidestRecorded = 24;
    private const int MostQuotasKept = 1 << 14;

    private readonly Query[] counted;
    private readonly Dictionary<long, (QuotaChoice Choice, Market? Market)> quotasSeen = [];
    private readonly Roster? eligibility;

    /// <param name="lists">Of its size.</param>
    /// <param name="space">Its quotas.</param>
    /// <param name="merges">Whether runs will be merged, so that searches should record what they rely on.</param>
    public OpenMarket(OpenLists lists, QuotaSpace space, bool merges)
    {
        var unknowns = new Unknown[space.Factors.Length];
        var end = lists.End;
        for (var factor = 0; factor < unknowns.Length; factor++)
        {
            unknowns[factor] = Unknown.After(end, space.Factors[factor].Length);
            end = unknowns[factor].End;
        }

        Lists = lists;
        Records = merges && Knowledge.WordsFor(end) <= WidestRecorded;
        Known = new(end, Records);
        Preferences = [.. lists.Preferences];
        Priorities = [.. lists.Priorities];
        Quotas = new(Known, space, unknowns, Students);
        counted = [.. lists.Counted, .. unknowns.Select(unknown => new Query(unknown, _ => true))];
        eligibility = Quotas.Fixed.Roster.HasEligibility ? Quotas.Fixed.Roster : null;
    }

    public Knowledge Known { get; }

    public bool Records { get; }

    public OpenLists Lists { get; }

    public OpenQuotas Quotas { get; }

    public OpenList[] Preferences { get; private set; }

    public OpenList[] Priorities { get; private set; }

    public int Students => Preferences.Length;

    public int Schools => Priorities.Length;

    public Set AllStudents => Set.Below(Students);

    public Set AllSchools => Set.Below(Schools);

    public OpenMarket Copy()
    {
        var copy = (OpenMarket)MemberwiseClone();
        copy.Preferences = [.. Preferences];
        copy.Priorities = [.. Priorities];
        return copy;
    }

    public OpenList[] ListsOf(Side side) => side == Side.Students ? Preferences : Priorities;

    /// <summary>Takes back every false list.</summary>
    public void TellTruth()
    {
        Lists.Preferences.CopyTo(Preferences.AsSpan());
        Lists.Priorities.CopyTo(Priorities.AsSpan());
    }

    /// <summary>Her best of these schools, or <see cref="Matching.None"/> if she lists none of them.</summary>
    public int Favourite(int student, Set schools) => Preferences[student].FirstOf(Known, schools);

    /// <summary>Strictly. Either may be <see cref="Matching.None"/>.</summary>
    public bool Prefers(int student, int better, int worse) => Preferences[student].Prefers(Known, better, worse);

    /// <summary>Strictly, so a tie is no reason. Either may be <see cref="Matching.None"/>.</summary>
    public bool Outranks(int school, int higher, int lower)
    {
        // A student who is not eligible counts as unlisted.
        if (eligibility is not null && !(IsEligible(higher, school) && IsEligible(lower, school)))
            return IsEligible(higher, school) && (higher == Matching.None || Accepts(school, higher));
        return Priorities[school].Prefers(Known, higher, lower);
    }

    /// <summary>The first of these students as the school lists them, or <see cref="Matching.None"/>.</summary>
    public int Highest(int school, Set students) => Priorities[school].FirstOf(Known, students);

    /// <summary>The last of these students as the school lists them. It must list them all.</summary>
    public int Lowest(int school, Set students) => Priorities[school].LastOf(Known, students);

    /// <summary>The school's half of <see cref="Acceptable"/>.</summary>
    public bool Accepts(int school, int student) =>
        (eligibility is null || IsEligible(student, school)) && Priorities[school].Lists(Known, student);

    public bool Acceptable(int student, int school) =>
        Preferences[student].Lists(Known, school) && Accepts(school, student);

    /// <summary>Whether the school is acceptable, and she prefers it to <paramref name="own"/>.</summary>
    public bool Wants(int student, int school, int own) =>
        school != own && Prefers(student, school, own) && Acceptable(student, school);

    public int FirstOnMasterList(Set students) => Lists.Master!.FirstOf(Known, students);

    public bool Ahead(int earlier, int later) => Lists.Master!.Prefers(Known, earlier, later);

    /// <summary>How many markets the present class has.</summary>
    public UInt128 Size()
    {
        // Most products fit in one word, where multiplying is much quicker.
        const ulong nearlyFull = ulong.MaxValue / QuotaSpace.MostOptions;
        var size = UInt128.One;
        var part = 1UL;
        foreach (var question in counted)
        {
            part *= (ulong)Known.Count(question);
            if (part < nearlyFull)
                continue;
            size *= part;
            part = 1;
        }

        return size * part;
    }

    /// <summary>A market of the present class, chosen as by <see cref="Knowledge.ValueOf"/>.</summary>
    public SweptMarket Member(int pick = 0) => MemberWith(Quotas.Choice(Quotas.Member(pick)), pick);

    /// <summary>The same as a real market, built quickly enough to do for every class.</summary>
    public Market RealMember(int pick)
    {
        if (quotasSeen.Count > MostQuotasKept)
            quotasSeen.Clear();
        var number = Quotas.Member(pick);
        if (!quotasSeen.TryGetValue(number, out var seen))
            seen = (Quotas.Choice(number), null);
        var market = MemberWith(seen.Choice, pick).ToMarket(like: seen.Market);
        if (seen.Market is null)
            quotasSeen[number] = (seen.Choice, market);
        return market;
    }

    private bool IsEligible(int student, int school) =>
        student == Matching.None || eligibility!.IsEligible(student, school);

    private SweptMarket MemberWith(QuotaChoice quotas, int pick)
    {
        Listing Pick(OpenList list) => list.Values[Known.ValueOf(list.Unknown, pick)];
        var master = Lists.Master is null ? null : Pick(Lists.Master).Items;
        return new(Array.ConvertAll(Preferences, Pick), Array.ConvertAll(Priorities, Pick), master, quotas);
    }
}
