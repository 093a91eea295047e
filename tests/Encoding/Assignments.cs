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

    /// <summary>Loads large enough for every case of a ratio, or of several ceilings, to arise.</summary>
    public static Gen<Market> Crowded(Extras extras) =>
        SmallMarkets
            .General(extras, Shape.Plain, ties: false, students: 6, schools: 3)
            .Where(market => market.StudentCount >= 4 && market.SchoolCount >= 2)
            .Select(market => market.WithFilledLists());

    public List<(School?[] At, Properties? Has)> All { get; } = [.. Of(market).Select(at => (at, Judge(market, at)))];

    public static IEnumerable<School?[]> Of(Market market) =>
        Definitions
            .Assignments(market)
            .Where(at =>
                market.Students.All(s =>
                    at[s.Index] is { } c && s.Fixed is null ? Definitions.Acceptable(s, c) : at[s.Index] == s.Fixed
                )
            );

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
