using Constrained.Markets;
using static Constrained.Verification.Combinatorics;

namespace Constrained.Verification;

/// <summary>Every hereditary set of loads with totals up to n, or the M♮-convex ones, each stated by its largest members.</summary>
internal sealed class CeilingsFamily(bool convex) : QuotaFamily
{
    private const int MostDrawn = 4;
    private const int MostMovableSeats = 3;

    public override ConstraintKinds Kinds => ConstraintKinds.Ceilings;

    public override bool HasOneToOne => false;

    /// <summary>The ceilings that lie under no other, each once.</summary>
    public static int[][] Largest(IEnumerable<int[]> ceilings)
    {
        var kept = new List<int[]>();
        foreach (var ceiling in ceilings.OrderByDescending(ceiling => ceiling.Sum()))
        {
            if (!kept.Exists(other => ceiling.Index().All(school => school.Item <= other[school.Index])))
                kept.Add(ceiling);
        }

        return [.. kept];
    }

    public override QuotaChoice Draw(QuotaDraw draw)
    {
        var ceilings = convex
            ? WithMovableSeats(draw)
            : Between(0, draw.Below(MostDrawn)).Select(_ => draw.Loads(1 + draw.Below(draw.Students)));
        return QuotaChoice.Even(draw.Schools, draw.Students) with { Ceilings = Largest(ceilings) };
    }

    public override bool Admits(QuotaChoice choice, int students) =>
        choice.Capacity.All(seats => seats == students)
        && base.Admits(choice, students)
        && choice.Ceilings is [_, ..] ceilings
        && (!convex || MConvexity.Holds(ceilings));

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size)
    {
        var sets = HereditarySets(size).Where(ceilings => !convex || MConvexity.Holds(ceilings));
        yield return new QuotaSpace(QuotaChoice.Even(size.Schools, size.Students)).Times(sets, (choice, ceilings) =>
            choice with
            {
                Ceilings = ceilings,
            }
        );
    }

    // Seats that may each go to any of a few schools form a transversal polymatroid, which is M♮-convex.
    private static List<int[]> WithMovableSeats(QuotaDraw draw)
    {
        var seats = 1 + draw.Below(draw.Students);
        var movable = Math.Min(seats, MostMovableSeats);
        List<int[]> ceilings = [draw.Loads(seats - movable)];
        for (var seat = 0; seat < movable; seat++)
        {
            var schools = draw.ShuffledSchools().Take(1 + draw.Below(MostMovableSeats)).ToList();
            ceilings = [.. ceilings.SelectMany(_ => schools, (loads, school) => loads.With(school, loads[school] + 1))];
        }

        return ceilings;
    }

    // The loads are in lexicographic order, so each comes after those below it. A set is a row of flags, and the
    // next set turns on the last flag that can be, and clears those after it.
    private static IEnumerable<int[][]> HereditarySets(QuotaSize size)
    {
        int[][] loads = [.. SummingWithin(size.Schools, size.Students)];

        // Any choice among the fullest loads gives another set.
        if (Math.Pow(2, loads.Count(each => each.Sum() == size.Students)) > QuotaSpace.MostOptions)
            throw QuotaSpace.TooMany();
        var justBelow = Array.ConvertAll(loads, upper =>
            Between(0, size.Schools - 1)
                .Where(school => upper[school] > 0)
                .Select(school => upper.With(school, upper[school] - 1))
                .Select(lower => Array.FindIndex(loads, each => each.SequenceEqual(lower)))
                .ToArray()
        );
        var allowed = new bool[loads.Length];
        var next = 0;
        while (next >= 0)
        {
            allowed[next] = true;
            allowed.AsSpan(next + 1).Clear();
            bool[] largest = [.. allowed];
            foreach (var lower in justBelow.Where((_, index) => allowed[index]).SelectMany(each => each))
                largest[lower] = false;
            yield return [.. loads.Where((_, index) => largest[index])];
            next = loads.Length - 1;
            while (next >= 0 && (allowed[next] || !Array.TrueForAll(justBelow[next], lower => allowed[lower])))
                next--;
        }
    }
}

/// <summary>The ratios that some placement meets. Loads are at most n, so larger denominators add nothing.</summary>
internal sealed class RatioFamily : QuotaFamily
{
    public override ConstraintKinds Kinds => ConstraintKinds.Ratio;

    public override bool HasOneToOne => false;

    public override QuotaChoice Draw(QuotaDraw draw)
    {
        var least = draw.Students / draw.Schools;
        var greatest = Fullest(draw.Students, draw.Schools);
        return Under(new(draw.UpTo(least), greatest + draw.UpTo(least)), draw.Students, draw.Schools);
    }

    public override bool Admits(QuotaChoice choice, int students) =>
        choice.Capacity.All(seats => seats == students)
        && base.Admits(choice, students)
        && choice.Ratio!.Value.Allows(students / choice.Schools, Fullest(students, choice.Schools));

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size) =>
        Between(1, size.Students)
            .SelectMany(
                denominator => Between(0, denominator),
                (denominator, numerator) => new Ratio(numerator, denominator)
            )
            .DistinctBy(ratio => (double)ratio.Numerator / ratio.Denominator)
            .Select(ratio => Under(ratio, size.Students, size.Schools))
            .Where(choice => Admits(choice, size.Students))
            .Select(choice => new QuotaSpace(choice));

    // The greatest load when the students are spread evenly.
    private static int Fullest(int students, int schools) => (students + schools - 1) / schools;

    private static QuotaChoice Under(Ratio ratio, int students, int schools) =>
        QuotaChoice.Even(schools, students) with
        {
            Ratio = ratio,
        };
}
