using Constrained.Markets;

namespace Constrained.Verification;

// What format 2 adds after the formula: the bounds on measures, and facts in a form that adds up well.
internal sealed partial class Premises
{
    private readonly List<(Measure Measure, Inequality Row)> boundRows = [];

    /// <summary>The premises after those of <see cref="Formula"/>. The last ones are the <see cref="Bounds"/>.</summary>
    public IReadOnlyList<Inequality> Rows =>
        field ??= [
            .. Students.SelectMany(HasOnePlace),
            .. Schools.Where(MustOpenWithSeveral).SelectMany(Closing),
            .. boundRows.Select(bound => bound.Row),
        ];

    /// <summary>One for each bounded measure that is a sum, in the order given, with its index among all the premises.</summary>
    public IEnumerable<(Measure Measure, int Premise, Inequality Row)> Bounds =>
        boundRows.Select(
            (bound, index) => (bound.Measure, Formula.Count + Rows.Count - boundRows.Count + index, bound.Row)
        );

    /// <summary>Any premise, by its index from 0. A condition that fails makes up for all that is missing.</summary>
    public Inequality Row(int premise)
    {
        if (premise >= Formula.Count)
            return Rows[premise - Formula.Count];
        var least = Formula.Least(premise);
        return Inequality.AtLeast(
            least,
            [.. Each(Formula.Literals(premise).ToArray()), (-Formula.When(premise), least)]
        );
    }

    private static IEnumerable<(int Literal, long Weight)> Each(IEnumerable<int> literals) =>
        literals.Select(literal => (literal, 1L));

    private IEnumerable<int> FreeStudents => Students.Where(student => !market.Roster.IsFixed(student));

    private void AddBound(Measure measure, long most)
    {
        if (measure == Measure.WorstRank)
            AddWorstRank(most);
        else
            boundRows.Add((measure, Inequality.AtMost(most, TermsOf(measure))));
    }

    private void AddWorstRank(long most)
    {
        if (most < 0)
            Formula.Clause();
        // Above this, even having no school will do.
        if (most > market.SchoolCount)
            return;
        foreach (var student in FreeStudents)
        {
            var last = PairsOf(student).Where(pair => Rank(pair) <= most).Select(pair => content[pair]);
            Formula.Clause(last.LastOrDefault(Formula.False));
        }
    }

    private IEnumerable<(int Literal, long Weight)> TermsOf(Measure measure)
    {
        if (measure == Measure.Unassigned)
            return Each(assigned.Select(literal => -literal));
        if (measure == Measure.RankSum)
            return FreeStudents.SelectMany(RankTerms);

        // "She has justified envy", or "she claims a seat": that excuses her, and is counted.
        int[] complains = [.. Students.Select(_ => Formula.NewVariable())];
        if (measure == Measure.EnviousStudents)
            Array.ForEach(pairsAt, pairs => AddNoEnvy(pairs, pair => complains[studentOf[pair]], isRival: _ => true));
        else if (measure == Measure.ClaimingStudents)
            AddNoClaims(strong: true, excused: student => complains[student]);
        else
            throw new ArgumentOutOfRangeException(nameof(measure));
        return Each(complains);
    }

    private IEnumerable<(int Literal, long Weight)> RankTerms(int student) =>
        PairsOf(student).Select(pair => (at[pair], Rank(pair))).Append((-assigned[student], market.SchoolCount + 1L));

    private long Rank(int pair) => market.Preferences.Rank(studentOf[pair], pair) + 1;

    // She is at exactly one school, or at none.
    private IEnumerable<Inequality> HasOnePlace(int student)
    {
        Formula.ThrowIfStopped();
        if (market.Roster.IsFixed(student))
            return [];
        var places = Each([.. PairsOf(student).Select(pair => at[pair]), -assigned[student]]);
        return [Inequality.AtLeast(1, places), Inequality.AtMost(1, places)];
    }

    // If it is open it holds from its minimum to its capacity, and otherwise nobody.
    private IEnumerable<Inequality> Closing(int school)
    {
        var open = Reaches(holdsMore[school], 1);
        var seats = Seats(school, _ => true);
        yield return Inequality.AtLeast(0, [.. Each(seats), (open, -quotas.MinimumIfOpen[school])]);
        yield return Inequality.AtMost(0, [.. Each(seats), (open, -holdsMore[school].Length)]);
        foreach (var seat in seats)
            yield return Inequality.AtLeast(1, Each([-seat, open]));
    }
}
