using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Advises a <see cref="ClauseLearner"/> whenever propagation ends without a conflict. Literals are as in the formula.</summary>
internal interface ISearchGuide
{
    /// <summary>A sum of premises that is worth propagating here, or null. It must not give one twice in the same state.</summary>
    (Inequality Cut, SumStep Step)? Cut(Propagator state);

    /// <summary>An open literal to decide next, or null to leave it to the learner.</summary>
    int? Branch(Propagator state);

    /// <summary>The value to try first for a variable that the learner chose, if the guide has a view.</summary>
    bool? Phase(int variable);
}
