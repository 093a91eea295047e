using System.Numerics;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Cli;

/// <summary>Picks a strategyproof mechanism for a market from what the mechanisms declare.</summary>
internal static class MechanismChoice
{
    /// <summary>A market of format 1 gets a fair one or none. Under the further constraints there is often no fair one.</summary>
    public static (Mechanism Mechanism, string Why) For(Market market)
    {
        var quotas = market.Quotas;
        var wanted = quotas.IsGeneral ? Properties.Strategyproof : Properties.Strategyproof | Properties.Fair;
        var covering = BestFirst(
            Mechanism.All.Where(each => each.Guarantees.Has(wanted) && each.Declaration.Covers(quotas.Kinds)),
            quotas
        );
        var constraints = Declaration.InWords(quotas.Kinds & ~ConstraintKinds.FixedStudents);
        if (covering.Find(each => each.Handles(market)) is { } chosen)
        {
            return (
                chosen,
                quotas.IsGeneral ? WhyAndAtWhatCost(chosen, quotas, constraints) : Why(chosen, constraints)
            );
        }

        var cause = covering is [var nearest, ..] ? nearest.Refusal(market) : $"None handles {constraints}.";
        throw new InputException(
            $"no {(quotas.IsGeneral ? "" : "fair, ")}strategyproof mechanism takes this market. {cause} "
                + "The command solve takes any market, and finds a fair matching if there is one."
        );
    }

    // First one that honours the reserves, a fair one, one that heeds priorities; then what guarantees most, then the most specialised.
    private static List<Mechanism> BestFirst(IEnumerable<Mechanism> mechanisms, Quotas quotas) =>
        [
            .. mechanisms
                .OrderByDescending(each => quotas.HasReserves && each is ReserveDa)
                .ThenByDescending(each => each.Guarantees.Has(Properties.Fair))
                .ThenByDescending(each => each.Declaration.Reads.HasFlag(Reads.Priorities))
                .ThenByDescending(each => BitOperations.PopCount((uint)each.Guarantees))
                .ThenBy(each => each.Declaration.Handles.Sum(kinds => BitOperations.PopCount((uint)kinds))),
        ];

    private static string Why(Mechanism chosen, string constraints) =>
        $"Chosen because the market has {constraints}, under which {chosen} is {chosen.Guarantees.InWords()}.";

    private static string WhyAndAtWhatCost(Mechanism chosen, Quotas quotas, string constraints)
    {
        var why = Why(chosen, chosen is ReserveDa ? "reserves" : constraints);
        var givenUp = chosen.Declaration.CanFail & ~Properties.SchoolStrategyproof;
        var cost =
            givenUp == 0
                ? ""
                : $" It gives up the promise of a matching that is {givenUp.InWords()}; solve can look for one.";
        var reserves =
            quotas.HasReserves && chosen is not ReserveDa
                ? " It ignores the reserves, which only reserve-da reads."
                : "";
        return why + cost + reserves;
    }
}
