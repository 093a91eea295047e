namespace Constrained.Verification;

/// <summary>One pass over one space of quotas. Each opening is a unit.</summary>
/// <param name="Size">The exact size.</param>
/// <param name="Lists">Its undecided lists.</param>
/// <param name="Space">The quotas.</param>
/// <param name="Side">Whose lies are tested. Null for the pass that tests all else and counts the markets.</param>
/// <param name="Liar">The student who lies, if students do.</param>
/// <param name="Openings">Together they stand for every market of the space, and of those that renaming turns it into.</param>
internal sealed record Pass(
    ClaimScope Size,
    OpenLists Lists,
    QuotaSpace Space,
    Side? Side,
    int Liar,
    Opening[] Openings
);

/// <summary>Divides the markets of one size into passes.</summary>
internal sealed class BranchingPlan(Claim claim, ClaimScope size)
{
    private readonly OpenLists lists = new(claim, size);
    private readonly Symmetries symmetries = Symmetries.Of(claim, size);
    private readonly Dictionary<string, Opening[]> openings = [];

    // Renaming the students can put the master list in order, and then does nothing else.
    private bool OrdersMaster => symmetries.AcrossTypes && lists.Master is not null;

    private bool OrdersTypes => symmetries.AcrossTypes && lists.Master is null;

    /// <summary>Outcomes come first, so the lies are tested knowing that every outcome is feasible.</summary>
    public IEnumerable<Pass> Passes()
    {
        var spaces = Spaces(claim.IsOneToOne).ToList();
        foreach (var space in spaces)
            yield return Over(space, null, Opening.NoLiar);
        foreach (var space in claim.Truthful.Contains(Side.Students) ? spaces : [])
        {
            foreach (var group in Groups(space, Opening.NoLiar).Index().GroupBy(each => each.Item))
                yield return Over(space, Side.Students, group.Last().Index);
        }

        foreach (var space in claim.Truthful.Contains(Side.Schools) ? Spaces(oneToOne: true) : [])
            yield return Over(space, Side.Schools, Opening.NoLiar);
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

    private Pass Over(QuotaSpace space, Side? side, int liar)
    {
        var key = $"{liar}:{string.Join(',', space.First.Types ?? [])}";
        if (!openings.TryGetValue(key, out var found))
            openings[key] = found = OpeningsOf(space, liar);
        return new(size, lists, space, side, liar, found);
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
