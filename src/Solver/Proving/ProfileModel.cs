using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>A profile with the matchings that a mechanism may give there.</summary>
internal sealed record Profile(long Number, int[][] Candidates);

/// <summary>
/// One CP-SAT model over a set of profiles: each takes a candidate, and no lie within the set pays. Clauses for each
/// pair of profiles would be quadratic. Instead, a variable says that an agent can attain a partner while the others'
/// lists stay fixed: a candidate makes her partner attainable, and all she prefers unattainable.
/// </summary>
internal static class ProfileModel
{
    /// <summary>A candidate for each profile, or null if there is no such choice.</summary>
    /// <exception cref="OperationCanceledException">It was stopped first.</exception>
    public static int[][]? Solve(ProfileSpace space, IReadOnlyList<Profile> profiles, CancellationToken cancellation)
    {
        var (formula, attainable) = (new Formula(), new Dictionary<(long Line, int Agent, int Partner), int>());
        var chosen = new int[profiles.Count][];
        foreach (var (index, (number, candidates)) in profiles.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            chosen[index] = Array.ConvertAll(candidates, _ =>
                candidates.Length == 1 ? Formula.True : formula.NewVariable()
            );
            // At least one is enough: any of those chosen will do.
            formula.Clause(chosen[index]);
            foreach (var agent in space.Liars)
            {
                foreach (var (candidate, literal) in candidates.Zip(chosen[index]))
                {
                    var partner = space.PartnerOf(agent, candidate);
                    if (partner != Matching.None)
                        formula.Clause(-literal, Attainable(number, agent, partner));
                    foreach (var better in space.ListOf(number, agent).Above(partner))
                        formula.Clause(-literal, -Attainable(number, agent, better));
                }
            }
        }
        var answer = new CpSat(formula).Solve(CpSat.PlainSearch, cancellation);
        return answer.Status switch
        {
            Satisfiability.Satisfiable =>
            [
                .. profiles.Select(
                    (profile, index) =>
                        profile.Candidates[Array.FindIndex(chosen[index], literal => answer.Values![literal])]
                ),
            ],
            Satisfiability.Unsatisfiable => null,
            _ => throw new OperationCanceledException(cancellation),
        };

        int Attainable(long profile, int agent, int partner)
        {
            var key = (space.Line(profile, agent), agent, partner);
            return attainable.TryGetValue(key, out var variable) ? variable : attainable[key] = formula.NewVariable();
        }
    }
}
