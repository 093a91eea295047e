using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;

namespace Constrained.Reports;

/// <summary>What prove prints and saves.</summary>
internal sealed class ProofReport(ProfileSpace space, ProofResult result) : IReport
{
    private const int MostProfilesShown = 40;

    private readonly IReadOnlyList<string>? argument =
        result.Status == Possibility.Impossible ? CaseAnalysis.Of(space, result.Profiles) : null;

    public void WriteText(Terminal terminal)
    {
        var (properties, lists) = (space.Required.InWords(), space.Partial ? "partial" : "complete");
        if (result.Status != Possibility.Impossible)
        {
            terminal.Lines(
                result.Status == Possibility.Possible
                    ?
                    [
                        $"Possible: at {space.Size} with {lists} lists, a mechanism is {properties}.",
                        $"{result.Known ?? "A table found by search"} passed the checkers on all {Words.Count(space.Count, "profile")}. This says nothing of other sizes or quotas.",
                    ]
                    :
                    [
                        result.TooLarge
                            ? $"Unknown: the profiles that fit in one model hold no contradiction, and {space.Size} has {Words.Number(space.Count)} in all."
                            : "Unknown: the search was stopped before it found a mechanism or a contradiction.",
                    ]
            );
            return;
        }
        terminal.Line($"Impossible: at {space.Size} with {lists} lists, no mechanism is {properties}.");
        terminal.Line(
            $"{Words.Count(result.Profiles.Count, "profile")} of the {Words.Number(space.Count)} {(result.Profiles.Count == 1 ? "shows" : "show")} it"
                + (result.IsMinimal ? ", and none can be left out." : ". The search was stopped, so fewer may do.")
        );
        if (result.Profiles.Count > MostProfilesShown)
        {
            terminal.Line("--json lists them.");
            return;
        }
        WriteProof(terminal);
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("status", Vocabulary.Name(result.Status));
        WriteQuestion(json);
        json.WriteString("mechanism", result.Known);
        json.WriteObjects("profiles", result.Profiles.Index(), each =>
        {
            var market = space.MarketAt(each.Item.Number);
            json.WriteString("name", $"P{each.Index + 1}");
            MarketJsonWriter.Write(json, "market", market);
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

    public void WriteTable(Utf8JsonWriter json)
    {
        WriteQuestion(json);
        json.WriteObjects("table", Enumerable.Range(0, (int)space.Count), profile =>
        {
            var market = space.MarketAt(profile);
            MarketJsonWriter.Write(json, "market", market);
            MatchingJson.WriteMember(json, new Matching(market, result.Table![profile]));
        });
    }

    private void WriteQuestion(Utf8JsonWriter json)
    {
        json.WriteStrings("require", space.Required.Names());
        json.WriteString("size", space.Size);
        json.WriteString("lists", space.Partial ? "partial" : "complete");
        json.WriteNumber("profileCount", space.Count);
    }

    private void WriteProof(Terminal terminal)
    {
        var markets = result.Profiles.Select(profile => space.MarketAt(profile.Number)).ToList();
        var first = markets[0];
        var lists = new TextTable(["Profile", .. first.StudentNames, .. first.SchoolNames]);
        var candidates = new TextTable(["Matching", .. first.StudentNames]);
        foreach (var (index, market) in markets.Index())
        {
            lists.Add([
                $"P{index + 1}",
                .. market.Students.Select(student => Story.List(student.Preferences)),
                .. market.Schools.Select(school => Story.List(school.Priorities)),
            ]);
            foreach (var (number, candidate) in result.Profiles[index].Candidates.Index())
            {
                candidates.Add([
                    CaseAnalysis.Label(index, number),
                    .. market.Students.Select(student => Story.SchoolOf(new Matching(market, candidate), student)),
                ]);
            }
        }
        terminal.Paragraph(lists.Lines());
        if (first.SchoolLists.GivenMaster is not null)
            terminal.Line($"The master list is {Story.List(first.MasterList)}.");
        if (result.Profiles is [{ Candidates: [] }])
        {
            terminal.Paragraph($"There, no matching is {space.OfMatching.InWords()}.");
            return;
        }
        terminal.Paragraph(candidates.Lines().Prepend($"All their matchings that are {space.OfMatching.InWords()}:"));
        terminal.Paragraph(argument ?? ["The argument has too many cases to print."]);
    }
}
