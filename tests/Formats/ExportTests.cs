using System.Text.RegularExpressions;
using FsCheck.Fluent;

namespace Constrained.Tests;

public partial class ExportTests
{
    public static TheoryData<Service> Services => [.. Enum.GetValues<Service>()];

    [Theory]
    [MemberData(nameof(Services))]
    public void A_usual_export_reads_back_exactly(Service service) =>
        Seeded.ForAll(Gen.Choose(0, 1 << 30), 60, seed => Check(new Export(service, seed), withDecoys: false));

    [Theory]
    [MemberData(nameof(Services))]
    public void With_rival_columns_it_reads_back_or_is_refused_with_an_option_that_settles_it(Service service) =>
        Seeded.ForAll(Gen.Choose(0, 1 << 30), 25, seed => Check(new Export(service, seed), withDecoys: true));

    private static void Check(Export export, bool withDecoys)
    {
        var (students, schools) = (export.StudentsTable(withDecoys), export.SchoolsTable(withDecoys));
        using var folder = new Folder(students).With("schools", schools);
        try
        {
            AssertSame(export, LoadFollowingAdvice(folder, export.Decoys, []));
        }
        catch (Exception error)
        {
            Assert.Fail($"{error.Message}\n{students}\n\n{schools}");
        }
    }

    // A user who knows which column is the decoy takes the option that names another.
    private static Market LoadFollowingAdvice(Folder folder, List<string> decoys, List<ColumnMapping> given)
    {
        try
        {
            return folder.Load(new() { Columns = given });
        }
        catch (InputException refusal) when (given.Count < decoys.Count && decoys.Exists(refusal.Message.Contains))
        {
            var options = Option()
                .Matches(refusal.Message)
                .Select(option => ColumnMapping.Parse(option.Groups[1].Value));
            var chosen = options.First(option =>
                decoys.Contains(option.Header) == (option.Heading.Role == Role.Ignore)
            );
            return LoadFollowingAdvice(folder, decoys, [.. given, chosen]);
        }
    }

    private static void AssertSame(Export export, Market market)
    {
        Assert.Equal(export.Schools, market.SchoolNames);
        Assert.Equal(export.Quotas, market.Schools.Select(school => (school.Capacity, school.Minimum)));
        Assert.False(market.Quotas.IsGeneral);
        Assert.Equal(export.People.Length, market.StudentCount);
        foreach (var (person, student) in export.People.Zip(market.Students))
        {
            Assert.True(person.IsCalled(student.Name), $"{person} is called {student.Name}");
            Assert.Equal(person.List, student.Preferences.Select(school => school.Name));
        }
        Assert.False(market.Preferences.HasTies);
        Assert.Equal(
            export.MasterList?.Select(tie =>
                string.Join(' ', tie.Select(person => Array.IndexOf(export.People, person)))
            ),
            market.SchoolLists.GivenMaster?.Groups(0).Select(tie => string.Join(' ', tie))
        );
    }

    [GeneratedRegex("--column \"([^\"]+)\"")]
    private static partial Regex Option();
}
