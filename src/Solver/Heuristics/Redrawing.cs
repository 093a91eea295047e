using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>A strict copy of a market, in which one student's share of the tie-breaking can be redrawn in place.</summary>
internal sealed class Redrawing
{
    private readonly Market market;
    private readonly SeededRandom random;
    private readonly int[] ticket;

    // For each pair of the copy, the market's pair that stands there now.
    private readonly int[] original;

    public Redrawing(Market market, SeededRandom random)
    {
        var lists = market.Preferences;
        this.market = market;
        this.random = random;
        ticket = new int[market.StudentCount];
        original = [.. Enumerable.Range(0, lists.Items.Length)];
        Strict = new Market(
            market.StudentNames,
            market.SchoolNames,
            market.Quotas,
            new RankedLists(lists.Start, [.. lists.Items]),
            market.SchoolLists,
            new int[lists.Items.Length]
        );
        for (var student = 0; student < ticket.Length; student++)
            Redraw(student);
    }

    /// <summary>Only its students' lists and its pairs' priorities are meaningful.</summary>
    public Market Strict { get; }

    // Tickets order a tie within the room that an int leaves beside the priority.
    private int Tickets => int.MaxValue / (market.StudentCount + 1);

    /// <summary>Gives her a new ticket and shuffles her ties. Returns what undoes that.</summary>
    public Action Redraw(int student)
    {
        var start = market.Preferences.Start[student];
        var end = market.Preferences.Start[student + 1];
        var ticketBefore = ticket[student];
        var orderBefore = original[start..end];
        ticket[student] = random.Below(Tickets);
        for (int pair = start, tieStart = start; pair < end; pair++)
        {
            tieStart = market.Preferences.IsTied(student, pair) ? tieStart : pair;
            var other = tieStart + random.Below(pair - tieStart + 1);
            (original[pair], original[other]) = (original[other], original[pair]);
        }
        Publish(student);
        return () =>
        {
            ticket[student] = ticketBefore;
            orderBefore.CopyTo(original, start);
            Publish(student);
        };
    }

    private void Publish(int student)
    {
        for (var pair = market.Preferences.Start[student]; pair < market.Preferences.Start[student + 1]; pair++)
        {
            Strict.Preferences.Items[pair] = market.Preferences.Items[original[pair]];
            Strict.PairPriority[pair] = market.IsAcceptable(original[pair])
                ? (market.PairPriority[original[pair]] * Tickets) + ticket[student]
                : Market.NotListed;
        }
    }
}
