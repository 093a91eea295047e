using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A market that refutes a claim, and how.</summary>
public sealed class Counterexample
{
    internal Counterexample(Market market, Matching? matching, IReadOnlyList<Violation> violations, Lie? lie = null) =>
        (Market, Matching, Violations, Lie) = (market, matching, violations, lie);

    /// <summary>The market, with everyone's true list.</summary>
    public Market Market { get; }

    /// <summary>What the mechanism gives there. Null when the claim was not about a mechanism.</summary>
    public Matching? Matching { get; }

    /// <summary>The witnesses against that matching, or against an axiom or a statement. Empty when the fault is a lie, or that no matching exists.</summary>
    public IReadOnlyList<Violation> Violations { get; }

    /// <summary>The report that pays, when strategyproofness is what fails.</summary>
    public Lie? Lie { get; }

    /// <summary>The other matchings that the first witness of a definition speaks of.</summary>
    internal IReadOnlyList<OtherMatching> Others { get; init; } = [];

    /// <summary>What goes wrong, as a sentence without a full stop.</summary>
    public override string ToString() =>
        Lie?.ToString() ?? (Violations.Count == 0 ? "no matching has the properties" : Violations[0].ToString());
}

/// <summary>A matching that is named in a witness.</summary>
/// <param name="Name">As the definition would write it: "other", "f(x)" or "fda(market)".</param>
/// <param name="Matching">Its market may hold false lists.</param>
internal sealed record OtherMatching(string Name, Matching Matching);

/// <summary>A false list that gets a student, or a school with one seat, a partner who is truly preferred.</summary>
public sealed class Lie
{
    internal Lie(Side side, int liar, Listing report, Matching truthful, Matching outcome)
    {
        var market = truthful.Market;
        BySchool = side == Side.Schools;
        var names = BySchool ? market.SchoolNames : market.StudentNames;
        var partners = BySchool ? market.StudentNames : market.SchoolNames;
        var truthfulPartner = side.PartnerOf(liar, truthful.SchoolIndex);
        Liar = names[liar];
        Report = [.. report.Items.Select(partner => partners[partner])];
        ReportInWords = ListWords.Of(Report, position => report.Ranks?[position] ?? position);
        Gets = partners[side.PartnerOf(liar, outcome.SchoolIndex)];
        InsteadOf = truthfulPartner == Matching.None ? null : partners[truthfulPartner];
        Outcome = outcome;
    }

    /// <summary>Whether the liar is a school.</summary>
    public bool BySchool { get; }

    /// <summary>The liar's name.</summary>
    public string Liar { get; }

    /// <summary>The list reported, best first.</summary>
    public IReadOnlyList<string> Report { get; }

    /// <summary>The liar's partner after the lie.</summary>
    public string Gets { get; }

    /// <summary>The liar's partner after the truth, if any.</summary>
    public string? InsteadOf { get; }

    /// <summary>The mechanism's matching after the lie. Its market holds the false list.</summary>
    public Matching Outcome { get; }

    private string ReportInWords { get; }

    /// <summary>The lie as a sentence without a full stop.</summary>
    public override string ToString() =>
        $"{Liar} gets {InsteadOf ?? (BySchool ? "no student" : "no school")} by telling the truth, and {Gets}, which is better, by reporting {ReportInWords}";
}
