using Constrained.Solver;
using FsCheck;
using FsCheck.Fluent;

namespace Constrained.Tests;

/// <summary>Every way to put each student at an acceptable school or none, judged by the definitions, to hold formulas against.</summary>
internal sealed class Assignments(Market market)
{
    public static readonly Properties[] EachProperty =
    [
        Properties.Feasible,
        Properties.Fair,
        Properties.Nonwasteful,
        Properties.StronglyNonwasteful,
        Properties.EveryoneAssigned,
        Properties.MasterListFair,
    ];

    /// <summary>Every set of the properties that have an encoding.</summary>
    public static readonly Properties[] Combinations = [.. Enumerable.Range(0, 32).Select(bits => (Properties)bits)];

    /// <summary>Two students who move, among enough fixed ones for every case of a ratio, of ceilings or of closing to arise.</summary>
    public static Gen<Market> Crowded(Extras kind) =>
        Gen.Choose(0, int.MaxValue - 1).Select(seed => Crowded(kind, new SeededRandom((ulong)seed)));

    public List<(School?[] At, Properties? Has)> All { get; } = [.. Of(market).Select(at => (at, Judge(market, at)))];

    public static IEnumerable<School?[]> Of(Market market)
    {
        IEnumerable<School?[]> partial =
        [
            [],
        ];
        foreach (var student in market.Students)
        {
            var acceptable = market.Schools.Where(school => Definitions.Acceptable(student, school));
            School?[] options = [student.Fixed, .. acceptable];
            partial = partial.SelectMany(_ => options, (at, option) => (School?[])[.. at, option]);
        }
        return partial;
    }

    /// <summary>The feasible ones that have the properties.</summary>
    public IEnumerable<Matching> With(Properties required) =>
        All.Where(each => each.Has?.Has(required) == true).Select(each => Definitions.ToMatching(market, each.At));

    /// <summary>The learner has a solution for just the feasible assignments that have the properties and pass the test.</summary>
    public void AssertAdmitted(
        ClauseLearner learner,
        IReadOnlyList<int> literalOfPair,
        Properties required,
        Func<School?[], bool> test = null
    )
    {
        foreach (var (at, has) in All)
        {
            var answer = learner.Solve(Literals(at, literalOfPair), default);
            var expected = has?.Has(required) == true && test?.Invoke(at) != false;
            if (expected != (answer.Status == Satisfiability.Satisfiable))
                Assert.Fail($"{required}: {string.Join(' ', at.Select(c => c?.Name ?? "-"))} is {answer.Status}");
        }
    }

    private static Market Crowded(Extras kind, SeededRandom random)
    {
        string[] schools = ["c1", "c2", "c3"];
        var builder = new MarketBuilder();
        foreach (var student in new[] { "s1", "s2" })
            builder.AddStudent(student, random.Permutation(schools.Length).Select(school => schools[school]));
        var least = random.Below(3);
        var loads = schools.ToDictionary(school => school, _ => least + random.Below(2));
        foreach (var (school, load) in loads)
        {
            builder.AddSchool(school, 6, minimum: kind == Extras.Closable ? random.Below(5) : 0);
            foreach (var student in Enumerable.Range(0, load).Select(seat => $"{school}-{seat}"))
                builder.AddStudent(student, []).Fix(student, school);
            if (kind == Extras.Closable)
                builder.LetClose(school);
        }
        if (kind == Extras.Ratio)
            builder.SetRatio(1 + random.Below(3), 3 + random.Below(2));
        for (var ceiling = 0; kind == Extras.Ceilings && ceiling < 3; ceiling++)
        {
            builder.AddCeiling(
                loads.ToDictionary(each => each.Key, each => Math.Max(0, each.Value + random.Below(4) - 1))
            );
        }

        return builder.Build();
    }

    private List<int> Literals(School?[] at, IReadOnlyList<int> literalOfPair)
    {
        var held = market
            .Students.Where(s => s.Fixed is null && at[s.Index] is not null)
            .Select(s => market.Preferences.IndexOf(s.Index, at[s.Index].Value.Index))
            .ToHashSet();
        return [.. literalOfPair.Select((literal, pair) => held.Contains(pair) ? literal : -literal)];
    }

    // Null if it is infeasible.
    private static Properties? Judge(Market market, School?[] at)
    {
        if (!Definitions.Feasible(market, at))
            return null;
        static Properties If(bool holds, Properties property) => holds ? property : Properties.Feasible;
        return If(Definitions.Envious(market, at) == 0, Properties.Fair)
            | If(Definitions.Claiming(market, at, strong: false) == 0, Properties.Nonwasteful)
            | If(Definitions.Claiming(market, at, strong: true) == 0, Properties.StronglyNonwasteful)
            | If(at.All(school => school is not null), Properties.EveryoneAssigned)
            | If(Definitions.MasterListFair(market, at), Properties.MasterListFair);
    }
}
