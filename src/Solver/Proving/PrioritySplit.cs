using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// The parts into which a question falls. Students cannot change priorities, so unless a school may lie or an axiom
/// promotes a student, each block is a problem of its own. With built-in properties alone, few blocks are needed:
/// <list type="bullet">
/// <item>They read only acceptable pairs. So where a school leaves a student out, a mechanism can do what it does when
/// she leaves the school out and it ranks her last. Her lies are among those that she has there.</item>
/// <item>They ignore names. So a block that is another with students or schools renamed, under the same quotas, can
/// take that block's outcomes, renamed.</item>
/// </list>
/// </summary>
internal sealed class PrioritySplit
{
    // The blocks are sorted into classes one by one.
    private const long MostBlocksSorted = 1 << 22;

    private const Properties Anonymous =
        Properties.Fair
        | Properties.Nonwasteful
        | Properties.StronglyNonwasteful
        | Properties.EveryoneAssigned
        | Properties.MasterListFair
        | Properties.ParetoEfficient
        | Properties.Strategyproof;

    private readonly ProfileSpace space;
    private readonly ListNumbering orders;
    private readonly Lazy<Renaming[]> renamings;

    public PrioritySplit(ProfileSpace space)
    {
        this.space = space;
        orders = ListNumbering.Of(space.Students, partial: false);
        renamings = new(() => Renaming.All(space));
        var linksPriorities =
            space.Required.Has(Properties.SchoolStrategyproof)
            || space.Axioms.Any(axiom => ChangesPriorities(axiom.Definition!.Body, []));
        PartSize = linksPriorities ? space.Count : space.BlockSize;
        IsReduced =
            space.Required.Without(Anonymous).IsEmpty
            && space.Given.IsEmpty
            && Math.Pow(orders.Count, space.Schools) <= MostBlocksSorted;
    }

    public long PartSize { get; }

    /// <summary>Whether some blocks stand for all the others.</summary>
    public bool IsReduced { get; }

    /// <summary>A mechanism exists if and only if one exists on each of these.</summary>
    public IEnumerable<Part> Parts(CancellationToken cancellation)
    {
        if (!IsReduced)
            return new Part(0, space.Count / PartSize).Profiles.Select(index => new Part(index * PartSize, PartSize));
        return Representatives(cancellation).Select(block => new Part(block, PartSize));
    }

    /// <summary>The outcome at any profile, from those on the parts.</summary>
    public int[] Extend(Func<long, int[]> outcome, long profile)
    {
        if (!IsReduced)
            return outcome(profile);
        var lists = Completed(profile);
        var renaming = renamings.Value.MinBy(each => BlockOf(each.Priorities(lists[space.Students..])))!;
        var preferences = renaming.Preferences(lists[..space.Students]);
        var image = preferences.Select((list, student) => space.Place(student) * space.ListsOf(student).NumberOf(list));
        return renaming.Back(outcome(BlockOf(renaming.Priorities(lists[space.Students..])) + image.Sum()));
    }

    private static bool ChangesPriorities(Expr expr, HashSet<Expr> seen) =>
        seen.Add(expr)
        && (
            expr is Apply { Op: Op.Promotions }
            || expr is Apply { Op: Op.Lies, Arguments: [_, { Type.Item.Kind: TypeKind.School }] }
            || (expr is Call call && ChangesPriorities(call.Function.Body, seen))
            || expr.Children().Any(child => ChangesPriorities(child, seen))
        );

    // The first block of each class, among those in which every school lists every student.
    private IEnumerable<long> Representatives(CancellationToken cancellation)
    {
        var covered = new HashSet<long>();
        var count = (long)Math.Pow(orders.Count, space.Schools);
        for (var index = 0L; index < count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var priorities = new int[space.Schools][];
            var rest = index;
            for (var school = 0; school < priorities.Length; school++, rest /= orders.Count)
                priorities[school] = orders[(int)(rest % orders.Count)];
            var block = BlockOf(priorities);
            if (covered.Remove(block))
                continue;
            covered.UnionWith(renamings.Value.Select(renaming => BlockOf(renaming.Priorities(priorities))));
            yield return block;
        }
    }

    private long BlockOf(int[][] priorities) =>
        priorities.Select((list, school) => space.Place(space.Students + school) * orders.NumberOf(list)).Sum();

    // Each agent's list, with the same acceptable pairs but no student missing from a school's list.
    private int[][] Completed(long profile)
    {
        var students = Enumerable.Range(0, space.Students);
        int[] Priorities(int school) => space.ListOf(profile, space.Students + school);
        return
        [
            .. students.Select(student =>
                Array.FindAll(space.ListOf(profile, student), school => Priorities(school).Contains(student))
            ),
            .. Enumerable.Range(0, space.Schools).Select(school => Priorities(school).Union(students).ToArray()),
        ];
    }
}
