using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>One agent's list, as its tie groups from the best.</summary>
internal sealed record ReportedList(bool IsSchool, int Agent, int[][] Groups);

/// <summary>The markets that lies and promotions make of a market. They are made one at a time, since there are very many.</summary>
internal static class Misreports
{
    /// <summary>Every choice of strict lists for these students, and of their true ones.</summary>
    public static IEnumerable<Market> OfStudents(Market market, int[] students, bool shortLists) =>
        Joint(students, student =>
                Lists(ListOf(market, isSchool: false, student), market.SchoolCount, shortLists, ties: false)
            )
            .Select(lists => With(market, lists));

    /// <summary>Likewise for schools. With ties, each tie comes in every order, since mechanisms break it as listed.</summary>
    public static IEnumerable<Market> OfSchools(Market market, int[] schools, bool shortLists, bool ties) =>
        Joint(schools, school => Lists(ListOf(market, isSchool: true, school), market.StudentCount, shortLists, ties))
            .Select(lists => With(market, lists));

    /// <summary>For each school that lists someone before her, the market in which the two have changed places.</summary>
    public static IEnumerable<Market> Promotions(Market market, int student)
    {
        for (var school = 0; school < market.SchoolCount; school++)
        {
            var (lists, list) = market.SchoolLists.Of(school);
            if (lists.IndexOf(list, student) is var index && index <= lists.Start[list])
                continue;
            var above = lists.Items[index - 1];
            int Swapped(int other) =>
                other == student ? above
                : other == above ? student
                : other;
            yield return With(
                market,
                [new(true, school, [.. lists.Groups(list).Select(group => group.Select(Swapped).ToArray())])]
            );
        }
    }

    /// <summary>The lists of <paramref name="reported"/> that are not those of <paramref name="truth"/>.</summary>
    public static IEnumerable<ReportedList> Differences(Market truth, Market reported)
    {
        var students = Enumerable.Range(0, truth.Preferences == reported.Preferences ? 0 : truth.StudentCount);
        var schools = Enumerable.Range(0, truth.SchoolLists == reported.SchoolLists ? 0 : truth.SchoolCount);
        return students
            .Select(student => ListOf(reported, isSchool: false, student))
            .Concat(schools.Select(school => ListOf(reported, isSchool: true, school)))
            .Where(list => !AreSame(list.Groups, ListOf(truth, list.IsSchool, list.Agent).Groups));
    }

    private static bool AreSame(int[][] a, int[][] b) =>
        a.Length == b.Length && a.Zip(b).All(pair => pair.First.SequenceEqual(pair.Second));

    private static ReportedList ListOf(Market market, bool isSchool, int agent)
    {
        var (lists, list) = isSchool ? market.SchoolLists.Of(agent) : (market.Preferences, agent);
        return new ReportedList(isSchool, agent, [.. lists.Groups(list).Select(group => group.ToArray())]);
    }

    // The true list, then the others: longest first, and in lexicographic order.
    private static IEnumerable<ReportedList> Lists(ReportedList truth, int items, bool shortLists, bool ties)
    {
        yield return truth;
        int[] all = [.. Enumerable.Range(0, items)];
        for (var length = items; length >= (shortLists ? 0 : items); length--)
        {
            foreach (var groups in Sequences.Permutations(all, length).SelectMany(order => Groupings(order, ties)))
            {
                if (!AreSame(groups, truth.Groups))
                {
                    yield return truth with
                    {
                        Groups = groups,
                    };
                }
            }
        }
    }

    private static IEnumerable<int[][]> Groupings(int[] order, bool ties)
    {
        if (!ties || order.Length == 0)
            return [Array.ConvertAll(order, item => new[] { item })];
        return Enumerable
            .Range(1, order.Length)
            .SelectMany(first => Groupings(order[first..], ties).Select(rest => (int[][])[order[..first], .. rest]));
    }

    // An odometer whose last wheel turns fastest.
    private static IEnumerable<ReportedList[]> Joint(int[] agents, Func<int, IEnumerable<ReportedList>> listsOf)
    {
        var wheels = new List<IEnumerator<ReportedList>>();
        do
        {
            while (wheels.Count < agents.Length)
            {
                wheels.Add(listsOf(agents[wheels.Count]).GetEnumerator());
                wheels[^1].MoveNext();
            }
            yield return [.. wheels.Select(wheel => wheel.Current)];
            while (wheels.Count > 0 && !wheels[^1].MoveNext())
                wheels.RemoveAt(wheels.Count - 1);
        } while (wheels.Count > 0);
    }

    // The lists are all of one side.
    private static Market With(Market market, ReportedList[] lists)
    {
        var (preferences, priorities) = (market.Preferences, market.SchoolLists);
        if (lists is [{ IsSchool: true }, ..])
        {
            bool[] usesMaster = [.. priorities.UsesMaster];
            foreach (var list in lists)
                usesMaster[list.Agent] = false;
            priorities = new SchoolLists(
                market.StudentCount,
                Replaced(priorities.Own, lists),
                usesMaster,
                priorities.GivenMaster
            );
        }
        else
        {
            preferences = Replaced(preferences, lists);
        }
        return new Market(market.StudentNames, market.SchoolNames, market.Quotas, preferences, priorities);
    }

    private static RankedLists Replaced(RankedLists old, ReportedList[] lists)
    {
        var builder = new RankedListsBuilder();
        for (var agent = 0; agent < old.Count; agent++)
        {
            if (Array.Find(lists, list => list.Agent == agent) is { } reported)
            {
                foreach (var group in reported.Groups)
                {
                    for (var place = 0; place < group.Length; place++)
                        builder.Add(group[place], tiedWithPrevious: place > 0);
                }
            }
            else
            {
                builder.AddList(old, agent);
            }
            builder.EndList();
        }
        return builder.Build();
    }
}
