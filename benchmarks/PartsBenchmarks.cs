namespace Constrained.Benchmarks;

/// <summary>Ten departments of 48 × 8 in one market, with no student listing another's schools.</summary>
[Config(typeof(OnceConfig))]
public class PartsBenchmarks
{
    private Market market = null!;

    [GlobalSetup]
    public void Draw()
    {
        var builder = new MarketBuilder();
        for (var seed = 1; seed <= 10; seed++)
        {
            var (department, prefix) = (Samples.Paper(48, 8, regional: false, 0.3).Draw(seed), $"d{seed}");
            foreach (var student in department.Students)
                builder.AddStudent(prefix + student, student.Preferences.Select(school => prefix + school));
            foreach (var school in department.Schools)
            {
                builder.AddSchool(
                    prefix + school,
                    school.Capacity,
                    school.Priorities.Select(student => prefix + student),
                    school.Minimum
                );
            }
        }
        market = builder.Build();
    }

    [Benchmark]
    public void FewestClaims() => Expect.Optimum(market, Properties.Fair, Measure.ClaimingStudents);
}
