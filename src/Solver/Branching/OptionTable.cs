using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// A market with nested regions, laid out for the cutoff search. An option is an acceptable pair, or a student's
/// last resort of having no school, which counts as a place at one more school where everyone is tied.
/// The nodes of the quota tree are the schools, that extra school, the regions, and the root.
/// </summary>
internal sealed class OptionTable
{
    // So many are laid out in about a tenth of a second.
    private const int QuickPairs = 200_000;

    // Each subtree is an interval of these numbers.
    private readonly int[] enter;
    private readonly int[] leave;
    private readonly int[] optionOfPair;

    public OptionTable(Market market)
    {
        Market = market;
        Students = market.StudentCount;
        Nowhere = market.SchoolCount;
        var applicants = new Applicants(market);
        var count = applicants.Pair.Length + Students;
        First = new int[Students + 1];
        Place = new int[count];
        Student = new int[count];
        Rank = new int[count];
        Pair = new int[count];
        optionOfPair = new int[market.PairPriority.Length];
        for (var student = 0; student < Students; student++)
            AddOptions(student);
        (TieStart, TieEnd) = Runs(count, option =>
            Student[option] == Student[option - 1] && Rank[option] == Rank[option - 1]
        );

        LineStart = [.. applicants.Start, count];
        Line = [.. applicants.Pair.Select(pair => optionOfPair[pair]), .. First.Skip(1).Select(end => end - 1)];
        InLine = new int[count];
        for (var position = 0; position < count; position++)
            InLine[Line[position]] = position;
        (LevelStart, LevelEnd) = Runs(count, position =>
            Place[Line[position]] == Place[Line[position - 1]] && Priority(position) == Priority(position - 1)
        );

        var quotas = market.Quotas;
        var tree = quotas.Tree!;
        int Node(int treeNode) => treeNode < Nowhere ? treeNode : treeNode + 1;
        Root = Node(tree.Root);
        Parent = [.. tree.Parent[..Nowhere].Select(Node), Root, .. tree.Parent[Nowhere..].Select(Node), -1];
        BottomUp = [Nowhere, .. tree.BottomUp.Select(Node)];
        var byParent = Enumerable.Range(0, Root).ToLookup(node => Parent[node]);
        Children = [.. Enumerable.Range(0, Root + 1).Select(node => byParent[node].ToArray())];
        Capacity =
        [
            .. quotas.Capacity,
            int.MaxValue,
            .. quotas.Regions.Select(region => region.Capacity),
            int.MaxValue,
        ];
        Minimum = [.. quotas.Minimum, 0, .. quotas.Regions.Select(region => region.Minimum), 0];
        (enter, leave) = Intervals();
    }

    public Market Market { get; }

    public int Students { get; }

    /// <summary>The extra school, which is also the number of real ones.</summary>
    public int Nowhere { get; }

    public int Root { get; }

    /// <summary>Student s has the options First[s]..First[s + 1], best first.</summary>
    public int[] First { get; }

    /// <summary>Of each option, its school.</summary>
    public int[] Place { get; }

    public int[] Student { get; }

    /// <summary>Of each option, as the rank sum counts it.</summary>
    public int[] Rank { get; }

    /// <summary>Of each option, the market's pair, or -1 for having no school.</summary>
    public int[] Pair { get; }

    /// <summary>The options TieStart[o]..TieEnd[o] are those she likes exactly as much as o.</summary>
    public int[] TieStart { get; }

    public int[] TieEnd { get; }

    /// <summary>The options by school, highest priority first. School c has the positions LineStart[c]..LineStart[c + 1].</summary>
    public int[] Line { get; }

    public int[] LineStart { get; }

    /// <summary>Of each option, its position.</summary>
    public int[] InLine { get; }

    /// <summary>The positions LevelStart[p]..LevelEnd[p] have the same priority as p.</summary>
    public int[] LevelStart { get; }

    public int[] LevelEnd { get; }

    public int[] Parent { get; }

    public int[][] Children { get; }

    /// <summary>Each node but the root, children before parents.</summary>
    public int[] BottomUp { get; }

    public int[] Capacity { get; }

    public int[] Minimum { get; }

    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired while a large market was being laid out.</exception>
    public static OptionTable Of(Market market, CancellationToken stop) =>
        market.PairPriority.Length < QuickPairs
            ? new OptionTable(market)
            : Abandonable.Await(Abandonable.Start(() => new OptionTable(market)), stop)
                ?? throw new OperationCanceledException(stop);

    public bool Contains(int node, int school) => enter[node] <= enter[school] && enter[school] < leave[node];

    /// <summary>Whether the goal's worst rank, and whom it must place, leave this option.</summary>
    public bool Allows(Goal goal, int option) =>
        Place[option] == Nowhere ? goal.MayLeaveOut(Student[option]) : Rank[option] <= goal.WorstRank;

    public Matching MatchingOf(int[] choice) =>
        new(Market, Array.ConvertAll(choice, option => Place[option] == Nowhere ? Matching.None : Place[option]));

    /// <summary>Each student's option, given her acceptable pair or -1.</summary>
    public int[] ChoicesIn(int[] pairOf) =>
        [.. pairOf.Select((pair, student) => pair < 0 ? First[student + 1] - 1 : optionOfPair[pair])];

    private static (int[] Start, int[] End) Runs(int count, Func<int, bool> joinsPrevious)
    {
        var (start, end) = (new int[count], new int[count]);
        for (var index = 1; index < count; index++)
            start[index] = joinsPrevious(index) ? start[index - 1] : index;
        for (var index = count - 1; index >= 0; index--)
            end[index] = index + 1 < count && start[index + 1] == start[index] ? end[index + 1] : index + 1;
        return (start, end);
    }

    private void AddOptions(int student)
    {
        var lists = Market.Preferences;
        var option = First[student];
        for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
        {
            if (!Market.IsAcceptable(pair))
                continue;
            optionOfPair[pair] = option;
            Add(lists.Items[pair], lists.Rank(student, pair) + 1, pair);
        }
        Add(Nowhere, rank: Nowhere + 1, pair: -1);
        First[student + 1] = option;

        void Add(int place, int rank, int pair)
        {
            Place[option] = place;
            Student[option] = student;
            Rank[option] = rank;
            Pair[option] = pair;
            option++;
        }
    }

    private int Priority(int position) => Pair[Line[position]] is >= 0 and var pair ? Market.PairPriority[pair] : 0;

    private (int[] Enter, int[] Leave) Intervals()
    {
        var size = new int[Root + 1];
        foreach (var node in BottomUp)
        {
            size[node]++;
            size[Parent[node]] += size[node];
        }
        var start = new int[Root + 1];
        var end = new int[Root + 1];
        foreach (var node in BottomUp.Reverse())
        {
            start[node] = end[Parent[node]];
            end[node] = start[node] + 1;
            end[Parent[node]] += size[node];
        }
        return (start, end);
    }
}
