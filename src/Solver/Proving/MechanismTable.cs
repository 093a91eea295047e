using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>A mechanism on a part. A space holds few distinct matchings, so a row is an index into them.</summary>
internal sealed class MechanismTable(Part part, IReadOnlyList<int[]> matchings, int[] rows)
{
    /// <summary>The most profiles that a table can have.</summary>
    public const int MostProfiles = 1 << 25;

    public Part Part => part;

    public int[] this[long profile] => matchings[rows[profile - part.First]];

    public static MechanismTable Of(Part part, Func<long, int[]> outcome, CancellationToken cancellation)
    {
        List<int[]> matchings = [];
        var indexOf = new Dictionary<int, int>();
        var rows = new int[part.Count];
        for (var offset = 0; offset < rows.Length; offset++)
        {
            cancellation.ThrowIfCancellationRequested();
            var matching = outcome(part.First + offset);
            var key = 0;
            foreach (var school in matching)
                key = (key * (ProfileSpace.LongestSide + 1)) + school - Matching.None;
            if (indexOf.TryAdd(key, matchings.Count))
                matchings.Add(matching);
            rows[offset] = indexOf[key];
        }
        return new(part, matchings, rows);
    }
}
