using System.Numerics;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Cli;

/// <summary>Picks a mechanism for a market from what the mechanisms declare.</summary>
internal static class MechanismChoice
{
    private const Properties Wanted = Properties.Fair | Properties.Strategyproof;

    /// <summary>Of the fair, strategyproof ones that take the market: the one that guarantees most, and then the most specialised.</summary>
    public static (Mechanism Mechanism, string Why) For(Market market)
    {
        var constraints = Declaration.InWords(market.Quotas.Kinds);
        var covering = Mechanism
            .All.Where(each => each.Guarantees.Has(Wanted) && each.Declaration.Covers(market.Quotas.Kinds))
            .OrderByDescending(each => BitOperations.PopCount((uint)each.Guarantees))
            .ThenBy(each => each.Declaration.Handles.Sum(kinds => BitOperations.PopCount((uint)kinds)))
            .ToList();
        if (covering.Find(each => each.Handles(market)) is { } chosen)
        {
            return (
                chosen,
                $"Chosen because the market has {constraints}, under which {chosen} is {chosen.Guarantees.InWords()}."
            );
        }

        var cause = covering is [var nearest, ..] ? nearest.Refusal(market) : $"None handles {constraints}.";
        throw new InputException(
            $"no fair, strategyproof mechanism takes this market. {cause} The command solve takes any market, and finds a fair matching if there is one."
        );
    }
}
