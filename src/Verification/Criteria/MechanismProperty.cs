namespace Constrained.Verification;

/// <summary>A property of a mechanism, which no single matching can refute. Sweeps and proofs test it.</summary>
internal abstract class MechanismProperty : Property
{
    public override string KindInWords => "a property of a mechanism";
}
