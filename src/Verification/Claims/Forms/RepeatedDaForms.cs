using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class AdaForm : Form
{
    private const int Imagined = Seating.LongestSide;

    public override Seating Run(OpenMarket market)
    {
        var caps = MostAlone(market);
        Seating settled = default;
        Set joined = default;
        var waiting = market.AllStudents;
        while (true)
        {
            var next = market.FirstOnMasterList(waiting);
            waiting = waiting.Without(next);
            joined = joined.With(next);
            var stage = CappedForm.Under(market, caps, joined);
            var all = new Seating(settled.Bits | stage.Bits);
            if (waiting.IsEmpty)
                return all;
            var blocked = Blocked(market, caps, stage, all);
            if (blocked.IsEmpty)
                continue;
            foreach (var school in market.AllSchools)
                caps = caps.Plus(school, blocked.Contains(school) ? -caps[school] : -stage.Load(school));
            settled = all;
            joined = default;
        }
    }

    private static Set Blocked(OpenMarket market, Caps caps, Seating stage, Seating all)
    {
        Set blocked = default;
        foreach (var school in market.AllSchools)
        {
            if (stage.Load(school) < caps[school] && !market.Quotas.CapsAllow(all.With(Imagined, school), school))
                blocked = blocked.With(school);
        }

        return blocked;
    }

    // A school could hold more than all the students only to no effect.
    private static Caps MostAlone(OpenMarket market)
    {
        Caps caps = default;
        foreach (var school in market.AllSchools)
        {
            while (
                caps[school] < market.Students
                && market.Quotas.CapsAllow(default(Seating).With(Set.Below(caps[school] + 1), school), school)
            )
            {
                caps = caps.Plus(school, 1);
            }
        }

        return caps;
    }
}

internal sealed class QrdaForm : Form
{
    private static readonly DaForm WithoutRatio = new();

    public override Seating Run(OpenMarket market)
    {
        if (market.Quotas.Fixed.Ratio is not { } ratio)
            return WithoutRatio.Run(market);
        var largest = LargestLoad(ratio, market.Students, market.Schools);
        Caps caps = default;
        foreach (var school in market.AllSchools)
            caps = caps.Plus(school, largest);
        for (var turn = 0; ; turn++)
        {
            var outcome = CappedForm.Under(market, caps, market.AllStudents);
            if (market.Quotas.KeepsRatio(outcome))
                return outcome;
            caps = caps.Plus(market.Schools - 1 - (turn % market.Schools), -1);
        }
    }

    // One school takes the load, and the others share the rest evenly.
    private static int LargestLoad(Ratio ratio, int students, int schools)
    {
        var load = students;
        while (schools > 1 && !ratio.Allows((students - load) / (schools - 1), load))
            load--;
        return load;
    }
}

internal sealed class EadamForm : Form
{
    private static readonly DaForm Da = new();

    public override Seating Run(OpenMarket market)
    {
        // Cutting a settled student's list is the same as her having tried everywhere else.
        Seating cut = default;
        var unsettled = market.AllStudents;
        while (true)
        {
            var run = Da.Finish(market, Da.Start(market, new() { Waiting = market.AllStudents, Tried = cut }));
            var wanted = WantedBy(market, unsettled, run);
            foreach (var student in unsettled)
            {
                var own = run.Held.SchoolOf(student);
                if (own != Matching.None && wanted.Contains(own))
                    continue;
                unsettled = unsettled.Without(student);
                foreach (var school in own == Matching.None ? market.AllSchools : market.AllSchools.Without(own))
                    cut = cut.With(student, school);
            }

            if (unsettled.IsEmpty)
                return run.Held;
        }
    }

    private static Set WantedBy(OpenMarket market, Set students, in Proposals run)
    {
        Set wanted = default;
        foreach (var student in students)
        {
            foreach (var school in run.Tried.SchoolsOf(student) - run.Held.SchoolsOf(student))
            {
                if (market.Accepts(school, student))
                    wanted = wanted.With(school);
            }
        }

        return wanted;
    }
}
