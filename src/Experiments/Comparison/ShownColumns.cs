using System.Diagnostics;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>The values that a comparison shows, evaluated column by column so that a slow column starves no other.</summary>
internal sealed class ShownColumns
{
    private readonly Dictionary<Audit, long?[]> values;

    public ShownColumns(IReadOnlyList<Shown> names, IEnumerable<Audit> audits, TimeSpan limit, CancellationToken stop)
    {
        Names = names;
        values = audits.Distinct().ToDictionary(audit => audit, _ => new long?[names.Count]);
        var clock = Stopwatch.StartNew();
        // The second pass gives those that were cut short what the others did not use.
        for (var pass = 0; pass < 2; pass++)
        {
            var open = Enumerable
                .Range(0, names.Count)
                .Where(column => values.Values.Any(row => row[column] is null))
                .ToList();
            foreach (var (index, column) in open.Index())
            {
                using var turn = Deadline.After((limit - clock.Elapsed) / (open.Count - index), stop);
                foreach (var (audit, row) in values)
                    row[column] ??= names[column].ValueIn(audit, turn.Token);
            }
        }
    }

    public IReadOnlyList<Shown> Names { get; }

    /// <summary>One that was not evaluated in time is null, as all are for a matching that was not given.</summary>
    public long?[] Of(Audit audit) => values.GetValueOrDefault(audit) ?? new long?[Names.Count];
}
