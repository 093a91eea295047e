using System.Numerics;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// All strict lists for fixed students, schools and quotas. A profile's number has one digit for each agent's list;
/// the agents are the students, then the schools. The master list, if it matters, is the students' order: no lie
/// changes it, and any other is this one with the students renamed.
/// </summary>
internal sealed class ProfileSpace
{
    private const int LongestSide = 8;

    private readonly int[][] preferences,
        priorities;
    private readonly long[] place;
    private readonly RankedLists? master;
    private readonly string[] students,
        schools;

    /// <param name="required">What the mechanism must have.</param>
    /// <param name="size">How many students and schools.</param>
    /// <param name="quotas">A market of so many schools, whose quotas and names are taken; null for one seat a school.</param>
    /// <param name="partial">Whether lists may be short.</param>
    public ProfileSpace(
        Properties required,
        (int Students, int Schools) size,
        Market? quotas = null,
        bool partial = false
    )
    {
        var (n, m) = size;
        if (n < 1 || m < 1)
            throw new InputException("there must be at least one student and one school.");
        if (quotas is not null && quotas.SchoolCount != m)
        {
            throw new InputException(
                $"the size has {Words.Count(m, "school")}, and the market that gives the quotas has {Words.Number(quotas.SchoolCount)}."
            );
        }

        if (
            Math.Max(n, m) > LongestSide
            || BigInteger.Pow(StrictLists.Count(m, partial), n) * BigInteger.Pow(StrictLists.Count(n, partial), m)
                > long.MaxValue
        )
        {
            throw new InputException($"{n}x{m} has too many profiles even to number them. Use a smaller size.");
        }

        (Required, Partial, Quotas) = (required, partial, quotas?.Quotas ?? new Quotas([.. Enumerable.Repeat(1, m)]));
        if (required.Has(Properties.SchoolStrategyproof) && Quotas.Capacity.Any(seats => seats > 1))
        {
            throw new InputException(
                "school-strategyproof is defined for one-to-one markets, and these quotas give a school more than one seat."
            );
        }

        (students, schools) = (
            quotas?.StudentCount == n ? quotas.StudentNames : StrictMarket.Names('s', n),
            quotas?.SchoolNames ?? StrictMarket.Names('c', m)
        );
        (preferences, priorities) = (StrictLists.All(m, partial), StrictLists.All(n, partial));
        master = required.Has(Properties.MasterListFair) ? StrictMarket.Flatten([priorities[0]]) : null;
        place = [1, .. new long[n + m]];
        for (var agent = 0; agent < n + m; agent++)
            place[agent + 1] = place[agent] * OptionsOf(agent).Length;
        Liars = [.. Enumerable.Range(0, n + m).Where(agent => required.Truthful().Contains(SideOf(agent)))];
    }

    public Properties Required { get; }

    public Properties OfMatching => Required & ~Vocabulary.OfMechanismsOnly;

    public bool Partial { get; }

    public Quotas Quotas { get; }

    public int Students => students.Length;

    public string Size => $"{students.Length}x{schools.Length}";

    public long Count => place[^1];

    /// <summary>The agents who must not gain by lying.</summary>
    public int[] Liars { get; }

    public int[] ListOf(long profile, int agent) => OptionsOf(agent)[Digit(profile, agent)];

    /// <summary>The same for two profiles exactly when they differ in this agent's list at most.</summary>
    public long Line(long profile, int agent) => profile - (Digit(profile, agent) * place[agent]);

    /// <summary>The profiles that the agent can bring about by reporting another list.</summary>
    public IEnumerable<long> Lies(long profile, int agent)
    {
        for (long list = 0, other = Line(profile, agent); list < OptionsOf(agent).Length; list++, other += place[agent])
        {
            if (other != profile)
                yield return other;
        }
    }

    public int PartnerOf(int agent, int[] schoolOf) =>
        SideOf(agent).PartnerOf(agent < Students ? agent : agent - Students, schoolOf);

    /// <summary>Whether, with her list in this profile, the agent prefers her partner in <paramref name="other"/>.</summary>
    public bool Gains(long profile, int agent, int[] own, int[] other) =>
        ListOf(profile, agent).Above(PartnerOf(agent, own)).Contains(PartnerOf(agent, other));

    public string NameOf(int agent) => agent < Students ? students[agent] : schools[agent - Students];

    public string PartnerName(int agent, int partner) =>
        partner == Matching.None ? "nothing"
        : agent < Students ? schools[partner]
        : students[partner];

    public Market MarketAt(long profile)
    {
        RankedLists Lists(int first, int count) =>
            StrictMarket.Flatten([.. Enumerable.Range(first, count).Select(agent => ListOf(profile, agent))]);
        return new(
            students,
            schools,
            Quotas,
            Lists(0, Students),
            new SchoolLists(Students, Lists(Students, schools.Length), new bool[schools.Length], master)
        );
    }

    /// <summary>The matchings of the profile that have the required properties of a matching.</summary>
    public int[][] Candidates(long profile, CancellationToken cancellation) =>
        [.. BruteForce.Matchings(MarketAt(profile), OfMatching, cancellation).Select(matching => matching.SchoolIndex)];

    /// <summary>Profiles spread over the space, the same in every run.</summary>
    public long[] Sample(int most)
    {
        var random = new SeededRandom(0);
        return
        [
            .. Enumerable
                .Range(0, (int)Math.Min(most, Count))
                .Select(index => Count <= most ? index : (long)(random.Next() % (ulong)Count))
                .Distinct(),
        ];
    }

    private Side SideOf(int agent) => agent < Students ? Side.Students : Side.Schools;

    private int[][] OptionsOf(int agent) => agent < Students ? preferences : priorities;

    private long Digit(long profile, int agent) => profile / place[agent] % OptionsOf(agent).Length;
}
