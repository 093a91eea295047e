using Constrained.Mechanisms;
using static Constrained.Verification.ClaimConstraints;
using static Constrained.Verification.ClaimStatus;

namespace Constrained.Verification;

/// <summary>Published results, as claims and what each should come to. No size or counterexample is stored.</summary>
internal static class Literature
{
    private const string SomeMatching = "exists";
    private const string EveryMarket = "statement";
    private const string Solvable = "has-feasible-matching";

    private static readonly Result[] Results =
    [
        new("Kamada and Kojima 2015", "fda", "target-stable,weakly-group-strategyproof", Targets, Holds),
        new("Kamada and Kojima 2017", SomeMatching, "fair,strongly-nonwasteful", Regional, Refuted),
        new("Kamada and Kojima 2024", SomeMatching, "best-fair", TypeCaps, Holds),
        new("Kamada and Kojima 2024", SomeMatching, "best-fair", Regional, Refuted),
        new("Fragiadakis et al. 2016", SomeMatching, "fair,nonwasteful", ClaimConstraints.Minimum, Refuted),
        new("Goto et al. 2016", "plda", "fair,strategyproof", Nested, Holds),
        new("Goto et al. 2017", "ada", "strongly-nonwasteful,master-list-fair,strategyproof", Hereditary, Holds),
        new("Goto et al. 2017", "ada", "fair", Hereditary, Refuted),
        new("Kojima, Tamura and Yokoo 2018", "plda", "fair,nonwasteful,strategyproof", MConvex, Holds),
        new("Yahiro et al. 2020", "qrda", "fair,strategyproof,dominates:acda", Ratio, Holds),
        new("Aziz, Baychkov and Biró 2022", "cutoff", "fair,cutoff-nonwasteful", Hereditary, Holds),
        new("Aziz, Baychkov and Biró 2022", "cutoff", "strategyproof", Hereditary, Refuted),
        new("Cho et al. 2024", SomeMatching, "envy-free-up-to:1,strongly-nonwasteful", Regional, Refuted),
        new(
            "Hafalir, Yenmez and Yildirim 2013",
            "reserve-da",
            "weakly-group-strategyproof,fair-within-types,nonwasteful",
            Reserves,
            Holds
        ),
        new(
            "Ehlers et al. 2014",
            SomeMatching,
            "fair-within-types,strongly-nonwasteful",
            TypeQuotas,
            Refuted,
            Given: Solvable
        ),
        new(
            "Abdulkadiroğlu and Sönmez 2003",
            "quota-da",
            "strategyproof,fair-within-types,strongly-nonwasteful",
            TypeCaps,
            Holds
        ),
        new("Kojima 2012", "quota-da", "fair", TypeCaps, Refuted),
        new("Kesten 2010", "eadam", "pareto-efficient,dominates:da", Plain, Holds),
        new("Kesten 2010", "eadam", "strategyproof", Plain, Refuted),
        new("Erdil and Ergin 2008", SomeMatching, "stable,constrained-efficient", Plain, Holds, Ties: true),
        new("Manlove et al. 2002", EveryMarket, "rural-hospitals", Plain, Refuted, Partial: true, Ties: true),
        new("Ergin 2002", "da", "pareto-efficient", Plain, Holds, Given: "one-to-one,acyclic"),
        new("Dubins and Freedman 1981", "da", "weakly-group-strategyproof", Plain, Holds),
        new("Roth 1982", "da", "non-bossy", Plain, Refuted),
        new("Roth 1986", EveryMarket, "rural-hospitals", Plain, Holds, Partial: true),
        new("Balinski and Sönmez 1999", "da", "respects-improvements", Plain, Holds),
        new("Balinski and Sönmez 1999", "school-da", "respects-improvements", Plain, Refuted),
        new("Biró et al. 2010", SomeMatching, "quorum-stable", Closable, Refuted),
        new("Monte and Tumennasan 2013", "sd", "pareto-efficient,strategyproof", Closable, Holds),
        new("Yokoi 2020", SomeMatching, "fair", ClaimConstraints.Minimum, Refuted, Partial: true, Given: Solvable),
        new(
            "Krishnaa et al. 2020",
            SomeMatching,
            "relaxed-stable",
            ClaimConstraints.Minimum,
            Holds,
            Partial: true,
            Given: Solvable
        ),
    ];

    public static IEnumerable<Theorem> All(int students, int schools) =>
        Results.Select(result =>
        {
            var lists = result.Partial ? ClaimLists.Partial : ClaimLists.Complete;
            var scope = new ClaimScope(students, schools, result.Constraints, lists) { Ties = result.Ties };
            return Theorem.Expecting(result.Expected, ClaimOf(result), scope) with { Source = result.Source };
        });

    private static Claim ClaimOf(Result result)
    {
        var required = Catalog.Standard.Require(result.Require);
        var claim = result.Of switch
        {
            SomeMatching => Claim.Exists(required),
            EveryMarket => Claim.InEveryMarket(required),
            var name => Claim.That(Mechanism.Named(name), required),
        };
        return result.Given is null ? claim : claim.Given(Catalog.Standard.Require(result.Given).All);
    }

    private sealed record Result(
        string Source,
        string Of,
        string Require,
        ClaimConstraints Constraints,
        ClaimStatus Expected,
        bool Partial = false,
        bool Ties = false,
        string? Given = null
    );
}
