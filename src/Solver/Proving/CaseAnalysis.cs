using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// The argument, in words, that no mechanism serves a set of profiles. It tries the candidates case by case without
/// CP-SAT, so it also confirms the solver's answer. Profile 2 is "P2", and its first candidate "2.1".
/// </summary>
internal sealed class CaseAnalysis
{
    private const int MostLines = 2000;
    private const int MostProfiles = 300;

    private readonly ProfileSpace space;
    private readonly IReadOnlyList<Profile> profiles;
    private readonly AxiomInstances? axioms;
    private readonly Dictionary<long, int> indexOf;
    private readonly List<string> lines = [];

    // The matchings of the case at hand, by the profiles' numbers.
    private readonly Dictionary<long, int[]> supposed = [];

    private CaseAnalysis(ProfileSpace space, IReadOnlyList<Profile> profiles, CancellationToken cancellation)
    {
        this.space = space;
        this.profiles = profiles;
        axioms = space.Axioms.Length == 0 ? null : new AxiomInstances(space, cancellation);
        indexOf = profiles.Index().ToDictionary(each => each.Item.Number, each => each.Index);
    }

    /// <summary>The steps, indented by case. Null if they are too many for anyone to read, or if it was stopped.</summary>
    public static IReadOnlyList<string>? Of(
        ProfileSpace space,
        IReadOnlyList<Profile> profiles,
        CancellationToken cancellation = default
    )
    {
        if (profiles.Count > MostProfiles)
            return null;
        var analysis = new CaseAnalysis(space, profiles, cancellation);
        var all = profiles.Select(
            (profile, index) => new Open(index, [.. Enumerable.Range(0, profile.Candidates.Length)])
        );
        try
        {
            analysis.Refute(analysis.Narrowed(all, latest: null, ""), "");
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        return analysis.lines.Count > MostLines ? null : analysis.lines;
    }

    public static string Name(int profile) => $"P{profile + 1}";

    public static string Label(int profile, int candidate) => $"{profile + 1}.{candidate + 1}";

    private void Refute(List<Open> left, string indent)
    {
        var (profile, options) = left.MinBy(open => open.Candidates.Length)
            ?? throw new InconsistencyException(
                $"CP-SAT says that no mechanism is {space.Required.InWords()} on {Words.Count(profiles.Count, "profile")}, but trying the cases finds one."
            );
        if (options.Length == 0)
            lines.Add($"{indent}No matching is left for {Name(profile)}: a contradiction.");
        var inner = options.Length == 1 ? indent : indent + "  ";
        foreach (var option in options.TakeWhile(_ => lines.Count <= MostLines))
        {
            lines.Add(
                options.Length == 1
                    ? $"{indent}{Name(profile)} must get {Label(profile, option)}."
                    : $"{indent}Suppose that {Name(profile)} gets {Label(profile, option)}."
            );
            supposed[profiles[profile].Number] = profiles[profile].Candidates[option];
            Refute(Narrowed(left.Where(open => open.Profile != profile), latest: profile, inner), inner);
            supposed.Remove(profiles[profile].Number);
        }
    }

    // Strikes the candidates that the latest supposition rules out, as far as the first profile that is left with none.
    private List<Open> Narrowed(IEnumerable<Open> left, int? latest, string indent)
    {
        List<Open> narrowed = [];
        foreach (var (profile, candidates) in left)
        {
            List<int> kept = [];
            foreach (var candidate in candidates)
            {
                supposed[profiles[profile].Number] = profiles[profile].Candidates[candidate];
                if (Objection(profile, latest) is not { } reason)
                {
                    kept.Add(candidate);
                }
                else
                {
                    lines.Add(
                        $"{indent}{(latest is null ? "" : "Then ")}{Name(profile)} cannot get {Label(profile, candidate)}: {reason}."
                    );
                }
            }
            supposed.Remove(profiles[profile].Number);
            narrowed.Add(new Open(profile, [.. kept]));
            if (kept.Count == 0)
                break;
        }
        return narrowed;
    }

    private string? Objection(int profile, int? latest) =>
        (latest is { } other ? Lie(profile, other) ?? Lie(other, profile) : null)
        ?? FailedAxiom(profile, latest ?? profile);

    // How someone in the true profile would gain by bringing about the other.
    private string? Lie(int truth, int other)
    {
        var from = profiles[truth].Number;
        var to = profiles[other].Number;
        foreach (var agent in profiles[truth].IsGiven ? space.Liars : [])
        {
            if (
                space.Line(from, agent) != space.Line(to, agent)
                || !space.Gains(from, agent, supposed[from], supposed[to])
            )
            {
                continue;
            }

            string Partner(long profile) => space.PartnerName(agent, space.PartnerOf(agent, supposed[profile]));
            return $"in {Name(truth)}, {space.NameOf(agent)} would get {Partner(to)} instead of {Partner(from)} by reporting as in {Name(other)}";
        }
        return null;
    }

    // Instances that do not read both profiles were looked at before.
    private string? FailedAxiom(int first, int second)
    {
        bool IsNew(Link link) =>
            link.Profiles.Contains(profiles[first].Number)
            && link.Profiles.Contains(profiles[second].Number)
            && Array.TrueForAll(link.Profiles, supposed.ContainsKey);
        return axioms is null
            ? null
            : supposed
                .Keys.OrderBy(number => indexOf[number])
                .Where(number => Array.Exists(axioms.At(number), IsNew))
                .Select(number => axioms.Failure(number, supposed, other => Name(indexOf[other])))
                .FirstOrDefault(failure => failure is not null);
    }

    /// <summary>A profile that is not decided yet, with the places of the candidates that are left.</summary>
    private sealed record Open(int Profile, int[] Candidates);
}
