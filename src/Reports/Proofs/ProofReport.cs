using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What prove prints and saves about one size and one choice of quotas.</summary>
internal sealed class ProofReport(ProfileSpace space, ProofResult result, CancellationToken cancellation) : IReport
{
    private const int MostProfilesShown = 40;

    private readonly IReadOnlyList<string>? argument =
        result.Status == Possibility.Impossible ? CaseAnalysis.Of(space, result.Profiles, cancellation) : null;

    private string Lists => space.Partial ? "partial" : "complete";

    public static string Claim(Demands required, Demands given) =>
        required.InWords() + (given.IsEmpty ? "" : $", given {given.InWords()}");

    public void WriteText(Terminal terminal)
    {
        var setting = $"at {space.Size} with {Lists} lists";
        var claim = Claim(space.Required, space.Given);
        switch (result.Status)
        {
            case Possibility.Possible when result.GivenCount == 0:
                terminal.Line(
                    $"Possible, but only because no profile {setting} is {space.Given.InWords()}. Nothing was tested."
                );
                break;
            case Possibility.Possible:
                terminal.Line($"Possible: {setting}, a mechanism is {claim}.");
                terminal.Line(
                    $"{result.Known ?? "A table found by search"} passed the checkers on {Coverage()}. This says nothing of other sizes or quotas."
                );
                break;
            case Possibility.Impossible:
                terminal.Line($"Impossible: {setting}, no mechanism is {claim}.");
                WriteProof(terminal);
                break;
            default:
                terminal.Line($"Unknown: {WhyUnknown()}.");
                break;
        }
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("status", Vocabulary.Name(result.Status));
        WriteQuestion(json);
        json.WriteString("mechanism", result.Known);
        if (result.Status == Possibility.Possible)
            json.WriteNumber("profilesChecked", result.Checked);
        if (!space.Given.IsEmpty && result.GivenCount is { } left)
            json.WriteNumber("profilesGiven", left);
        WriteProof(json);
    }

    public void WriteTable(Utf8JsonWriter json)
    {
        WriteQuestion(json);
        json.WriteObjects("table", Enumerable.Range(0, (int)space.Count), profile =>
        {
            var market = space.MarketAt(profile);
            MarketJsonWriter.Write(json, "market", market);
            MatchingJson.WriteMember(json, new Matching(market, result.Table!(profile)));
        });
    }

    public string WhyUnknown() =>
        result.TooLarge
            ? $"the profiles that fit in one model hold no contradiction, and {space.Size} has {Words.Number(space.Count)} in all"
            : "the search was stopped before it found a mechanism or a contradiction";

    public void WriteProof(Utf8JsonWriter json)
    {
        json.WriteObjects("profiles", result.Profiles.Index(), each =>
        {
            var market = space.MarketAt(each.Item.Number);
            json.WriteString("name", CaseAnalysis.Name(each.Index));
            MarketJsonWriter.Write(json, "market", market);
            if (!space.Given.IsEmpty)
                json.WriteBoolean("given", each.Item.IsGiven);
            json.WriteObjects("candidates", each.Item.Candidates.Index(), candidate =>
            {
                json.WriteString("name", CaseAnalysis.Label(each.Index, candidate.Index));
                MatchingJson.WriteMember(json, new Matching(market, candidate.Item));
            });
        });
        if (result.Status == Possibility.Impossible)
            json.WriteBoolean("profilesAreMinimal", result.IsMinimal);
        if (argument is not null)
            json.WriteStrings("argument", argument);
    }

    public void WriteProof(Terminal terminal)
    {
        var count = result.Profiles.Count;
        terminal.Line(
            $"{Words.Count(count, "profile")} of the {Words.Number(space.Count)} {(count == 1 ? "shows" : "show")} it"
                + (result.IsMinimal ? ", and none can be left out." : ". The search was stopped, so fewer may do.")
        );
        if (count > MostProfilesShown)
        {
            terminal.Line("--json lists them.");
            return;
        }
        var markets = result.Profiles.Select(profile => space.MarketAt(profile.Number)).ToList();
        terminal.Paragraph(ListTable(markets).Lines());
        if (space.HasMasterList)
            terminal.Line($"The master list is {Story.List(markets[0].MasterList)}.");
        foreach (var (index, _) in result.Profiles.Index().Where(each => !each.Item.IsGiven))
        {
            terminal.Line(
                $"{CaseAnalysis.Name(index)} is not {space.Given.InWords()}, so it may get any feasible matching, or place nobody."
            );
        }

        if (result.Profiles is [{ Candidates: [] }])
        {
            terminal.Paragraph($"There, no matching is {space.OfMatching.InWords()}.");
            return;
        }
        terminal.Paragraph(
            CandidateTable(markets).Lines().Prepend($"All their matchings that are {space.OfMatching.InWords()}:")
        );
        var excuse = cancellation.IsCancellationRequested
            ? "There was no time left to work out the argument."
            : "The argument has too many cases to print.";
        terminal.Paragraph(argument ?? [excuse]);
    }

    private static TextTable ListTable(List<Market> markets)
    {
        var table = new TextTable(["Profile", .. markets[0].StudentNames, .. markets[0].SchoolNames]);
        foreach (var (index, market) in markets.Index())
        {
            table.Add([
                CaseAnalysis.Name(index),
                .. market.Students.Select(student => Story.List(student.Preferences)),
                .. market.Schools.Select(school => Story.List(school.Priorities)),
            ]);
        }
        return table;
    }

    private TextTable CandidateTable(List<Market> markets)
    {
        var table = new TextTable(["Matching", .. markets[0].StudentNames]);
        foreach (var (index, market) in markets.Index())
        {
            foreach (var (place, candidate) in result.Profiles[index].Candidates.Index())
            {
                table.Add([
                    CaseAnalysis.Label(index, place),
                    .. market.Students.Select(student => Story.SchoolOf(new Matching(market, candidate), student)),
                ]);
            }
        }
        return table;
    }

    private string Coverage()
    {
        var all = Words.Count(space.Count, "profile");
        if (!space.Given.IsEmpty)
            return $"the {Words.Number(result.GivenCount!.Value)} that {(result.GivenCount == 1 ? "is" : "are")} left of {all}";
        return result.Checked == space.Count
            ? $"all {all}"
            : $"{Words.Count(result.Checked, "profile")}, which stand for all {Words.Number(space.Count)}";
    }

    private void WriteQuestion(Utf8JsonWriter json)
    {
        json.WriteStrings("require", space.Required.Names());
        if (!space.Given.IsEmpty)
            json.WriteStrings("given", space.Given.Names());
        json.WriteString("size", space.Size);
        json.WriteString("lists", Lists);
        json.WriteNumber("profileCount", space.Count);
    }
}
