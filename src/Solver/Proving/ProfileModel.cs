using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// One CP-SAT model over a set of profiles: each takes a candidate, no lie within the set pays, and the axioms hold as
/// far as they speak of the set alone. Clauses for each pair of profiles would be quadratic, so lies go through
/// variables for the agents' <see cref="Menus"/>.
/// </summary>
internal sealed class ProfileModel
{
    private readonly ProfileSpace space;
    private readonly Formula formula = new();
    private readonly Dictionary<(long Line, int Agent, int Partner), int> onMenu = [];

    private ProfileModel(ProfileSpace space) => this.space = space;

    /// <summary>For each profile the place of its candidate, or null if there is no such choice.</summary>
    /// <exception cref="OperationCanceledException">It was stopped first.</exception>
    public static int[]? Solve(
        ProfileSpace space,
        IReadOnlyList<Profile> profiles,
        AxiomInstances? axioms,
        CancellationToken cancellation
    )
    {
        if (profiles.Count == 0)
            return [];
        var model = new ProfileModel(space);
        var chosen = new Dictionary<long, int[]>();
        foreach (var profile in profiles)
        {
            cancellation.ThrowIfCancellationRequested();
            chosen[profile.Number] = model.Add(profile);
        }
        var linear = new LinearModel(model.formula);
        axioms?.AddTo(linear, chosen);
        var answer = new CpSat(linear, cancellation).Solve(CpSat.PlainSearch, cancellation);
        return answer.Status switch
        {
            Satisfiability.Satisfiable =>
            [
                .. profiles.Select(profile =>
                    Array.FindIndex(chosen[profile.Number], literal => answer.Values![literal])
                ),
            ],
            Satisfiability.Unsatisfiable => null,
            _ => throw new OperationCanceledException(cancellation),
        };
    }

    // For lies, at least one candidate is enough: any of those chosen will do.
    private int[] Add(Profile profile)
    {
        var candidates = profile.Candidates;
        var chosen = Array.ConvertAll(candidates, _ => candidates.Length == 1 ? Formula.True : formula.NewVariable());
        formula.Clause(chosen);
        foreach (var agent in space.Liars)
        {
            foreach (var (candidate, literal) in candidates.Zip(chosen))
            {
                var partner = space.PartnerOf(agent, candidate);
                if (partner != Matching.None)
                    formula.Clause(-literal, OnMenu(profile.Number, agent, partner));
                foreach (var better in profile.IsGiven ? space.ListOf(profile.Number, agent).Above(partner) : [])
                    formula.Clause(-literal, -OnMenu(profile.Number, agent, better));
            }
        }
        return chosen;
    }

    private int OnMenu(long profile, int agent, int partner)
    {
        var key = (space.Line(profile, agent), agent, partner);
        return onMenu.TryGetValue(key, out var variable) ? variable : onMenu[key] = formula.NewVariable();
    }
}
