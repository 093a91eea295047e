using Constrained.Definitions;

namespace Constrained.Verification;

/// <summary>
/// Finds the definitions that say "for every lie, promotion or matching", in effect. Such a definition holds exactly if
/// it holds with all those lists empty, and with any one of them cut down to any one member. Each member can then be
/// searched by itself, so that what the members read adds up instead of multiplying.
/// </summary>
internal sealed class Splitting
{
    private readonly Dictionary<Function, bool> mentions = [];
    private readonly Dictionary<(Function, bool), bool> splits = [];

    public static bool Applies(Definition definition)
    {
        var analysis = new Splitting();
        return analysis.Mentions(definition.Body) && analysis.Splits(definition.Body, wanted: true);
    }

    private static bool IsLongList(Expr expr) => expr is Apply { Op: Op.Matchings or Op.Lies or Op.Promotions };

    private bool Mentions(Expr expr)
    {
        if (IsLongList(expr) || expr.Children().Any(Mentions))
            return true;
        if (expr is not Call { Function: var function })
            return false;
        if (!mentions.TryGetValue(function, out var found))
            mentions[function] = found = Mentions(function.Body);
        return found;
    }

    // Whether "the expression has the wanted truth value" is a conjunction over the members of its long lists.
    private bool Splits(Expr expr, bool wanted) =>
        !Mentions(expr)
        || expr switch
        {
            Apply { Op: Op.Not } not => Splits(not.Arguments[0], !wanted),
            Apply { Op: Op.And or Op.Or } both => both.Arguments.All(part => Splits(part, wanted))
                && ((both.Op == Op.And) == wanted || both.Arguments.Count(Mentions) == 1),
            If choice => !Mentions(choice.Condition) && Splits(choice.Then, wanted) && Splits(choice.Else, wanted),
            Let let => !Mentions(let.Value) && Splits(let.Body, wanted),
            Call call => !call.Arguments.Any(Mentions) && Splits(call.Function, wanted),
            Loop loop => loop.Fold == (wanted ? Fold.All : Fold.Any) && SplitsLoop(loop, wanted),
            _ => false,
        };

    private bool Splits(Function function, bool wanted)
    {
        if (!splits.TryGetValue((function, wanted), out var found))
            splits[(function, wanted)] = found = Splits(function.Body, wanted);
        return found;
    }

    // One long list inside another would be empty whenever the outer one has its member.
    private bool SplitsLoop(Loop loop, bool wanted) =>
        loop.Clauses.Where(clause => Mentions(clause.Operand)).ToList() switch
        {
            [] => Splits(loop.Item, wanted),
            [For { Source: Apply list }] => IsLongList(list) && !list.Arguments.Any(Mentions) && !Mentions(loop.Item),
            _ => false,
        };
}
