using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class SchoolDaForm : Form
{
    public override Seating Run(OpenMarket market)
    {
        Seating held = default;
        Seating offered = default;
        var offering = market.AllSchools;
        while (!offering.IsEmpty)
        {
            var school = offering.First;
            var hasSeat = market.Quotas.Capacity[school].IsAtLeast(held.Load(school) + 1);
            var student = hasSeat ? market.Highest(school, market.AllStudents - offered.At(school)) : Matching.None;
            if (student == Matching.None)
            {
                offering = offering.Without(school);
                continue;
            }

            offered = offered.With(student, school);
            if (!market.Wants(student, school, held.SchoolOf(student)))
                continue;
            offering |= held.SchoolsOf(student);
            held = held.Moved(student, school);
        }

        return held;
    }
}

/// <summary>Students only move up, so a cutoff that passes one who does not want the school changes nothing, then or later.</summary>
internal sealed class CutoffForm : Form
{
    public override Seating Run(OpenMarket market)
    {
        Seating held = default;
        for (var school = 0; school < market.Schools; school++)
        {
            var student = NextInLine(market, held, school);
            if (student == Matching.None || !market.Quotas.CapsAllow(held.Moved(student, school), school))
                continue;
            held = held.Moved(student, school);

            // Start again from the first school.
            school = -1;
        }

        return held;
    }

    // Whom the school has admitted before is there now, or better off.
    private static int NextInLine(OpenMarket market, Seating held, int school)
    {
        if (market.Quotas.Capacity[school].IsAtMost(held.Load(school)))
            return Matching.None;
        var rest = market.AllStudents - held.At(school);
        while (market.Highest(school, rest) is not Matching.None and var student)
        {
            if (market.Wants(student, school, held.SchoolOf(student)))
                return student;
            rest = rest.Without(student);
        }

        return Matching.None;
    }
}
