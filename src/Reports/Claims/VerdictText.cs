using System.Numerics;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>The sentences that say what was claimed, what was found, and what that rests on.</summary>
internal sealed record VerdictText(Claim Claim, ClaimScope Scope, ClaimVerdict Verdict)
{
    public bool EveryLie =>
        !Sampled
        || Claim.Truthful.All(side =>
            side == Side.Students
                ? LikelyLies.AreAll(Scope.Schools, Scope.Partial, ties: false)
                : LikelyLies.AreAll(Scope.Students, Scope.Partial, Scope.Ties)
        );

    public IEnumerable<string> CompletedSizes =>
        Verdict.CompletedSizes.Select(size => $"{size.Students}x{size.Schools}");

    public IEnumerable<Ignored> Assumptions => Enum.GetValues<Ignored>().Where(each => (Claim.Assumed & each) != 0);

    private bool Sampled => Scope.Samples is not null;

    public IEnumerable<string> Lines()
    {
        yield return $"Claim: {Claim} ({ScopeInWords()}).";
        yield return Verdict.Status switch
        {
            ClaimStatus.Holds => Holding(),
            ClaimStatus.Refuted => Refuted(VerdictReport.SizeOf(Verdict.Counterexample!.Market)),
            _ =>
                $"Unknown: the search was stopped, with no counterexample among the {Markets(Verdict.MarketsCovered, Sampled ? "sampled " : "")} covered by then.",
        };
        if (Verdict.Status == ClaimStatus.Unknown && !Sampled)
            yield return CompletedSizes.Any() ? $"It completed {Words.List(CompletedSizes)}." : "It completed no size.";
        if (Claim.Assumed != Ignored.None)
            yield return $"Assumed, and not tested: the mechanism ignores {Words.List(Assumptions.Select(InWords))}.";
        foreach (var caveat in Verdict.Status == ClaimStatus.Refuted ? [] : Caveats())
            yield return caveat;
    }

    private static string Markets(BigInteger count, string kind = "") =>
        $"{MarketCount.Number(count)} {kind}{(count == 1 ? "market" : "markets")}";

    private static string InWords(Ignored ignored) =>
        ignored switch
        {
            Ignored.StudentNames => "the students' names",
            Ignored.SchoolOrder => "the schools' order",
            _ => "the master list",
        };

    private string ScopeInWords()
    {
        var quotas = Scope.Quotas is null ? $"{Vocabulary.Name(Scope.Constraints)} constraints" : "the given quotas";
        var ties = Scope.Ties ? " with ties" : "";
        var masterLists = Claim.Reads.HasFlag(Reads.MasterList) ? " and master lists" : "";
        return $"{quotas}, {Vocabulary.Name(Scope.Lists)} lists{ties}{masterLists}";
    }

    private string Holding()
    {
        var covered = Verdict.MarketsCovered;
        var extent = Sampled || Scope.Quotas is not null ? $"of size {Scope.Size}" : $"up to {Scope.Size}";
        if (covered == 0 && Claim.Premises.Count > 0)
            return $"Holds, but nothing was tested: what is given is true of none of the {Markets(Verdict.MarketsPassedOver, Sampled ? "random " : "")} {extent}.";
        return Sampled
            ? $"Holds in a sample: no counterexample among {Markets(covered, "random ")} {extent} (seed {Scope.Seed}). Others may refute it."
            : $"Holds: no counterexample among the {Markets(covered)} {extent}.";
    }

    private string Refuted(string size)
    {
        if (Scope.Quotas is not null)
            return Sampled ? $"Refuted by a sample (seed {Scope.Seed})." : "Refuted under these quotas.";
        if (!Sampled)
        {
            return Verdict.IsMinimal
                ? $"Refuted: the smallest counterexample is {size}."
                : $"Refuted at {size}. The search was stopped, so there may be a smaller counterexample.";
        }

        var ending = Verdict.IsMinimal
            ? ": no student, school or seat can be removed."
            : " before the search was stopped.";
        return $"Refuted by a sample (seed {Scope.Seed}), shrunk to {size}{ending}";
    }

    private IEnumerable<string> Caveats()
    {
        if (Claim.Premises.Count > 0 && Verdict.MarketsCovered > 0)
        {
            var all = Verdict.MarketsCovered + Verdict.MarketsPassedOver;
            yield return $"Those are the ones left, of {MarketCount.Number(all)}, by what is given.";
        }

        if (Claim.Truthful.Contains(Side.Schools))
            yield return "The schools' lies were tried in the one-to-one markets only.";
        if (!EveryLie)
            yield return "The lists are too long to try every lie, so the lies were sampled too.";
    }
}
