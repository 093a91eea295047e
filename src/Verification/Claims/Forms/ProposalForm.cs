using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>All that the rest of a run of deferred acceptance depends on, besides the market.</summary>
internal record struct Proposals
{
    /// <summary>Who has applied where. The order is not kept, which is what lets runs merge.</summary>
    public Seating Tried;
    public Seating Held;

    /// <summary>The form's own.</summary>
    public ulong Notes;

    /// <summary>Those who have yet to make their first application.</summary>
    public Set Waiting;

    /// <summary>Who applies next.</summary>
    public int Applicant;

    public readonly bool IsOver => Applicant == Matching.None;

    public override readonly int GetHashCode() =>
        HashCode.Combine(Tried.Bits * 0x9E3779B97F4A7C15 >> 32, Held.Bits * 0x9E3779B97F4A7C15 >> 32, Notes, Applicant);
}

/// <summary>A number from 0 to 255 for each school.</summary>
internal readonly record struct Caps(ulong Bits)
{
    private const int CapBits = 8;

    public int this[int school] => (byte)(Bits >> (school * CapBits));

    public Caps Plus(int school, int seats) => new(Bits + ((ulong)seats << (school * CapBits)));
}

/// <summary>
/// A variant of deferred acceptance, one application at a time (McVitie and Wilson 1971). A student starts only when
/// all before her are held or have nowhere left to apply.
/// </summary>
internal abstract class ProposalForm : Form
{
    public sealed override Seating Run(OpenMarket market) => Finish(market, Start(market)).Held;

    public Proposals Start(OpenMarket market) =>
        Start(market, new() { Waiting = market.AllStudents, Notes = FirstNotes(market) });

    public Proposals Start(OpenMarket market, Proposals run)
    {
        CallNext(market, ref run);
        return run;
    }

    public Proposals Finish(OpenMarket market, Proposals run)
    {
        while (!run.IsOver)
            Step(market, ref run);
        return run;
    }

    public void Step(OpenMarket market, ref Proposals run)
    {
        var student = run.Applicant;
        var school = market.Favourite(student, market.AllSchools - run.Tried.SchoolsOf(student));
        if (school == Matching.None)
        {
            CallNext(market, ref run);
            return;
        }

        run.Tried = run.Tried.With(student, school);
        if (!market.Accepts(school, student))
            return;
        run.Held = run.Held.With(student, school);
        run.Applicant = Rejected(market, run, school);
        if (run.Applicant == Matching.None)
            CallNext(market, ref run);
        else
            run.Held = run.Held.Without(run.Applicant);
    }

    /// <summary>Whether her school can no longer change, although the run goes on.</summary>
    public virtual bool IsSettled(in Proposals run, int student) => false;

    protected static int LowestAt(OpenMarket market, in Proposals run, int school) =>
        market.Lowest(school, run.Held.At(school));

    protected virtual ulong FirstNotes(OpenMarket market) => 0;

    /// <summary>Who starts next, of those waiting.</summary>
    protected virtual int Next(OpenMarket market, ref Proposals run) => run.Waiting.First;

    /// <summary>Who must go now that the applicant is held at this school too, or <see cref="Matching.None"/>.</summary>
    protected abstract int Rejected(OpenMarket market, in Proposals run, int school);

    private void CallNext(OpenMarket market, ref Proposals run)
    {
        run.Applicant = run.Waiting.IsEmpty ? Matching.None : Next(market, ref run);
        if (!run.IsOver)
            run.Waiting = run.Waiting.Without(run.Applicant);
    }
}
