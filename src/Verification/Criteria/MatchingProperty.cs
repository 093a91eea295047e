using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A property of one matching, with its checker and its witnesses.</summary>
internal abstract class MatchingProperty : Property
{
    public override string KindInWords => "a property of a matching";

    /// <summary>The weaker properties whose witnesses its checker finds too, so that theirs need not run.</summary>
    public virtual Properties AlsoChecks => Properties.Feasible;

    /// <summary>Whether it has no truth value on an infeasible matching.</summary>
    public virtual bool NeedsFeasible => false;

    /// <summary>Whether each witness is one student's complaint, so that a report may count the students.</summary>
    public virtual bool CountsStudents => true;

    /// <summary>Whether checking it in this market can take long. Only then does the checker heed cancellation.</summary>
    public virtual bool Searches(Market market) => false;

    /// <summary>Adds the witnesses against it, if there are any.</summary>
    public abstract void Check(Placement placement, List<Violation> found, CancellationToken cancellation);

    /// <summary>The verdict alone. <paramref name="scratch"/> is overwritten.</summary>
    public virtual bool Holds(Placement placement, List<Violation> scratch, CancellationToken cancellation)
    {
        scratch.Clear();
        Check(placement, scratch, cancellation);
        return scratch.Count == 0;
    }

    public abstract bool IsRefutedBy(Violation witness);

    /// <summary>One of its witnesses as a sentence with the market's names, without a full stop.</summary>
    public abstract string Describe(Violation witness);
}
