namespace Constrained.Mechanisms;

/// <summary>The rounds of one run, by index, for following it by hand.</summary>
internal sealed class Trace
{
    public List<TraceRound> Rounds { get; } = [];

    /// <summary>Set when schools make the offers and students hold or reject them.</summary>
    public bool SchoolsPropose { get; set; }

    /// <summary>The stage that the next rounds belong to, from 1, or 0 in a mechanism without stages.</summary>
    public int Stage { get; set; }

    /// <summary>Set when the run leaves students out: for each of its students, her index in the whole market.</summary>
    public int[]? Students { get; set; }

    public void BeginRound() => Rounds.Add(new TraceRound(Stage));

    public void Apply(int student, int school) => Rounds[^1].Applied.Add((Students?[student] ?? student, school));

    public void Reject(int student, int school) => Rounds[^1].Rejected.Add((Students?[student] ?? student, school));

    /// <summary>A round in which these students get these schools.</summary>
    public void Grant(IEnumerable<(int Student, int School)> pairs)
    {
        BeginRound();
        foreach (var (student, school) in pairs)
            Apply(student, school);
    }
}

/// <summary>Whoever has applied and has not been rejected since is held.</summary>
internal sealed record TraceRound(int Stage)
{
    public List<(int Student, int School)> Applied { get; } = [];

    public List<(int Student, int School)> Rejected { get; } = [];
}
