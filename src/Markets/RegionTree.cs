namespace Constrained.Markets;

/// <summary>
/// Nested regions as a tree. The nodes are the schools, then the regions, then the whole market.
/// A region without a quota, or with a type, is a childless node under the root.
/// </summary>
internal sealed class RegionTree
{
    private RegionTree(int[] parent, int[] bottomUp) => (Parent, BottomUp) = (parent, bottomUp);

    /// <summary>Of each node but the root.</summary>
    public int[] Parent { get; }

    /// <summary>Each node but the root, children before parents.</summary>
    public int[] BottomUp { get; }

    public int Root => Parent.Length;

    /// <summary>Null when two regions overlap.</summary>
    public static RegionTree? Of(int schools, RegionQuota[] regions)
    {
        var parent = new int[schools + regions.Length];
        Array.Fill(parent, parent.Length);
        var largestFirst = Enumerable
            .Range(0, regions.Length)
            .OrderByDescending(r => regions[r].Schools.Length)
            .ToArray();

        // Each school hangs under the smallest region so far. The next region nests exactly if its schools hang under one node.
        foreach (var region in largestFirst)
        {
            var members = regions[region].Schools;
            if (!regions[region].HasQuota || regions[region].IsTyped || members.Length == 0)
                continue;
            parent[schools + region] = parent[members[0]];
            foreach (var school in members)
            {
                if (parent[school] != parent[schools + region])
                    return null;
                parent[school] = schools + region;
            }
        }
        return new RegionTree(
            parent,
            [.. Enumerable.Range(0, schools), .. largestFirst.Reverse().Select(r => schools + r)]
        );
    }
}
