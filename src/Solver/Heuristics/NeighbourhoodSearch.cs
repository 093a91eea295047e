using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Large neighbourhood search: CP-SAT looks for a better matching that differs from the best one only around a few schools.
/// Their students may go anywhere, and others may rise to them. What it proves there says nothing of the whole.
/// </summary>
internal sealed class NeighbourhoodSearch(Workspace workspace) : IMethod
{
    private const int AtOnce = 2;
    private const double EffortOfOne = 0.05;

    // What it costs to build and load a neighbourhood's model, for each pair of the market.
    private const int WorkPerPair = 200;

    // On these models CP-SAT takes several seconds for each unit of its own count.
    private const double Slowness = 3;

    // The neighbourhoods grow while CP-SAT finishes them, and shrink while it does not.
    private const double Growth = 1.15;
    private const double FewestSchools = 2;

    // It sits out the first slices, in which a small market is settled.
    private static readonly Share Patient = new(First: 1, Least: 1 / 16.0, Most: 4) { Setup = 4 };

    private static readonly Share BesideBranching = new(First: 1 / 8.0, Least: 1 / 32.0, Most: 1) { Setup = 4 };

    // A definition would be grounded anew for each neighbourhood.
    private static readonly Scope Encoded = Scope.AnyRegions with
    {
        Kinds = ConstraintKinds.All,
        Properties = Scope.AnyRegions.Properties | Properties.MasterListFair,
    };

    private readonly Market market = workspace.Goal.Market;
    private readonly Applicants applicants = new(workspace.Goal.Market);
    private readonly SeededRandom random = new(4);
    private double schools = 2 * FewestSchools;
    private long credit;

    public static Method Method { get; } =
        new(
            Methods.Heuristics,
            goal => Encoded.Covers(goal) && goal.Objective is not null && goal.Market.PairPriority.Length > 0,
            workspace => workspace.Uses(CutoffSearch.Method) ? BesideBranching : Patient,
            workspace => new NeighbourhoodSearch(workspace)
        )
        {
            BytesPerPair = 1500,
        };

    public void Run(long work)
    {
        credit += workspace.Incumbent.Best is null ? 0 : work;
        while (credit > 0 && workspace.IsOpen)
        {
            var best = workspace.Incumbent.Best!;
            var attempts = Enumerable.Range(0, AtOnce).Select(_ => new Attempt(DrawSchools(best))).ToList();
            Together.Run(attempts, workspace.Options.Workers, attempt => Solve(attempt, best));
            attempts.ForEach(Take);
        }
    }

    // From a random pair outward, each time to a school that a student at a chosen one, or an applicant to it, has or lists.
    private bool[] DrawSchools(Audit best)
    {
        var lists = market.Preferences;
        var isChosen = new bool[market.SchoolCount];
        List<int> chosen = [lists.Items[random.Below(lists.Items.Length)]];
        isChosen[chosen[0]] = true;
        for (var tries = 0; chosen.Count < schools && tries < schools * market.SchoolCount; tries++)
        {
            var next = Neighbour(chosen[random.Below(chosen.Count)], best) ?? random.Below(market.SchoolCount);
            if (!isChosen[next])
                chosen.Add(next);
            isChosen[next] = true;
        }
        return isChosen;
    }

    private int? Neighbour(int school, Audit best)
    {
        var count = applicants.Start[school + 1] - applicants.Start[school];
        if (count == 0)
            return null;
        var student = applicants.Student[applicants.Start[school] + random.Below(count)];
        var own = best.Matching.SchoolIndex[student];
        var listed = market.Preferences[student];
        return own != school && own != Matching.None ? own : listed[random.Below(listed.Length)];
    }

    private void Solve(Attempt attempt, Audit best)
    {
        var goal = workspace.Goal;
        var lists = market.Preferences;
        var ruledOut = new bool[lists.Items.Length];
        var mustPlace = new HashSet<int>(goal.MustPlace ?? Enumerable.Empty<int>());
        for (var student = 0; student < market.StudentCount; student++)
        {
            var own = best.Placement.SchoolOf[student];
            if (market.Roster.IsFixed(student) || (own != Matching.None && attempt.Schools[own]))
                continue;
            if (own != Matching.None)
                mustPlace.Add(student);
            for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
            {
                var school = lists.Items[pair];
                var mayRise = attempt.Schools[school] && lists.Rank(student, pair) <= best.Placement.Rank(student);
                ruledOut[pair] = school != own && !mayRise;
            }
        }
        var model = new GoalModel(goal with { MustPlace = mustPlace }, ruledOut, workspace.Token);
        var solver = model.ToSolver(best, workspace.Token);
        var parameters = CpSat.PlainSearch + CpSat.Effort(EffortOfOne);
        var search = Abandonable.Start(() => solver.Solve(parameters, workspace.Token));
        attempt.Answer = Abandonable.Await(search, workspace.Token) ?? SatAnswer.Unknown;
        attempt.Found = attempt.Answer.Values is { } values ? model.Decode(values) : null;
    }

    private void Take(Attempt attempt)
    {
        if (attempt.Found is { } found)
            workspace.Incumbent.Accept(found, attempt.Answer.Objective, "the neighbourhood search");
        var finished = attempt.Answer.IsFinal || attempt.Answer.Status == Satisfiability.Unsatisfiable;
        schools = Math.Max(FewestSchools, Math.Min(finished ? schools * Growth : schools / Growth, market.SchoolCount));
        credit -= (long)(attempt.Answer.Effort * Slowness / Pace.EffortPerWork) + (WorkPerPair * workspace.Goal.Size);
    }

    private sealed record Attempt(bool[] Schools)
    {
        public SatAnswer Answer { get; set; } = SatAnswer.Unknown;

        public Matching? Found { get; set; }
    }
}
