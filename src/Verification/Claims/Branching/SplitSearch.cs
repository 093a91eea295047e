using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Tests a definition to which <see cref="Splitting"/> applies, one member of one long list at a time.</summary>
internal sealed class SplitSearch(OpenWorld world, Knowledge known, Form? tested)
{
    private readonly HashSet<Seating> outcomes = [];

    public bool HoldsThroughout(Definition definition, Assignment? matching, ChosenMember choice)
    {
        foreach (var _ in known.Classes())
        {
            if (!world.Holds(definition, matching, choice))
                return false;
        }

        return true;
    }

    /// <summary>Whether it holds with each member of each long list, throughout the present class.</summary>
    public bool HoldsOfEach(Definition definition, Assignment? matching)
    {
        var isOverMatchings = !Claim.ChangesLists(definition);
        for (var list = 0; ; list++)
        {
            var members = 0;
            for (var member = 0; member == 0 || member < members; member++)
            {
                foreach (var _ in known.Classes())
                {
                    // An infeasible member would leave the list empty, which demands no more than the first has.
                    if (isOverMatchings && member > 0 && !world.IsFeasible(member))
                        continue;
                    if (!world.Holds(definition, matching, new(list, member) { IsWithheld = true }))
                        return false;
                    members = Math.Max(members, world.MembersOfChosen);
                    if (world.Lied is { } lied && !HoldsOfLie(definition, matching, new(list, member), lied))
                        return false;
                }
            }

            // No class came to ask for so many lists.
            if (members == 0)
                return true;
        }
    }

    private bool HoldsOfLie(Definition definition, Assignment? matching, ChosenMember choice, OpenMarket lied)
    {
        var mark = known.Here();
        if (definition.Kind == DefinitionKind.Axiom && HoldsOfEveryOutcome(definition, choice, lied))
            return true;
        known.Return(mark);
        return HoldsThroughout(definition, matching, choice);
    }

    // A lie has many classes and few outcomes. Each outcome is tested in the whole class, also where it cannot occur,
    // so passing is a proof and failing is not.
    private bool HoldsOfEveryOutcome(Definition definition, ChosenMember choice, OpenMarket lied)
    {
        outcomes.Clear();
        foreach (var _ in known.Classes())
            outcomes.Add(tested!.Run(lied));
        try
        {
            return outcomes.All(outcome =>
                HoldsThroughout(definition, null, choice with { Outcome = world.ToAssignment(outcome) })
            );
        }
        catch (InputException)
        {
            return false;
        }
    }
}
