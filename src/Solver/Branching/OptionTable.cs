using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// A market with nested regions, laid out for the cutoff search. An option is an acceptable pair, or a student's
/// last resort of having no school, which counts as a place at one more school where everyone is tied.
/// The nodes of the quota tree are the schools, that extra school, the regions, and the root.
/// </summary>
internal sealed class OptionTable
{
    private readonly int[] enter,
        leave;

    public OptionTable(Market market)
    {
        (Market, Students, Nowhere) = (market, market.StudentCount, market.SchoolCount);
        var (lists, applicants, tree) = (market.Preferences, new Applicants(market), market.Quotas.Tree!);
        var count = applicants.Pair.Length + Students;
        (First, Place, Student, Rank, Pair) = (
            new int[Students + 1],
            new int[count],
            new int[count],
            new int[count],
            new int[count]
        );
        var optionOf = new int[lists.Items.Length];
        for (int student = 0, option = 0; student < Students; First[++student] = option)
        {
            for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
            {
                if (market.IsAcceptable(pair))
                {
                    (Place[option], Student[option], Rank[option], Pair[option], optionOf[pair]) = (
                        lists.Items[pair],
                        student,
                        lists.Rank(student, pair) + 1,
                        pair,
                        option++
                    );
                }
            }
            (Place[option], Student[option], Rank[option], Pair[option++]) = (Nowhere, student, Nowhere + 1, -1);
        }
        (TieStart, TieEnd) = Runs(count, option =>
            Student[option] == Student[option - 1] && Rank[option] == Rank[option - 1]
        );

        LineStart = [.. applicants.Start, count];
        Line = [.. applicants.Pair.Select(pair => optionOf[pair]), .. First.Skip(1).Select(end => end - 1)];
        InLine = new int[count];
        for (var position = 0; position < count; position++)
            InLine[Line[position]] = position;
        (LevelStart, LevelEnd) = Runs(count, position =>
            Place[Line[position]] == Place[Line[position - 1]] && Priority(position) == Priority(position - 1)
        );

        int Node(int treeNode) => treeNode < Nowhere ? treeNode : treeNode + 1;
        Root = Node(tree.Root);
        Parent = [.. tree.Parent[..Nowhere].Select(Node), Root, .. tree.Parent[Nowhere..].Select(Node), -1];
        BottomUp = [Nowhere, .. tree.BottomUp.Select(Node)];
        Capacity =
        [
            .. market.Quotas.Capacity,
            int.MaxValue,
            .. market.Quotas.Regions.Select(region => region.Capacity),
            int.MaxValue,
        ];
        Minimum = [.. market.Quotas.Minimum, 0, .. market.Quotas.Regions.Select(region => region.Minimum), 0];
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

    /// <summary>Each node but the root, children before parents.</summary>
    public int[] BottomUp { get; }

    public int[] Capacity { get; }

    public int[] Minimum { get; }

    public bool Contains(int node, int school) => enter[node] <= enter[school] && enter[school] < leave[node];

    private static (int[] Start, int[] End) Runs(int count, Func<int, bool> joinsPrevious)
    {
        var (start, end) = (new int[count], new int[count]);
        for (var index = 1; index < count; index++)
            start[index] = joinsPrevious(index) ? start[index - 1] : index;
        for (var index = count - 1; index >= 0; index--)
            end[index] = index + 1 < count && start[index + 1] == start[index] ? end[index + 1] : index + 1;
        return (start, end);
    }

    private int Priority(int position) => Pair[Line[position]] is >= 0 and var pair ? Market.PairPriority[pair] : 0;

    // Numbers the nodes so that each subtree is an interval.
    private (int[] Enter, int[] Leave) Intervals()
    {
        var (size, start, end) = (new int[Root + 1], new int[Root + 1], new int[Root + 1]);
        foreach (var node in BottomUp)
            size[Parent[node]] += ++size[node];
        foreach (var node in BottomUp.Reverse())
        {
            end[node] = (start[node] = end[Parent[node]]) + 1;
            end[Parent[node]] += size[node];
        }
        return (start, end);
    }
}
