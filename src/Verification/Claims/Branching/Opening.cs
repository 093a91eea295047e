using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>What a unit of the branching sweep assumes from the start, and for how many such starts it stands by symmetry.</summary>
internal sealed record Opening(Query[] Assumed, long Weight)
{
    public const int NoLiar = -1;

    /// <summary>
    /// One opening for each way, up to renaming, to give the students their first choices. Students who are
    /// interchangeable and choose the same school are numbered by its priorities.
    /// </summary>
    /// <param name="lists">Of the size.</param>
    /// <param name="size">Says whether lists may be short or tied.</param>
    /// <param name="symmetries">Of the claim.</param>
    /// <param name="groups">For each student, the first student with whom she is interchangeable.</param>
    /// <param name="liar">Her list stays open.</param>
    public static Opening[] All(OpenLists lists, ClaimScope size, Symmetries symmetries, int[] groups, int liar)
    {
        var least = size.Partial ? Matching.None : 0;
        var firstChoices = Combinatorics.Tuples(size.Students, prefix =>
            prefix.Length == liar ? [Matching.None] : Combinatorics.Between(least, size.Schools - 1)
        );

        // A school's signature has one digit a group, which says how many of them choose it.
        string Pattern(int[] choices)
        {
            var signatures = new long[size.Schools];
            foreach (var (student, school) in choices.Index().Where(each => each.Item != Matching.None))
                signatures[school] += 1L << (Seating.LongestSide * groups[student]);
            return string.Join(',', symmetries.OfSchools ? signatures.Order() : signatures.AsEnumerable());
        }

        Opening Open(int[] choices, int patterns)
        {
            var choosers = choices.Index().Where(each => each.Index != liar).ToList();
            var assumed = choosers.ConvertAll(each =>
                lists.Preferences[each.Index].Is(list => list.Items.FirstOrDefault(Matching.None) == each.Item)
            );
            long weight = patterns;
            var rivals = choosers.GroupBy(each => (School: each.Item, Group: groups[each.Index]), each => each.Index);
            foreach (var students in size.Partial || size.Ties ? [] : rivals)
            {
                assumed.Add(
                    lists
                        .Priorities[students.Key.School]
                        .Is(list => list.Items.Where(students.Contains).SequenceEqual(students))
                );
                weight *= Combinatorics.Factorial(students.Count());
            }

            return new([.. assumed], weight);
        }

        return [.. firstChoices.GroupBy(Pattern).Select(alike => Open(alike.First(), alike.Count()))];
    }
}
