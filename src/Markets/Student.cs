namespace Constrained.Markets;

/// <summary>A student of one market.</summary>
public readonly record struct Student
{
    internal Student(Market market, int index) => (Market, Index) = (market, index);

    /// <summary>Her position in <see cref="Market.Students"/>.</summary>
    public int Index { get; }

    /// <summary>Her name, unique among the students.</summary>
    public string Name => Market.StudentNames[Index];

    /// <summary>The schools she listed, best first. <see cref="RankOf"/> shows the ties.</summary>
    public IReadOnlyList<School> Preferences
    {
        get
        {
            var (market, index) = (Market, Index);
            return new IndexedView<School>(market.Preferences.Length(index), position => new School(
                market,
                market.Preferences[index][position]
            ));
        }
    }

    /// <summary>Her position on the master list, from 1; a tie takes one position.</summary>
    public int MasterListRank => Market.MasterRank(Index) + 1;

    /// <summary>Her type, such as her programme, or null if she has none.</summary>
    public string? Type => Market.Roster.NameOf(Market.Roster.TypeOf(Index));

    /// <summary>The school at which she is placed beforehand, or null.</summary>
    public School? Fixed => Market.Roster.IsFixed(Index) ? new School(Market, Market.Roster.FixedAt(Index)) : null;

    internal Market Market { get; }

    /// <summary>The school's position in her list, from 1, a tie taking one position; null if she did not list it.</summary>
    public int? RankOf(School school) =>
        Market.Preferences.IndexOf(Index, school.Index) is >= 0 and var pair
            ? Market.Preferences.Rank(Index, pair) + 1
            : null;

    /// <summary>Her name.</summary>
    public override string ToString() => Name;
}
