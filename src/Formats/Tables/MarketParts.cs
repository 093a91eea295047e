namespace Constrained.Formats;

/// <summary>What is read before the students, and decides how their table is read.</summary>
internal sealed record MarketParts(Reading Reading, SchoolsTable Schools, IReadOnlyList<TypeSource> TypeSources)
{
    public TypeNames Types { get; } = new();

    public StudentDetails Details { get; } = new();
}
