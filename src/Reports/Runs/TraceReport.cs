using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
using Pair = (int Student, int School);

namespace Constrained.Reports;

/// <summary>The rounds of a run: who applied, who is held after each, and who was rejected.</summary>
internal sealed class TraceReport(Market market, Trace trace)
{
    /// <summary>Each round repeats everyone who is held, and there can be a round for each student.</summary>
    public const int MostStudents = 2_000;

    public void WriteJson(Utf8JsonWriter json)
    {
        void Pairs(string key, IEnumerable<Pair> pairs) => json.WriteObjects(key, pairs, pair =>
            {
                json.WriteString("student", market.StudentNames[pair.Student]);
                json.WriteString("school", market.SchoolNames[pair.School]);
            });

        json.WriteString("proposers", trace.SchoolsPropose ? "schools" : "students");
        json.WriteObjects("trace", Rounds(), each =>
        {
            json.WriteNumber("round", each.Number);
            if (each.Round.Stage > 0)
                json.WriteNumber("stage", each.Round.Stage);
            Pairs("applied", each.Round.Applied);
            Pairs("held", each.Held);
            Pairs("rejected", each.Round.Rejected);
        });
    }

    /// <summary>A table a round, with a row for each receiver to whom something happened.</summary>
    public void WriteText(Terminal terminal)
    {
        var (receivers, proposers) = trace.SchoolsPropose
            ? (market.StudentNames, market.SchoolNames)
            : (market.SchoolNames, market.StudentNames);
        ILookup<int, string> ByReceiver(IEnumerable<Pair> pairs) =>
            pairs
                .Order()
                .ToLookup(
                    pair => trace.SchoolsPropose ? pair.Student : pair.School,
                    pair => proposers[trace.SchoolsPropose ? pair.School : pair.Student]
                );

        foreach (var (number, round, held) in Rounds())
        {
            ILookup<int, string>[] columns = [ByReceiver(round.Applied), ByReceiver(held), ByReceiver(round.Rejected)];
            var table = trace.SchoolsPropose
                ? new TextTable("Student", "Offers", "Held", "Rejected")
                : new TextTable("School", "Applied", "Held", "Rejected");
            foreach (var receiver in columns[0].Concat(columns[2]).Select(group => group.Key).Distinct().Order())
            {
                table.Add(
                    columns
                        .Select(column => string.Join(", ", column[receiver].DefaultIfEmpty("-")))
                        .Prepend(receivers[receiver])
                );
            }

            terminal.Paragraph(
                table.Lines("  ").Prepend(round.Stage > 0 ? $"Round {number} (stage {round.Stage})" : $"Round {number}")
            );
        }
    }

    // The set of those held is the same object throughout, so it is valid only until the next round is asked for.
    private IEnumerable<(int Number, TraceRound Round, SortedSet<Pair> Held)> Rounds()
    {
        var held = new SortedSet<Pair>();
        foreach (
            var (index, round) in trace.Rounds.Where(round => round.Applied.Count + round.Rejected.Count > 0).Index()
        )
        {
            held.UnionWith(round.Applied);
            held.ExceptWith(round.Rejected);
            yield return (index + 1, round, held);
        }
    }
}
