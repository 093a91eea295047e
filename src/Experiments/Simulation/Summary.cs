namespace Constrained.Experiments;

/// <summary>What a row of a summary estimates. All but the mean rank and the value of a measure are shares.</summary>
internal enum Statistic
{
    Envious,
    Claiming,
    Unassigned,
    MeanRank,

    /// <summary>Of the students, those at the row's rank.</summary>
    AtRank,

    /// <summary>Of the students, those at the row's rank or a better one.</summary>
    WithinRank,

    /// <summary>Of the decided markets, those with a matching that has the properties.</summary>
    Exists,

    /// <summary>The mean of the row's measure, or the share of the matchings that have its property.</summary>
    Value,
}

/// <summary>The markets run at a point, by what became of one method on them.</summary>
internal sealed record StatusCounts(int Matched, int Impossible, int Undecided)
{
    public static StatusCounts Of(IReadOnlyList<TrialStatus> all) =>
        new(
            all.Count(status => status == TrialStatus.Matched),
            all.Count(status => status == TrialStatus.Impossible),
            all.Count(status => status == TrialStatus.Undecided)
        );
}

/// <summary>One estimate of one method at one point. The estimate is null when no market contributes to it.</summary>
internal sealed record SummaryRow(
    SweepPoint Point,
    string Method,
    Statistic Statistic,
    int? Rank,
    Estimate? Estimate,
    StatusCounts Counts
)
{
    /// <summary>Of <see cref="Statistic.Value"/>.</summary>
    public Shown? Shown { get; init; }
}

/// <summary>The estimates from an experiment's trials. They depend on which trials there are, not on who ran them or when.</summary>
internal sealed class Summary
{
    /// <summary>The method of the rows about existence.</summary>
    public const string Solver = "solver";

    public Summary(Experiment experiment, IEnumerable<Trial> trials)
    {
        var ordered = trials.OrderBy(trial => trial.Unit).ToList();
        var atPoint = ordered.ToLookup(trial => experiment.PointOf(trial.Unit));
        Experiment = experiment;
        Finished = ordered.Count;
        Rows = [.. experiment.Points.SelectMany((point, index) => RowsAt(point, [.. atPoint[index]]))];
        Undecided = ordered.Sum(trial =>
            trial.Tallies.Count(tally => tally.Status == TrialStatus.Undecided)
            + trial.Tallies.Sum(tally => tally.Values?.Count(value => value is null) ?? 0)
            + (experiment.Exists && trial.Exists == TrialStatus.Undecided ? 1 : 0)
        );
    }

    public Experiment Experiment { get; }

    public IReadOnlyList<SummaryRow> Rows { get; }

    /// <summary>The units that were run.</summary>
    public int Finished { get; }

    /// <summary>The solves and evaluations in them that ran out of time.</summary>
    public int Undecided { get; }

    public bool Complete => Finished == Experiment.Units;

    private static Estimate? EstimateOf(Shown shown, List<long> values) =>
        shown.IsProperty
            ? Estimate.OfProportion(values.Count(value => value == 1), values.Count)
            : Estimate.OfMean(
                values.ConvertAll(value => (double)value),
                double.NegativeInfinity,
                double.PositiveInfinity
            );

    private IEnumerable<SummaryRow> RowsAt(SweepPoint point, List<Trial> trials)
    {
        var worstRank = trials
            .SelectMany(trial => trial.Tallies)
            .Select(tally => tally.Ranks.Length)
            .DefaultIfEmpty()
            .Max();
        foreach (var (index, method) in Experiment.Methods.Index())
        {
            var counts = StatusCounts.Of([.. trials.Select(trial => trial.Tallies[index].Status)]);
            var matched = trials
                .Select(trial => trial.Tallies[index])
                .Where(tally => tally.Status == TrialStatus.Matched)
                .ToList();
            yield return Row(Statistic.Envious, matched.Select(tally => (long)tally.Envious));
            yield return Row(Statistic.Claiming, matched.Select(tally => (long)tally.Claiming));
            yield return Row(Statistic.Unassigned, matched.Select(tally => (long)tally.Unassigned));
            yield return Row(Statistic.MeanRank, matched.Select(tally => tally.RankSum));
            var within = new long[matched.Count];
            for (var rank = 1; rank <= worstRank; rank++)
            {
                var at = matched.ConvertAll(tally => (long)tally.Ranks.ElementAtOrDefault(rank - 1));
                within = [.. within.Zip(at, (better, here) => better + here)];
                yield return Row(Statistic.AtRank, at, rank);
                yield return Row(Statistic.WithinRank, within, rank);
            }

            foreach (var (column, shown) in Experiment.Shown.Index())
            {
                var values = matched.Select(tally => tally.Values![column]).OfType<long>().ToList();
                var known = counts with
                {
                    Matched = values.Count,
                    Undecided = counts.Undecided + matched.Count - values.Count,
                };
                yield return new(point, method, Statistic.Value, null, EstimateOf(shown, values), known)
                {
                    Shown = shown,
                };
            }

            SummaryRow Row(Statistic statistic, IEnumerable<long> totals, int? rank = null)
            {
                var (least, most) = statistic == Statistic.MeanRank ? (1, point.Recipe.Schools + 1) : (0, 1);
                // No measure counts a fixed student.
                var students = Math.Max(1, point.Recipe.FreeStudents);
                var estimate = Estimate.OfMean([.. totals.Select(total => (double)total / students)], least, most);
                return new(point, method, statistic, rank, estimate, counts);
            }
        }
        if (Experiment.Exists)
        {
            var counts = StatusCounts.Of([.. trials.Select(trial => trial.Exists)]);
            yield return new(
                point,
                Solver,
                Statistic.Exists,
                null,
                Estimate.OfProportion(counts.Matched, counts.Matched + counts.Impossible),
                counts
            );
        }
    }
}
