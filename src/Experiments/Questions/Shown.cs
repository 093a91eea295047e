using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>A property or measure whose value is asked for, under the name by which it was asked for.</summary>
internal sealed record Shown(string Name, Criterion Criterion)
{
    public bool IsProperty => Criterion is MatchingProperty;

    /// <exception cref="InputException">Nothing has the name, or it says nothing of one matching.</exception>
    public static Shown Named(string name, Catalog catalog)
    {
        var criterion = catalog.Find(name);
        return criterion is MatchingProperty or MatchingMeasure
            ? new(string.Concat(name.Where(unit => !char.IsWhiteSpace(unit))), criterion)
            : throw new InputException(
                $"{criterion.Name} is {criterion.KindInWords}, so one matching gives it no value."
            );
    }

    /// <summary>The properties and measures in the user's own files that take no further arguments.</summary>
    public static List<Shown> OwnOf(Catalog catalog)
    {
        if (catalog == Catalog.Standard)
            return [];
        var own = catalog.Definitions.Entries.TakeWhile(entry => !entry.IsShipped);
        return
        [
            .. own.Where(entry =>
                    entry.Kind is DefinitionKind.Property or DefinitionKind.Measure && !entry.Parameters.Any()
                )
                .Select(entry => Named(entry.Name, catalog)),
        ];
    }

    /// <summary>A property counts as 0 or 1, whether or not the matching is feasible.</summary>
    /// <returns>Null if the evaluation was stopped, or if the property has no value on an infeasible matching.</returns>
    public long? ValueIn(Audit audit, CancellationToken stop)
    {
        try
        {
            return Criterion switch
            {
                MatchingProperty property when audit.Settled.Has(new([property])) => audit.AgainstOnly(property).Any()
                    ? 0
                    : 1,
                MatchingProperty { NeedsFeasible: true } when !audit.Feasible => null,
                MatchingProperty property => property.Holds(audit.Placement, [], stop) ? 1 : 0,
                _ => audit.ValueOf(Criterion.AsMeasure(), stop),
            };
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
