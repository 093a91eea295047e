using System.Runtime.InteropServices;

namespace Constrained.Verification;

/// <summary>
/// The clauses proved so far, in one flat list. Reading a clause moves its false literals out of the way: for the rest
/// of the step, or for good if they are refuted. So a step pays for each literal once, however often it cites the clause.
/// </summary>
internal sealed class Lemmas(Supposition known)
{
    // A clause is two counts and then its literals: how many are not refuted, and how many were not found false in this step.
    private const int Left = 0;
    private const int Unread = 1;
    private const int Header = 2;

    private readonly List<int> store = [];
    private readonly List<int> read = [];

    /// <summary>Keeps a clause of distinct variables, and returns its place.</summary>
    public int Add(List<int> clause)
    {
        var place = store.Count;
        store.AddRange(clause.Count, clause.Count);
        store.AddRange(clause);
        return place;
    }

    /// <summary>Supposes the clause's one literal that is not false, if it has just one.</summary>
    public bool IsViolated(int place)
    {
        var counts = CollectionsMarshal.AsSpan(store)[place..];
        var literals = counts[Header..];
        var index = 0;
        while (index < Math.Min(2, counts[Unread]))
        {
            if (!known.IsFalse(literals[index]))
            {
                index++;
                continue;
            }
            if (counts[Unread] == counts[Left])
                read.Add(place);
            var last = --counts[Unread];
            (literals[index], literals[last]) = (literals[last], literals[index]);
            if (known.IsRefuted(literals[last]))
                literals[last] = literals[--counts[Left]];
        }
        if (counts[Unread] == 1)
            known.Suppose(literals[0]);
        return counts[Unread] == 0;
    }

    public void EndStep()
    {
        foreach (var place in read)
            store[place + Unread] = store[place + Left];
        read.Clear();
    }
}
