using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>The kinds of requirement that a conflict is made of.</summary>
public enum RequirementKind
{
    /// <summary>The student has no justified envy toward anyone at the school.</summary>
    NoEnvy,

    /// <summary>The student cannot claim a seat at the school, in the required sense.</summary>
    NoClaim,

    /// <summary>The student has a school.</summary>
    Assigned,

    /// <summary>The school or region holds no more than its capacity.</summary>
    Capacity,

    /// <summary>The school or region holds no fewer than its minimum, or nobody if it may close.</summary>
    Minimum,

    /// <summary>The student has no justified envy toward anyone at the school who is below her on the master list.</summary>
    NoMasterListEnvy,

    /// <summary>The schools' loads fit under one of the market's ceilings.</summary>
    Ceilings,

    /// <summary>Everyone is placed, and the loads keep the market's ratio.</summary>
    Ratio,

    /// <summary>A defined property, or Pareto efficiency, holds: wholly, or in one instance.</summary>
    Definition,
}

/// <summary>One thing asked of a matching.</summary>
public readonly record struct Requirement
{
    /// <summary>What is asked, which says how to read the other members.</summary>
    public RequirementKind Kind { get; internal init; }

    /// <summary>The student concerned, unless it is a quota or a definition.</summary>
    public Student? Student { get; internal init; }

    /// <summary>The school concerned, if any.</summary>
    public School? School { get; internal init; }

    /// <summary>The region whose quota it is, if any.</summary>
    public Region? Region { get; internal init; }

    /// <summary>The name of the property, if it is a definition.</summary>
    public string? Property { get; internal init; }

    /// <summary>Of a definition, the variables of its outer <c>all</c> with their values. Empty if it is asked as a whole.</summary>
    public IReadOnlyList<(string Variable, string Value)> Instance
    {
        get => field ?? [];
        internal init;
    }

    /// <summary>Set for every quota.</summary>
    internal Market? Market { get; init; }

    internal bool IsQuota => Student is null && Kind != RequirementKind.Definition;

    /// <summary>The requirement as a sentence with the market's names, without a full stop.</summary>
    public override string ToString() =>
        Kind switch
        {
            RequirementKind.NoEnvy or RequirementKind.NoMasterListEnvy or RequirementKind.NoClaim => AboutSchools(
                $"{School}"
            ),
            RequirementKind.Assigned => $"{Student} has a school",
            RequirementKind.Capacity => $"{Holder} holds at most {Students(School?.Capacity ?? Region?.Capacity)}",
            RequirementKind.Minimum =>
                $"{Holder} holds {(School?.MayClose == true ? "nobody or " : "")}at least {Students(School?.Minimum ?? Region?.Minimum)}",
            RequirementKind.Ceilings => $"The schools' loads fit under one of the ceilings{FixedNote}",
            RequirementKind.Ratio =>
                $"Everyone is placed, and the least load is at least {Market!.Quotas.Ratio} of the greatest{FixedNote}",
            _ when Instance.Count == 0 => $"{Property} holds",
            _ =>
                $"{Property} holds for {string.Join(", ", Instance.Select(each => $"{each.Variable} = {each.Value}"))}",
        };

    internal static Requirement About(Market market, RequirementKind kind, int student, int school) =>
        new()
        {
            Kind = kind,
            Student = new Student(market, student),
            School = school == Matching.None ? null : new School(market, school),
        };

    /// <summary>The sentence for a requirement about a pair, with other words in the school's place.</summary>
    internal string AboutSchools(string schools) =>
        Kind switch
        {
            RequirementKind.NoEnvy => $"{Student} has no justified envy toward anyone at {schools}",
            RequirementKind.NoMasterListEnvy =>
                $"{Student} has no justified envy toward anyone below her on the master list at {schools}",
            _ => $"{Student} cannot claim a seat at {schools}",
        };

    private string Holder => School?.Name ?? $"region {Region}";

    // Fixed students are no requirement that could be dropped, but a quota may make no sense without them.
    private string FixedNote
    {
        get
        {
            var self = this;
            var count = Market?.Roster.HasFixed == true ? Market.Students.Count(student => self.Counts(student)) : 0;
            return count == 0 ? "" : $", counting {Words.Number(count)} fixed in advance";
        }
    }

    private bool Counts(Student student)
    {
        if (student.Fixed is not { } place)
            return false;
        if (Region is { } region)
            return Market!.Quotas.IsIn(place.Index, region.Index) && Market.Quotas.Counts(region.Index, student.Index);
        return School is null || School == place;
    }

    private string Students(int? count)
    {
        var ofType = Region?.Type is { } type ? $" of type {type}" : "";
        return $"{Words.Count(count ?? 0, "student")}{ofType}{FixedNote}";
    }
}
