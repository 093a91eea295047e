using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>A published result on whether any mechanism has the properties under the quotas of one market.</summary>
internal sealed record Impossibility(
    string Source,
    Properties Required,
    Market Quotas,
    string Constraints,
    bool Partial,
    ClaimStatus Expected
)
{
    private const Properties StableAndTruthful = Properties.Fair | Properties.Nonwasteful | Properties.Strategyproof;

    public static IEnumerable<Impossibility> All =>
        [
            Roth(side: 2, ClaimStatus.Holds),
            Roth(side: 3, ClaimStatus.Refuted),
            new(
                "Cho et al. 2022",
                StableAndTruthful,
                CappedPairs(students: 2, schools: 4, (0, 1), (1, 2), (2, 3), (0, 3)),
                "a cycle of pairs",
                Partial: true,
                ClaimStatus.Refuted
            ),
        ];

    public Possibility Decide(CancellationToken cancellation) =>
        new Prover(
            new ProfileSpace(Required, (Quotas.StudentCount, Quotas.SchoolCount), Quotas, Partial),
            null,
            cancellation
        )
            .Prove()
            .Status;

    private static Market CappedPairs(int students, int schools, params (int, int)[] pairs) =>
        SweptMarket.WithLists(PairsFamily.Capped(schools, pairs), students, complete: false).ToMarket();

    private static Impossibility Roth(int side, ClaimStatus expected) =>
        new(
            "Roth 1982",
            StableAndTruthful | Properties.SchoolStrategyproof,
            CappedPairs(side, side),
            "one-to-one",
            Partial: false,
            expected
        );
}
