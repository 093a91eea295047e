using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>A market that a mechanism refuses says nothing about a claim, so a scope that has one cannot be swept.</summary>
internal static class Refusals
{
    // Whatever makes a mechanism refuse some markets of a family, and not all, shows at this size.
    private static readonly QuotaSize Probed = new(Students: 2, Schools: 2);

    /// <summary>Why the mechanism cannot be tested in the scope, as sentences, or null.</summary>
    public static string? Of(Mechanism mechanism, ClaimScope scope)
    {
        var declared = mechanism.Declaration;
        var kinds = scope.Family.Kinds;
        if (!declared.Covers(kinds))
            return $"{declared.Name} does not handle {Declaration.InWords(kinds)}; it handles {declared.HandlesInWords}.";
        if (FirstRefusal(mechanism, scope, complete: true) is { } refusal)
        {
            return scope.Quotas is null
                ? $"{refusal} The scope {Vocabulary.Name(scope.Constraints)} has such markets."
                : refusal;
        }

        if (scope.Partial && FirstRefusal(mechanism, scope, complete: false) is not null)
        {
            var quota = kinds.HasFlag(ConstraintKinds.Ratio) ? "a ratio" : "a minimum";
            return $"{declared.Name} refuses a market that has both {quota} and a short list, so it cannot be tested on those. Use complete lists.";
        }

        return null;
    }

    private static string? FirstRefusal(Mechanism mechanism, ClaimScope scope, bool complete) =>
        scope
            .Family.Choices(Probed)
            .Select(choice => SweptMarket.WithLists(choice, scope.Quotas?.StudentCount ?? Probed.Students, complete))
            .Select(market => mechanism.Refusal(market.ToMarket()))
            .FirstOrDefault(refusal => refusal is not null);
}
