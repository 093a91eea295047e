namespace Constrained.Experiments;

/// <summary>What a row of a summary estimates. All but the mean rank are shares.</summary>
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

    /// <summary>Of the decided markets, those with a fair, strongly nonwasteful matching.</summary>
    Exists,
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
);

/// <summary>The estimates from an experiment's trials. They depend on which trials there are, not on who ran them or when.</summary>
internal sealed class Summary
{
    /// <summary>The method of the rows about existence.</summary>
    public const string Solver = "solver";

    public Summary(Experiment experiment, IEnumerable<Trial> trials)
    {
        var ordered = trials.OrderBy(trial => trial.Unit).ToList();
        var atPoint = ordered.ToLookup(trial => experiment.PointOf(trial.Unit));
        (Experiment, Finished) = (experiment, ordered.Count);
        Rows = [.. experiment.Points.SelectMany((point, index) => RowsAt(point, [.. atPoint[index]]))];
        Undecided = ordered.Sum(trial =>
            trial.Tallies.Count(tally => tally.Status == TrialStatus.Undecided)
            + (experiment.Exists && trial.Exists == TrialStatus.Undecided ? 1 : 0)
        );
    }

    public Experiment Experiment { get; }

    public IReadOnlyList<SummaryRow> Rows { get; }

    /// <summary>The units that were run.</summary>
    public int Finished { get; }

    /// <summary>The solves in them that ran out of time.</summary>
    public int Undecided { get; }

    public bool Complete => Finished == Experiment.Units;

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

            SummaryRow Row(Statistic statistic, IEnumerable<long> totals, int? rank = null)
            {
                var (least, most) = statistic == Statistic.MeanRank ? (1, point.Recipe.Schools + 1) : (0, 1);
                return new(
                    point,
                    method,
                    statistic,
                    rank,
                    Estimate.OfMean([.. totals.Select(total => (double)total / point.Recipe.Students)], least, most),
                    counts
                );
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
