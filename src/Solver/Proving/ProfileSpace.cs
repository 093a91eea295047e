using System.Numerics;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// All strict lists for fixed students, schools and quotas. A profile's number has one digit for each agent's list;
/// the agents are the students, then the schools. So the profiles that share their priorities are consecutive: a block.
/// The master list, if it matters, is the students' order, and no lie changes it.
/// </summary>
internal sealed class ProfileSpace
{
    /// <summary>So a set of partners fits in a byte.</summary>
    public const int LongestSide = 8;

    private readonly ListNumbering preferences;
    private readonly ListNumbering priorities;
    private readonly long[] place;
    private readonly RankedLists? master;
    private readonly string[] students;
    private readonly string[] schools;

    // Profiles are mostly visited block by block.
    private Tuple<long, SchoolLists>? lastBlock;

    /// <param name="required">What the mechanism must have.</param>
    /// <param name="size">How many students and schools.</param>
    /// <param name="quotas">A market of so many schools, whose quotas and names are taken; null for one seat a school.</param>
    /// <param name="partial">Whether lists may be short.</param>
    /// <param name="given">Statements. Nothing is required at a profile where one of them is false.</param>
    public ProfileSpace(
        Demands required,
        (int Students, int Schools) size,
        Market? quotas = null,
        bool partial = false,
        Demands given = default
    )
    {
        CheckSize(size.Students, size.Schools, partial);
        CheckKinds(required, given);
        Required = required;
        OfMatching = required.OfMatching;
        Axioms = [.. required.Defined.OfType<MechanismProperty>()];
        Given = given;
        Partial = partial;
        Quotas = quotas?.Quotas ?? new Quotas([.. Enumerable.Repeat(1, size.Schools)]);
        students = quotas?.StudentCount == size.Students ? quotas.StudentNames : StrictMarket.Names('s', size.Students);
        schools = quotas?.SchoolNames ?? StrictMarket.Names('c', size.Schools);
        CheckQuotas(quotas, size.Schools);

        preferences = ListNumbering.Of(Schools, partial);
        priorities = ListNumbering.Of(Students, partial);
        var readsMaster = required.And(given).Reads.HasFlag(Reads.MasterList);
        master = readsMaster ? StrictMarket.Flatten([priorities[0]]) : null;
        place = [1, .. new long[Agents]];
        for (var agent = 0; agent < Agents; agent++)
            place[agent + 1] = place[agent] * ListsOf(agent).Count;
        Liars = [.. Enumerable.Range(0, Agents).Where(agent => required.BuiltIn.Truthful().Contains(SideOf(agent)))];
    }

    public Demands Required { get; }

    public Demands OfMatching { get; }

    /// <summary>The defined properties of the mechanism as a whole.</summary>
    public MechanismProperty[] Axioms { get; }

    public Demands Given { get; }

    public bool Partial { get; }

    public Quotas Quotas { get; }

    public int Students => students.Length;

    public int Schools => schools.Length;

    public int Agents => Students + Schools;

    public string Size => $"{Students}x{Schools}";

    public long Count => place[^1];

    /// <summary>How many profiles share their priorities.</summary>
    public long BlockSize => place[Students];

    public bool HasMasterList => master is not null;

    /// <summary>The agents who must not gain by lying.</summary>
    public int[] Liars { get; }

    /// <exception cref="InputException">The size is empty, or its profiles cannot be numbered.</exception>
    public static void CheckSize(int students, int schools, bool partial)
    {
        if (students < 1 || schools < 1)
            throw new InputException("there must be at least one student and one school.");
        BigInteger Profiles(int agents, int partners) => BigInteger.Pow(StrictLists.Count(partners, partial), agents);
        if (
            Math.Max(students, schools) > LongestSide
            || Profiles(students, schools) * Profiles(schools, students) > long.MaxValue
        )
        {
            throw new InputException(
                $"{students}x{schools} has too many profiles even to number them. Use a smaller size."
            );
        }
    }

    /// <summary>The lists that the agent may report.</summary>
    public ListNumbering ListsOf(int agent) => agent < Students ? preferences : priorities;

    /// <summary>What one step of the agent's digit adds to a profile's number.</summary>
    public long Place(int agent) => place[agent];

    public int Digit(long profile, int agent) => (int)(profile / place[agent] % ListsOf(agent).Count);

    public int[] ListOf(long profile, int agent) => ListsOf(agent)[Digit(profile, agent)];

    /// <summary>The same for two profiles exactly when they differ in this agent's list at most.</summary>
    public long Line(long profile, int agent) => profile - (Digit(profile, agent) * place[agent]);

    /// <summary>The profiles that the agent can bring about by reporting another list.</summary>
    public IEnumerable<long> Lies(long profile, int agent)
    {
        var line = Line(profile, agent);
        return Enumerable
            .Range(0, ListsOf(agent).Count)
            .Select(digit => line + (digit * place[agent]))
            .Where(other => other != profile);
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

    public Market MarketAt(long profile) => MarketOf(Lists(profile, 0, Students), profile);

    /// <summary>The market with these students' lists, and the priorities of the profile.</summary>
    public Market MarketOf(int[][] lists, long profile)
    {
        var block = lastBlock;
        if (block?.Item1 != profile / BlockSize)
        {
            var own = StrictMarket.Flatten(Lists(profile, Students, Schools));
            block = lastBlock = new(profile / BlockSize, new SchoolLists(Students, own, new bool[Schools], master));
        }
        return new(students, schools, Quotas, StrictMarket.Flatten(lists), block.Item2);
    }

    /// <summary>Whether the given statements hold in it.</summary>
    public bool IsGiven(Market market, CancellationToken cancellation) =>
        Given.IsEmpty
        || Given.Defined.Cast<MarketStatement>().All(statement => statement.HoldsIn(market, cancellation));

    /// <summary>The number of a market of this space.</summary>
    public long NumberOf(Market market)
    {
        long number = 0;
        for (var student = 0; student < Students; student++)
            number += place[student] * preferences.NumberOf(market.Preferences[student]);
        for (var school = 0; school < Schools; school++)
        {
            var (lists, list) = market.SchoolLists.Of(school);
            number += place[Students + school] * priorities.NumberOf(lists[list]);
        }
        return number;
    }

    /// <summary>Profiles spread over the space, the same in every run.</summary>
    public long[] Sample(int most)
    {
        if (Count <= most)
            return [.. new Part(0, Count).Profiles];
        var random = new SeededRandom(0);
        return [.. Enumerable.Range(0, most).Select(_ => (long)(random.Next() % (ulong)Count)).Distinct()];
    }

    private static void CheckKinds(Demands required, Demands given)
    {
        if (required.All.OfType<MarketStatement>().FirstOrDefault() is { } statement)
        {
            throw new InputException(
                $"{statement.Name} is {statement.KindInWords}, which no mechanism can change. Assume it with --given, or test it with verify --statement."
            );
        }

        if (given.All.FirstOrDefault(each => each is not MarketStatement) is { } other)
        {
            throw new InputException(
                $"--given takes statements about a market, and {other.Name} is {other.KindInWords}."
            );
        }
    }

    private int[][] Lists(long profile, int firstAgent, int count)
    {
        var lists = new int[count][];
        for (var index = 0; index < count; index++)
            lists[index] = ListOf(profile, firstAgent + index);
        return lists;
    }

    private Side SideOf(int agent) => agent < Students ? Side.Students : Side.Schools;

    private void CheckQuotas(Market? source, int schoolCount)
    {
        if (Schools != schoolCount)
        {
            throw new InputException(
                $"the size has {Words.Count(schoolCount, "school")}, and the market that gives the quotas has {Words.Number(Schools)}."
            );
        }
        if (source is not null && source.StudentCount != Students && (source.Roster.HasTypes || source.Roster.HasFixed))
        {
            throw new InputException(
                $"the size has {Words.Count(Students, "student")}, and the market that gives their types or fixed places has {Words.Number(source.StudentCount)}."
            );
        }
        if (Required.Has(Properties.SchoolStrategyproof) && Quotas.Capacity.Any(seats => seats > 1))
        {
            throw new InputException(
                "school-strategyproof is defined for one-to-one markets, and these quotas give a school more than one seat."
            );
        }
    }
}
