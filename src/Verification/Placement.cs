using System.Runtime.CompilerServices;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A matching with the counts that the definitions speak of: who is where, and how full everything is.</summary>
internal sealed class Placement
{
    /// <summary>The rank of having no school, or one she did not list: worse than any in her list.</summary>
    public const int NoRank = int.MaxValue;

    private const int NoPair = -1;

    private LoadProfile? profile;
    private bool hasFixed;

    public Placement(Market market, int[] schoolOf)
    {
        Market = market;
        SchoolOf = schoolOf;
        PairOf = new int[schoolOf.Length];
        InSchool = new int[market.SchoolCount];
        InRegion = new int[market.Quotas.Regions.Length];
        LowestAt = new int[market.SchoolCount];
        Reuse(market, schoolOf);
    }

    public Market Market { get; private set; }

    public int[] SchoolOf { get; private set; }

    /// <summary>Each student's pair, or -1 if she is fixed or is not at a school she listed.</summary>
    public int[] PairOf { get; }

    public int[] InSchool { get; }

    /// <summary>A region with a type counts only the students of that type.</summary>
    public int[] InRegion { get; }

    /// <summary>For each school, a student of the lowest priority there, or none. Nobody envies a fixed student, so she is passed over.</summary>
    public int[] LowestAt { get; }

    /// <summary>What ceilings and a ratio ask of the schools' loads.</summary>
    public LoadProfile Profile => profile ??= new LoadProfile(Market.Quotas, InSchool);

    /// <summary>Becomes the placement of another matching, in a market with as many students, schools and regions.</summary>
    public void Reuse(Market market, int[] schoolOf)
    {
        Market = market;
        SchoolOf = schoolOf;
        profile = null;
        hasFixed = market.Roster.HasFixed;
        InSchool.AsSpan().Clear();
        LowestAt.AsSpan().Fill(Matching.None);
        for (var student = 0; student < schoolOf.Length; student++)
            Place(student, schoolOf[student]);
        CountRegions();
    }

    public bool IsFixed(int student) => hasFixed && Market.Roster.IsFixed(student);

    /// <summary>Whether she counts as having no school. No property or measure counts a fixed student.</summary>
    public bool IsLeftOut(int student) => SchoolOf[student] == Matching.None && !IsFixed(student);

    /// <summary>Her rank of her school, from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Rank(int student) => PairOf[student] < 0 ? NoRank : Market.Preferences.Rank(student, PairOf[student]);

    /// <summary>Her rank as the measures count it: from 1, the number of schools plus one for no rank, and 0 if she is fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountedRank(int student)
    {
        if (PairOf[student] >= 0)
            return Rank(student) + 1;
        return IsFixed(student) ? 0 : Market.SchoolCount + 1;
    }

    /// <summary>Her priority at her school. In an unacceptable pair she comes last.</summary>
    public int Priority(int student) => PairOf[student] < 0 ? Market.NotListed : Market.PairPriority[PairOf[student]];

    /// <summary>The pairs First..End are the schools she listed and strictly prefers to her own. A fixed student has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) Preferred(int student)
    {
        var lists = Market.Preferences;
        var first = lists.Start[student];
        if (PairOf[student] < 0)
            return (first, IsFixed(student) ? first : lists.Start[student + 1]);
        var end = PairOf[student];
        while (lists.IsTied(student, end))
            end--;
        return (first, end);
    }

    public Violation Witness(ViolationKind kind, int student, int school = Matching.None, int rival = Matching.None) =>
        new(kind, Market, student, school, rival);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int student, int school)
    {
        PairOf[student] = NoPair;
        if (school == Matching.None)
            return;
        InSchool[school]++;
        if (IsFixed(student))
            return;
        PairOf[student] = Market.Preferences.IndexOf(student, school);
        if (LowestAt[school] == Matching.None || Priority(student) > Priority(LowestAt[school]))
            LowestAt[school] = student;
    }

    private void CountRegions()
    {
        var quotas = Market.Quotas;
        var anyTyped = false;
        for (var region = 0; region < InRegion.Length; region++)
        {
            var quota = quotas.Regions[region];
            anyTyped |= quota.IsTyped;
            InRegion[region] = 0;
            foreach (var school in quota.IsTyped ? [] : quota.Schools)
                InRegion[region] += InSchool[school];
        }
        if (anyTyped)
            CountTypedRegions();
    }

    private void CountTypedRegions()
    {
        var quotas = Market.Quotas;
        for (var student = 0; student < SchoolOf.Length; student++)
        {
            foreach (var region in SchoolOf[student] == Matching.None ? [] : quotas.RegionsOf[SchoolOf[student]])
            {
                if (quotas.Regions[region].IsTyped && quotas.Counts(region, student))
                    InRegion[region]++;
            }
        }

        // A region without a quota is only a label, and is not among a school's regions.
        for (var region = 0; region < InRegion.Length; region++)
        {
            if (quotas.Regions[region] is { IsTyped: true, HasQuota: false })
                InRegion[region] = CountOneByOne(region);
        }
    }

    private int CountOneByOne(int region)
    {
        var quotas = Market.Quotas;
        var schools = quotas.Regions[region].Schools.ToHashSet();
        return Enumerable
            .Range(0, SchoolOf.Length)
            .Count(student => quotas.Counts(region, student) && schools.Contains(SchoolOf[student]));
    }
}
