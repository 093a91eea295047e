using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A matching with the counts that the definitions speak of: who is where, and how full everything is.</summary>
internal sealed class Placement
{
    /// <summary>The rank of having no school, or one she did not list: worse than any in her list.</summary>
    public const int NoRank = int.MaxValue;

    public Placement(Market market, int[] schoolOf)
    {
        (Market, SchoolOf) = (market, schoolOf);
        PairOf = new int[schoolOf.Length];
        InSchool = new int[market.SchoolCount];
        InRegion = new int[market.Quotas.Regions.Length];
        LowestAt = new int[market.SchoolCount];
        Reuse(market, schoolOf);
    }

    /// <summary>Becomes the placement of another matching, in a market with as many students, schools and regions.</summary>
    public void Reuse(Market market, int[] schoolOf)
    {
        (Market, SchoolOf) = (market, schoolOf);
        InSchool.AsSpan().Clear();
        for (var student = 0; student < schoolOf.Length; student++)
        {
            var school = schoolOf[student];
            PairOf[student] = school == Matching.None ? -1 : market.Preferences.IndexOf(student, school);
            if (school != Matching.None && (InSchool[school]++ == 0 || Priority(student) > Priority(LowestAt[school])))
                LowestAt[school] = student;
        }
        for (var region = 0; region < InRegion.Length; region++)
        {
            InRegion[region] = 0;
            foreach (var school in market.Quotas.Regions[region].Schools)
                InRegion[region] += InSchool[school];
        }
    }

    public Market Market { get; private set; }

    public int[] SchoolOf { get; private set; }

    /// <summary>Each student's pair, or -1 if she is not at a school she listed.</summary>
    public int[] PairOf { get; }

    public int[] InSchool { get; }

    public int[] InRegion { get; }

    /// <summary>For each school that holds anyone, a student of the lowest priority there.</summary>
    public int[] LowestAt { get; }

    /// <summary>Her rank of her school, from 0.</summary>
    public int Rank(int student) => PairOf[student] < 0 ? NoRank : Market.Preferences.Rank(student, PairOf[student]);

    /// <summary>Her rank as the measures count it: from 1, and the number of schools plus one for no rank.</summary>
    public int CountedRank(int student) => PairOf[student] < 0 ? Market.SchoolCount + 1 : Rank(student) + 1;

    /// <summary>Her priority at her school. In an unacceptable pair she comes last.</summary>
    public int Priority(int student) => PairOf[student] < 0 ? Market.NotListed : Market.PairPriority[PairOf[student]];

    /// <summary>The pairs First..End are the schools she listed and strictly prefers to her own.</summary>
    public (int First, int End) Preferred(int student)
    {
        var lists = Market.Preferences;
        if (PairOf[student] < 0)
            return (lists.Start[student], lists.Start[student + 1]);
        var end = PairOf[student];
        while (lists.IsTied(student, end))
            end--;
        return (lists.Start[student], end);
    }

    public Violation Witness(ViolationKind kind, int student, int school = Matching.None, int rival = Matching.None) =>
        new(kind, Market, student, school, rival);
}
