using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class BostonForm : Form
{
    public override Seating Run(OpenMarket market)
    {
        Seating placed = default;
        var unplaced = market.AllStudents;
        for (var round = 0; round < market.Schools; round++)
        {
            var applicants = unplaced;
            foreach (var student in applicants)
            {
                var school = market.Preferences[student].At(market.Known, round);
                if (school == Matching.None || !market.Accepts(school, student))
                    continue;
                placed = placed.With(student, school);
                unplaced = unplaced.Without(student);
                if (market.Quotas.SchoolAllows(placed, school))
                    continue;
                var rejected = market.Lowest(school, placed.At(school) & applicants);
                placed = placed.Without(rejected);
                unplaced = unplaced.With(rejected);
            }
        }

        return placed;
    }
}

internal sealed class SdForm : Form
{
    public override Seating Run(OpenMarket market)
    {
        Seating placed = default;
        var waiting = market.AllStudents;
        while (!waiting.IsEmpty)
        {
            var student = market.FirstOnMasterList(waiting);
            waiting = waiting.Without(student);
            placed = placed.Moved(student, Choice(market, placed, student, waiting.Count));
        }

        return placed;
    }

    private static int Choice(OpenMarket market, Seating placed, int student, int studentsAfter)
    {
        var untried = market.AllSchools;
        while (market.Favourite(student, untried) is not Matching.None and var school)
        {
            var joined = placed.With(student, school);
            if (
                market.Accepts(school, student)
                && market.Quotas.CapsAllow(joined, school)
                && market.Quotas.Unmet(joined) <= studentsAfter
            )
            {
                return school;
            }

            untried = untried.Without(school);
        }

        return Matching.None;
    }
}

internal sealed class TtcForm : Form
{
    public override Seating Run(OpenMarket market)
    {
        Seating placed = default;
        var remaining = market.AllStudents;
        while (!remaining.IsEmpty)
        {
            // Follow the pointers until a student comes up again, or has nothing to point to.
            Seating pointing = default;
            var student = remaining.First;
            while (
                pointing.SchoolOf(student) == Matching.None
                && Favourite(market, placed, student) is not Matching.None and var school
            )
            {
                pointing = pointing.With(student, school);
                student = market.Highest(school, remaining);
            }

            var before = remaining;
            remaining = remaining.Without(student);
            while (pointing.SchoolOf(student) is not Matching.None and var school)
            {
                pointing = pointing.Without(student);
                placed = placed.With(student, school);
                remaining = remaining.Without(student);
                student = market.Highest(school, before);
            }
        }

        return placed;
    }

    private static int Favourite(OpenMarket market, Seating placed, int student)
    {
        var untried = market.AllSchools;
        while (market.Favourite(student, untried) is not Matching.None and var school)
        {
            if (market.Accepts(school, student) && market.Quotas.SchoolAllows(placed.With(student, school), school))
                return school;
            untried = untried.Without(school);
        }

        return Matching.None;
    }
}
