using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// The argument, in words, that no mechanism serves a set of profiles. It tries the candidates case by case without
/// CP-SAT, so it also confirms the solver's answer. Profile 2 is "P2", and its first candidate "2.1".
/// </summary>
internal sealed class CaseAnalysis
{
    private const int MostLines = 2000,
        MostProfiles = 300;

    private readonly ProfileSpace space;
    private readonly IReadOnlyList<Profile> profiles;
    private readonly List<string> lines = [];

    private CaseAnalysis(ProfileSpace space, IReadOnlyList<Profile> profiles) =>
        (this.space, this.profiles) = (space, profiles);

    /// <summary>The steps, indented by case, or null if they are too many for anyone to read.</summary>
    public static IReadOnlyList<string>? Of(ProfileSpace space, IReadOnlyList<Profile> profiles)
    {
        if (profiles.Count > MostProfiles)
            return null;
        var analysis = new CaseAnalysis(space, profiles);
        analysis.Refute(
            profiles
                .Index()
                .ToDictionary(each => each.Index, each => Enumerable.Range(0, each.Item.Candidates.Length).ToArray()),
            ""
        );
        return analysis.lines.Count > MostLines ? null : analysis.lines;
    }

    public static string Label(int profile, int candidate) => $"{profile + 1}.{candidate + 1}";

    // Left holds the candidates still open for each profile not yet decided.
    private void Refute(Dictionary<int, int[]> left, string indent)
    {
        if (left.Count == 0)
        {
            throw new InconsistencyException(
                $"CP-SAT says that no mechanism is {space.Required.InWords()} on {Words.Count(profiles.Count, "profile")}, but trying the cases finds one."
            );
        }

        var (profile, options) = left.MinBy(each => (each.Value.Length, each.Key));
        if (options.Length == 0)
            lines.Add($"{indent}No matching is left for P{profile + 1}: a contradiction.");
        foreach (var option in options.TakeWhile(_ => lines.Count <= MostLines))
        {
            lines.Add(
                options.Length == 1
                    ? $"{indent}P{profile + 1} must get {Label(profile, option)}."
                    : $"{indent}Suppose that P{profile + 1} gets {Label(profile, option)}."
            );
            var inner = options.Length == 1 ? indent : indent + "  ";
            var narrowed = new Dictionary<int, int[]>();
            foreach (var (other, candidates) in left.Where(each => each.Key != profile).OrderBy(each => each.Key))
            {
                var reasons = candidates
                    .Select(candidate =>
                        (
                            Candidate: candidate,
                            Lie: Lie(other, candidate, profile, option) ?? Lie(profile, option, other, candidate)
                        )
                    )
                    .ToList();
                lines.AddRange(
                    reasons
                        .Where(each => each.Lie is not null)
                        .Select(each =>
                            $"{inner}Then P{other + 1} cannot get {Label(other, each.Candidate)}: {each.Lie}."
                        )
                );
                narrowed[other] = [.. reasons.Where(each => each.Lie is null).Select(each => each.Candidate)];
                if (narrowed[other].Length == 0)
                    break;
            }
            Refute(narrowed, inner);
        }
    }

    // How someone in the true profile would gain by bringing about the other, if they got these candidates.
    private string? Lie(int truth, int truthGets, int other, int otherGets)
    {
        var (from, to) = (profiles[truth], profiles[other]);
        var (own, attained) = (from.Candidates[truthGets], to.Candidates[otherGets]);
        foreach (
            var agent in space.Liars.Where(agent =>
                space.Line(from.Number, agent) == space.Line(to.Number, agent)
                && space.Gains(from.Number, agent, own, attained)
            )
        )
        {
            string Partner(int[] matching) => space.PartnerName(agent, space.PartnerOf(agent, matching));
            return $"in P{truth + 1}, {space.NameOf(agent)} would get {Partner(attained)} instead of {Partner(own)} by reporting as in P{other + 1}";
        }
        return null;
    }
}
