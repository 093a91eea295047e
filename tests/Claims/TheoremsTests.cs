using System.Text.Json.Nodes;

namespace Constrained.Tests;

public class TheoremsTests
{
    private static readonly Lazy<JsonNode> Output = new(() =>
        Tool.Run("theorems", "--size", "2x2", "--json").Exits(0).Json
    );

    private static JsonArray Claims => Output.Value["claims"].AsArray();

    [Fact]
    public void Every_declaration_is_tested_in_every_scope_and_comes_out_as_declared()
    {
        Assert.All(Claims, claim => Assert.Equal((string)claim["expected"], (string)claim["status"]));
        foreach (var mechanism in Mechanism.All)
        {
            var own = Claims.Where(claim => (string)claim["mechanism"] == mechanism.Name && claim["source"] is null);
            IEnumerable<string> Tested(string status, string key) =>
                own.Where(claim => (string)claim["status"] == status).Select(claim => Joined(claim[key])).Distinct();
            var declared = mechanism.Declaration;
            Assert.Equal([.. declared.Guarantees.Names(), .. declared.AlsoGuarantees], Tested("holds", "require"));
            Assert.Equal([.. declared.CanFail.Names(), .. declared.AlsoCanFail], Tested("refuted", "require"));
            var covered = Enum.GetValues<ClaimConstraints>()
                .Where(scope => declared.Covers(scope.Kinds()))
                .Select(Vocabulary.Name);
            Assert.Equal(
                mechanism.Name == "plda" ? covered.Except(["hereditary"]) : covered,
                Tested("holds", "constraints")
            );
        }

        Assert.Contains(Claims, claim =>
            (string)claim["source"] == "Cho et al. 2022" && (string)claim["status"] == "refuted"
        );
    }

    [FactNeeding(Needs.Shared)]
    public void Every_row_of_the_shared_table_is_among_them()
    {
        var rows = File.ReadLines(Repo.Shared("claims.tsv")).Skip(1).Select(line => line[line.IndexOf('\t')..]);
        var tested = Literature
            .All(3, 3)
            .Select(theorem =>
            {
                var (claim, scope, expected) = theorem;
                var of = claim.Mechanism?.ToString() ?? (claim.Kind == ClaimKind.Existence ? "exists" : "statement");
                var options = string.Join(
                    ',',
                    new[] { scope.Ties ? "ties" : null, scope.Partial ? "partial" : null }.OfType<string>()
                );
                var given = string.Join(',', claim.Premises);
                return $"\t{of}\t{claim.Required}\t{Vocabulary.Name(scope.Constraints)}\t{options}\t{given}\t{Vocabulary.Name(expected)}";
            });
        static string Sorted(string row) =>
            string.Join('\t', row.Split('\t').Select(cell => string.Join(',', cell.Split(',').Order())));
        Assert.Equal(rows.Select(Sorted), tested.Select(Sorted));
    }

    [Fact]
    public void The_manual_has_a_row_for_each()
    {
        var rows = File.ReadLines(Repo.Path("docs", "theorems.md"))
            .Select(line => line.Replace("`", "").Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells.Length == 7)
            .ToList();
        Assert.All(Claims, claim =>
        {
            var size = (string)(claim["counterexample"] ?? claim)["size"];
            var found = (string)claim["status"] == "refuted" ? $"refuted at {size}" : "holds";
            Assert.Contains(rows, cells =>
                cells[5] == ((string)claim["source"] ?? "")
                && (claim["mechanism"] is null || cells[1] == (string)claim["mechanism"])
                && claim["require"].AsArray().All(name => cells[2].Split([',', ' ']).Contains((string)name))
                && cells[3].Split([",", ";"], StringSplitOptions.TrimEntries).Contains((string)claim["constraints"])
                && cells[4].StartsWith(found, StringComparison.Ordinal)
            );
        });
    }

    [Fact]
    public void A_false_guarantee_is_singled_out_from_the_true_ones()
    {
        var theorems = new[] { Properties.Nonwasteful, Properties.Fair }.Select(property => new Theorem(
            Claim.That(Mechanism.Named("boston"), property),
            new(3, 2),
            ClaimStatus.Holds
        ));
        Assert.Equal(
            [ClaimStatus.Holds, ClaimStatus.Refuted],
            Theorems.Test([.. theorems], search => search.RunAll(null, default)).Select(each => each.Verdict.Status)
        );
    }

    [Fact]
    public void Without_time_nothing_is_said_to_hold() =>
        Assert.All(Tool.Run("theorems", "--time-limit", "0", "--json").Exits(3).Json["claims"].AsArray(), claim =>
            Assert.Equal("unknown", (string)claim["status"])
        );

    [Fact]
    public void A_size_beyond_reach_is_refused_before_any_search() =>
        Assert.Contains("too many", Tool.Run("theorems", "--size", "6x6").Exits(2).Error);

    private static string Joined(JsonNode node) => node is JsonArray names ? string.Join(',', names) : (string)node;
}
