using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>What a claim demands, in the forms that the branching sweep tests. All threads share it.</summary>
internal sealed class OpenDemands(Claim claim)
{
    public Properties[] BuiltIn { get; } =
    [.. (claim.Required.BuiltIn & OpenChecks.Handled).Criteria().Select(property => property.Flag)];

    public (Definition Definition, bool Splits)[] Defined { get; } =
    [.. claim.Required.Defined.Select(property => (property.Definition!, Splitting.Applies(property.Definition!)))];

    public Definition[] Premises { get; } = [.. claim.Premises.Select(statement => statement.Definition!)];

    /// <summary>Whether the branching sweep can test them all.</summary>
    public static bool CanTake(Claim claim)
    {
        static bool IsReadable(Footprint footprint) =>
            OpenChecks.Handled.Has(footprint.BuiltIns)
            && footprint.Measures.All(OpenChecks.Handles)
            && footprint.Mechanisms.All(mechanism => Form.Of(mechanism) is not null);

        return (OpenChecks.Handled | Properties.Strategyproof | Properties.SchoolStrategyproof).Has(
                claim.Required.BuiltIn
            )
            && claim.Definitions.All(definition => IsReadable(definition.Footprint))
            && claim
                .Definitions.Where(Claim.ChangesLists)
                .All(definition => Splitting.Applies(definition) && claim.Kind != ClaimKind.Existence)
            && !claim.Premises.Any(statement => Claim.ChangesLists(statement.Definition!));
    }
}

/// <summary>Tests a claim's properties, axioms and statements in a class of markets.</summary>
internal sealed class OpenJudge(OpenDemands demands, OpenMarket market, Form? tested)
{
    private readonly Knowledge known = market.Known;
    private bool maySplit;

    private OpenWorld World => field ??= new(market, tested);

    private SplitSearch Members => field ??= new(World, known, tested);

    /// <summary>Splits the class until the premises are known.</summary>
    public bool MeetsPremises()
    {
        foreach (var premise in demands.Premises)
        {
            if (!World.Holds(premise, null, ChosenMember.Whole))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Whether the mechanism's outcome passes throughout the class. Each demand has a search of its own, so that
    /// one's splits do not multiply another's.
    /// </summary>
    public bool Passes(Seating outcome)
    {
        if (!HasThroughout(Properties.Feasible, outcome))
            return false;
        foreach (var property in demands.BuiltIn)
        {
            if (!HasThroughout(property, outcome))
                return false;
        }

        if (demands.Defined.Length == 0)
            return true;
        var matching = World.ToAssignment(outcome);
        World.SetOutcome(matching);
        return DefinitionsHold(matching);
    }

    /// <summary>Whether each definition holds throughout the class. Statements take no matching.</summary>
    public bool DefinitionsHold(Assignment? matching)
    {
        foreach (var (definition, splits) in demands.Defined)
        {
            if (
                !(
                    splits
                        ? Members.HoldsOfEach(definition, matching)
                        : Members.HoldsThroughout(definition, matching, ChosenMember.Whole)
                )
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Splits the class until it is known whether some matching has the properties.</summary>
    public bool HasMatching()
    {
        maySplit = true;
        return Extends(default, 0);
    }

    private bool HasThroughout(Properties property, Seating outcome)
    {
        foreach (var _ in known.Classes())
        {
            if (!market.Has(property, outcome))
                return false;
        }

        return true;
    }

    // Each student tries her best school first. That reads little of her list, and meets the efficient matchings early.
    private bool Extends(Seating seating, int student)
    {
        if (student == market.Students)
            return market.Quotas.AreMetBy(seating) && Serves(seating);
        var untried = market.AllSchools;
        while (market.Favourite(student, untried) is not Matching.None and var school)
        {
            untried = untried.Without(school);
            var placed = seating.With(student, school);
            if (
                market.Quotas.CapsAllow(placed, school)
                && market.Accepts(school, student)
                && Extends(placed, student + 1)
            )
            {
                return true;
            }
        }

        return Extends(seating, student + 1);
    }

    private bool Serves(Seating seating)
    {
        foreach (var property in demands.BuiltIn)
        {
            if (!market.Has(property, seating))
                return false;
        }

        if (demands.Defined.Length == 0)
            return true;
        var matching = World.ToAssignment(seating);
        foreach (var (definition, splits) in demands.Defined)
        {
            if (!(splits ? ServesSplit(definition, matching) : World.Holds(definition, matching, ChosenMember.Whole)))
                return false;
        }

        return true;
    }

    // A matching that serves in only a part of the class needs the class split, by evaluating the definition whole.
    // That reads so much that trying the members one by one would gain nothing afterwards.
    private bool ServesSplit(Definition definition, Assignment matching)
    {
        if (!World.Holds(definition, matching, ChosenMember.None))
            return false;
        var mark = known.Here();
        try
        {
            if (maySplit && Members.HoldsOfEach(definition, matching))
                return true;
        }
        catch (InputException)
        {
            // The whole evaluation may stop before that member. If not, it meets the same error.
        }

        known.Return(mark);
        maySplit = false;
        return World.Holds(definition, matching, ChosenMember.Whole);
    }
}
