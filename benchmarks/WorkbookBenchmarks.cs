using Constrained.Formats;

namespace Constrained.Benchmarks;

/// <summary>A form's export for 50,000 students with lists of 12, and the columns that such exports have beside them.</summary>
[Config(typeof(OnceConfig))]
public class WorkbookBenchmarks
{
    private const int Students = 50_000,
        Choices = 12;

    private string folder = "";
    private OutputTable[] tables = [];

    private string Export => Path.Combine(folder, "export.xlsx");

    [GlobalSetup]
    public void Draw()
    {
        var market = Samples.National(Students).Draw();
        string[] header =
        [
            "Timestamp",
            "Student ID",
            "Name",
            "Email",
            "GPA",
            .. OutputTable.Numbered("choice", Choices),
            "Comments",
        ];
        tables =
        [
            new("students", header, market.Students.Select(Response)),
            new(
                "schools",
                ["lab", "capacity"],
                market.Schools.Select(object?[] (school) => [school.Name, school.Capacity])
            ),
        ];
        folder = Directory.CreateTempSubdirectory("constrained-benchmark-").FullName;
        Write();
    }

    [GlobalCleanup]
    public void Delete() => Directory.Delete(folder, recursive: true);

    [Benchmark]
    public void Read() => Expect.That(MarketFile.Load(Export).Preferences.Items.Length == Students * Choices);

    [Benchmark]
    public void Write() => WorkbookWriter.Write(Export, tables);

    private static object?[] Response(Student student) =>
        [
            $"2026-03-02 09:{student.Index % 60:00}:00",
            student.Name,
            $"Student {student.Index}",
            $"{student.Name}@example.org",
            2 + (student.Index % 200 / 100.0),
            .. student.Preferences.Select(school => school.Name),
            student.Index % 10 == 0 ? "I would rather not travel far." : null,
        ];
}
