using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>Who is where, and how full each school and region is.</summary>
internal sealed class SeatsText(Audit audit, HashSet<string> unlisted)
{
    private const int MostRows = 20;
    private const int MostStudents = 60;
    private const int MostNames = 10;
    private const int MostTypes = 5;

    private readonly Market market = audit.Matching.Market;
    private readonly int[] loads = audit.Placement.InSchool;

    private bool NamesStudents => market.StudentCount <= MostStudents;

    /// <summary>"3 of 5, minimum 2"</summary>
    public static string Filled(int held, int? capacity, int minimum, bool mayClose = false)
    {
        var seats = capacity is { } most ? $"{Words.Number(held)} of {Words.Number(most)}" : Words.Number(held);
        if (minimum == 0)
            return seats;
        if (mayClose && held == 0)
            return $"{seats}, closed";
        return $"{seats}, minimum {Words.Number(minimum)}{(mayClose ? " if open" : "")}";
    }

    public IEnumerable<string> Schools()
    {
        var table = new TextTable(["School", "Filled", .. IfTypes(() => "By type"), NamesStudents ? "Students" : ""]);
        foreach (var school in market.Schools.Take(MostRows))
        {
            table.Add([
                school.Name,
                Filled(loads[school.Index], school.Capacity, school.Minimum, school.MayClose),
                .. IfTypes(() => ByType(school)),
                NamesStudents ? string.Join(", ", audit.Matching.StudentsAt(school).Select(Marked)) : "",
            ]);
        }
        return table.Lines().Concat(BelowSchools());
    }

    public IEnumerable<string> Regions()
    {
        var held = audit.Placement.InRegion;
        var typed = market.Regions.Any(region => region.Type is not null);
        var table = new TextTable("Region", "Filled", typed ? "Counts" : "");
        foreach (var region in market.Regions.Take(MostRows))
        {
            var counts = region.Type is { } type ? $"type {type}" : "everyone";
            table.Add(region.Name, Filled(held[region.Index], region.Capacity, region.Minimum), typed ? counts : "");
        }

        if (market.Regions.Count <= MostRows)
            return table.Lines();
        var full = market.Regions.Count(region => held[region.Index] >= region.Capacity);
        var rest = market.Regions.Count - MostRows;
        return table.Lines().Append($"{Words.Number(rest)} more. Of all the regions, {Words.Number(full)} full.");
    }

    private string[] IfTypes(Func<string> cell) => market.Roster.HasTypes ? [cell()] : [];

    private string ByType(School school)
    {
        var counts = audit
            .Matching.StudentsAt(school)
            .CountBy(student => market.Roster.TypeOf(student.Index))
            .Where(count => count.Key != Roster.NoType)
            .OrderBy(count => count.Key)
            .Select(count => $"{market.Roster.TypeNames[count.Key]}: {Words.Number(count.Value)}")
            .ToList();
        var rest = counts.Count > MostTypes ? $" and {Words.Count(counts.Count - MostTypes, "more type")}" : "";
        return string.Join(", ", counts.Take(MostTypes)) + rest;
    }

    private string Marked(Student student) =>
        student.Fixed is not null ? $"{student} (fixed)"
        : unlisted.Contains(student.Name) ? $"{student}*"
        : student.Name;

    private IEnumerable<string> BelowSchools()
    {
        if (market.SchoolCount > MostRows)
        {
            var full = market.Schools.Count(school => loads[school.Index] >= school.Capacity);
            var empty = loads.Count(load => load == 0);
            yield return $"{Words.Number(market.SchoolCount - MostRows)} more. Of all the schools, {Words.Number(full)} full and {Words.Number(empty)} empty.";
            var closed = market.Schools.Where(school =>
                school is { MayClose: true, Minimum: > 0 } && loads[school.Index] == 0
            );
            if (closed.Any())
                yield return $"Closed: {Words.List(closed.Select(school => school.Name), most: MostNames)}.";
        }
        if (market.Quotas.Ratio is { } ratio && loads.Length > 0)
            yield return $"The loads run from {Words.Number(loads.Min())} to {Words.Number(loads.Max())}, and the ratio asked for is {ratio.Numerator}/{ratio.Denominator}.";
        if (Array.FindIndex(market.Quotas.Ceilings, FitsUnder) is >= 0 and var ceiling)
            yield return $"The loads fit under ceiling {Words.Number(ceiling + 1)} of {Words.Number(market.Quotas.Ceilings.Length)}.";
        if (NamesStudents && audit.Unassigned > 0)
            yield return $"Unassigned: {string.Join(", ", market.Students.Where(student => audit.Placement.IsLeftOut(student.Index)))}";
        if (unlisted.Count > 0)
            yield return $"{(NamesStudents ? "* " : "")}Placed at a school she did not list: {Words.List(unlisted, most: MostNames)}.";
        if (!NamesStudents || market.SchoolCount > MostRows)
            yield return "--output FILE or --json gives the whole matching.";
    }

    private bool FitsUnder(int[] ceiling) => loads.Zip(ceiling, (load, most) => load <= most).All(fits => fits);
}
