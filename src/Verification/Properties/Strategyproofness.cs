using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class Strategyproofness : MechanismProperty
{
    public override string Name => "strategyproof";

    public override string Description => "No student gets a school she prefers by reporting another list.";

    public override Reads Reads => Reads.None;

    public override Properties Flag => Properties.Strategyproof;
}

internal sealed class SchoolStrategyproofness : MechanismProperty
{
    public override string Name => "school-strategyproof";

    public override string InWords => "strategyproof for schools";

    public override string Description =>
        "No school with one seat gets a student it prefers by reporting another list.";

    public override Reads Reads => Reads.Priorities;

    public override Properties Flag => Properties.SchoolStrategyproof;
}
