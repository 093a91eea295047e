namespace Constrained.Verification;

/// <summary>What a pass over the markets does.</summary>
internal enum PassKind
{
    /// <summary>Tests all but the built-in lies, class by class, and counts the markets. A form is held to the real mechanism.</summary>
    Compared,

    /// <summary>The same, with the form taken on trust.</summary>
    Trusted,

    /// <summary>The same, merging the form's runs.</summary>
    Merged,
    MergedSwaps,
    StudentLies,
    SchoolLies,
}

/// <summary>One pass over one space of quotas.</summary>
/// <param name="Size">The exact size.</param>
/// <param name="Lists">Its undecided lists.</param>
/// <param name="Space">The quotas.</param>
/// <param name="Kind">What it does.</param>
/// <param name="Liar">The student who lies, if students do.</param>
/// <param name="Units">Together their openings stand for every market of the space, and of those that renaming turns it into.</param>
internal sealed record Pass(
    ClaimScope Size,
    OpenLists Lists,
    QuotaSpace Space,
    PassKind Kind,
    int Liar,
    Opening[][] Units
)
{
    public bool Counts => Kind is PassKind.Compared or PassKind.Trusted or PassKind.Merged;
}

/// <summary>Divides the markets of one size into passes.</summary>
internal sealed class BranchingPlan(Claim claim, ClaimScope size, bool comparesForms)
{
    // With so many spaces to share out, one thread takes all of a merging pass, since its openings meet the same states.
    private const int ManySpaces = 8;

    private readonly OpenLists lists = new(claim, size);
    private readonly Symmetries symmetries = Symmetries.Of(claim, size);
    private readonly Dictionary<(PassKind, int, string), Opening[][]> units = [];

    // Renaming the students can put the master list in order, and then does nothing else.
    private bool OrdersMaster => symmetries.AcrossTypes && lists.Master is not null;

    private bool OrdersTypes => symmetries.AcrossTypes && lists.Master is null;

    /// <summary>Outcomes come first, so the lies are tested knowing that every outcome is feasible.</summary>
    public IEnumerable<Pass> Passes()
    {
        var canMerge = Form.Of(claim.Mechanism) is ProposalForm;
        var outcomes =
            comparesForms ? PassKind.Compared
            : canMerge ? PassKind.Merged
            : PassKind.Trusted;
        var lies = canMerge && SwapSweep.Suffices(claim, Side.Students) ? PassKind.MergedSwaps : PassKind.StudentLies;
        var spaces = Spaces(claim.IsOneToOne).ToList();
        var areMany = spaces.Count >= ManySpaces;
        foreach (var space in spaces)
            yield return Over(space, outcomes, Opening.NoLiar, areMany);
        foreach (var space in claim.Truthful.Contains(Side.Students) ? spaces : [])
        {
            foreach (var group in Groups(space, Opening.NoLiar).Index().GroupBy(each => each.Item))
                yield return Over(space, lies, group.Last().Index, areMany);
        }

        foreach (var space in claim.Truthful.Contains(Side.Schools) ? Spaces(oneToOne: true) : [])
            yield return Over(space, PassKind.SchoolLies, Opening.NoLiar, areMany);
    }

    private IEnumerable<QuotaSpace> Spaces(bool oneToOne) =>
        size
            .Family.Spaces(new(size.Students, size.Schools, oneToOne))
            .Where(space => !OrdersTypes || ScopeQuotas.HasTypesInOrder(space.First));

    // For each student, the first with whom she is interchangeable.
    private int[] Groups(QuotaSpace space, int liar)
    {
        var types = space.First.Types ?? new int[size.Students];
        var students = Enumerable.Range(0, size.Students);
        bool AreAlike(int student, int other) =>
            student == other
            || (
                symmetries.WithinTypes
                && !OrdersMaster
                && types[student] == types[other]
                && student != liar
                && other != liar
            );
        return [.. students.Select(student => students.First(other => AreAlike(student, other)))];
    }

    private Pass Over(QuotaSpace space, PassKind kind, int liar, bool hasManySpaces)
    {
        var key = (kind, liar, string.Join(',', space.First.Types ?? []));
        if (!units.TryGetValue(key, out var found))
        {
            var isOneUnit = hasManySpaces && kind is PassKind.Merged or PassKind.MergedSwaps;
            var openings = OpeningsOf(space, liar);
            units[key] = found = [.. openings.Chunk(isOneUnit ? openings.Length : 1)];
        }

        return new(size, lists, space, kind, liar, found);
    }

    private Opening[] OpeningsOf(QuotaSpace space, int liar)
    {
        var renamings = OrdersMaster || OrdersTypes ? Combinatorics.Factorial(size.Students) : 1;
        foreach (var type in OrdersTypes ? (space.First.Types ?? new int[size.Students]).CountBy(type => type) : [])
            renamings /= Combinatorics.Factorial(type.Value);
        Query[] ordered = OrdersMaster ? [lists.Master!.Is(list => list.Items.SequenceEqual(list.Items.Order()))] : [];
        return Array.ConvertAll(Opening.All(lists, size, symmetries, Groups(space, liar), liar), opening => new Opening(
            [.. ordered, .. opening.Assumed],
            opening.Weight * renamings
        ));
    }
}
