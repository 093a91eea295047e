namespace Constrained.Formats;

/// <summary>What a form service records of each response: when it was sent, and whether it was finished or only a preview.</summary>
internal sealed class Responses
{
    private const int OwnColumns = 3;

    private readonly HeadedTable table;
    private readonly int finished,
        status;
    private readonly bool timeMeansFinished;

    public Responses(HeadedTable table)
    {
        this.table = table;
        Times = table.Best(table.In(Role.Timestamp), Role.Timestamp);
        // In any language, a form puts its own times first.
        if (Times.Count == 0)
        {
            Times =
            [
                .. table
                    .Free.Where(column => column < OwnColumns && table.Mostly(column, Timestamps.IsTime))
                    .TakeLast(1),
            ];
        }

        Times.ForEach(column => table.Take("timestamp", column));
        finished = QualtricsColumn("Finished");
        status = QualtricsColumn("Status");
        table.Keep([finished, status]);
        // LimeSurvey dates a response when its last page is sent.
        timeMeansFinished = Times is [var only] && Headers.Key(table.Header[only]) is "datesubmitted" or "submitdate";
    }

    /// <summary>The columns that say when. Several matter only if they disagree on which of two submissions is later.</summary>
    public List<int> Times { get; }

    public string TimeOf(Row row) => Times.Count == 0 ? "" : row[Times[0]];

    public bool IsFinished(Row row) =>
        timeMeansFinished
            ? TimeOf(row).Length > 0
            : finished == HeadedTable.Absent || YesNo.Read(row[finished]) != false;

    /// <summary>Why the row is nobody's answer, or null.</summary>
    public string? NoAnswer(Row row, StudentKey key) =>
        IsPreview(row) ? "as a preview, a test or spam."
        : !IsFinished(row) && key.Of(row).Length == 0 ? "as an unfinished response that names nobody."
        : null;

    /// <summary>By Qualtrics' status, in words or as its code.</summary>
    public bool IsPreview(Row row) =>
        status != HeadedTable.Absent
        && Headers.Key(row[status]) is "surveypreview" or "surveytest" or "spam" or "1" or "2" or "8" or "9";

    /// <summary>A column of times that the header does not show to be one.</summary>
    public int? Unheaded() =>
        table
            .Free.Where(column => table.Mostly(column, Timestamps.IsTime))
            .Select(column => (int?)column)
            .LastOrDefault();

    private int QualtricsColumn(string code) =>
        table.Codes.Cells.Contains("ResponseId") ? Array.IndexOf(table.Codes.Cells, code) : HeadedTable.Absent;
}
