// Tests two claims about a mechanism written in C#: dotnet run examples/mechanisms/Dictatorship.cs
#:project ../../src/Verification/Verification.csproj
#:property PublishAot=false

using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

foreach (var property in new[] { Properties.Strategyproof, Properties.Fair })
{
    var claim = Claim.That(new Dictatorship(), property);
    var verdict = claim.Verify(new ClaimScope(Students: 3, Schools: 2));
    Console.WriteLine(
        $"{claim}: {verdict.Status}, {verdict.Counterexample?.ToString() ?? $"{verdict.MarketsCovered} markets"}"
    );
}

/// <summary>In master-list order, each student takes her best school that lists her and has a seat.</summary>
internal sealed class Dictatorship : IMechanism
{
    public Matching Match(Market market)
    {
        var seats = market.Schools.Select(school => school.Capacity).ToArray();
        var placed = new Dictionary<Student, School>();
        foreach (var student in market.MasterList)
        {
            foreach (
                var school in student
                    .Preferences.Where(school => seats[school.Index] > 0 && school.PriorityOf(student) is not null)
                    .Take(1)
            )
            {
                seats[school.Index]--;
                placed[student] = school;
            }
        }
        return new Matching(market, placed);
    }
}
