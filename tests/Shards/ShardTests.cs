using System.Text.Json.Nodes;

namespace Constrained.Tests;

public sealed class ShardTests : IDisposable
{
    private const string Holds = "verify --mechanism da --require fair,strategyproof --size 3x3";

    private readonly Scratch scratch = new();

    private string Folder => scratch["shards"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Holds, 0)]
    [InlineData("verify --mechanism school-da --require strategyproof --size 3x3", 1)]
    [InlineData("verify --mechanism da --require school-strategyproof --size 3x3", 1)]
    [InlineData("verify --exists --require fair,nonwasteful --constraints minimum --size 2x3", 1)]
    [InlineData("verify --mechanism fda --require fair --constraints regional --size 6x4 --samples 50 --seed 4", 0)]
    [InlineData("verify --mechanism boston --require fair --size 6x4 --samples 50 --lists partial", 1)]
    public void Merged_shards_of_verify_print_what_the_whole_run_prints(string command, int exit)
    {
        foreach (var count in new[] { 1, 7 })
        {
            RunShards(command.Split(' '), count);
            foreach (var form in new string[][] { [], ["--json"], ["--latex"] })
            {
                Assert.Equal(
                    Tool.Run([.. command.Split(' '), .. form]).Exits(exit).Out,
                    Tool.Run(["merge", Folder, .. form]).Exits(exit).Out
                );
            }

            Directory.Delete(Folder, recursive: true);
        }
    }

    [Fact]
    public void Merged_shards_of_simulate_give_the_same_text_and_files_without_the_experiment()
    {
        var experiment = scratch.Write(
            "small.json",
            """
            {"market": {"students": 12, "schools": 4, "capacity": 6}, "sweep": {"minimum": [1, 2], "alpha": [0.3, 0.6]},
             "mechanisms": ["esda", "msda"], "optima": ["best-fair"], "exists": true, "markets": 5}
            """
        );
        var whole = Tool.Run("simulate", experiment, "--output", scratch["whole.csv"], "--html", scratch["whole.html"])
            .Exits(0);
        RunShards(["simulate", experiment], 11);
        File.Delete(experiment);
        Assert.Equal(
            whole.Out,
            Tool.Run("merge", Folder, "--output", scratch["merged.csv"], "--html", scratch["merged.html"]).Exits(0).Out
        );
        Assert.All(new[] { "csv", "html" }, kind =>
            Assert.Equal(File.ReadAllText(scratch[$"whole.{kind}"]), File.ReadAllText(scratch[$"merged.{kind}"]))
        );
    }

    [FactNeeding("python3")]
    public void Merge_runs_a_program_only_when_the_user_names_it()
    {
        string[] command =
        [
            "verify",
            "--command",
            $"python3 '{Repo.Path("examples", "mechanisms", "boston.py")}'",
            "--require",
            "fair",
            "--size",
            "3x2",
        ];
        RunShards(command, 2);
        Assert.Contains("Allow that with --command", Tool.Run("merge", Folder).Exits(2).Error);
        Assert.Equal(Tool.Run(command).Exits(1).Out, Tool.Run("merge", Folder, command[1], command[2]).Exits(1).Out);
    }

    [Fact]
    public void Merge_names_every_missing_damaged_and_foreign_shard_and_gives_no_verdict()
    {
        RunShards(Holds.Split(' '), 8);
        Tool.Run([.. Holds.Replace("3x3", "2x2").Split(' '), "--shard", "4/8", "--shard-dir", scratch["other"]])
            .Exits(0);
        File.Delete(Shard(0));
        File.WriteAllText(Shard(1), File.ReadAllText(Shard(1))[..100]);
        File.WriteAllText(Shard(2), File.ReadAllText(Shard(2)).Replace("\"markets\":\"", "\"markets\":\"1"));
        File.Copy(Shard(5), Shard(3), overwrite: true);
        File.Copy(Path.Combine(scratch["other"], "shard-4-of-8.json"), Shard(4), overwrite: true);
        var result = Tool.Run("merge", Folder).Exits(2);
        Assert.Empty(result.Out);
        Assert.All(
            new[] { "is missing", "is damaged", "is damaged", "is damaged", "belongs to another run" }.Index(),
            each => Assert.Contains($"{Shard(each.Index)}: this shard {each.Item}", result.Error)
        );
    }

    [Fact]
    public void A_long_list_of_missing_shards_is_cut()
    {
        Tool.Run([.. Holds.Split(' '), "--shard", "1/2000000000", "--shard-dir", Folder]).Exits(0);
        Assert.Contains("1 good shard of 2,000,000,000", Tool.Run("merge", Folder).Exits(2).Error);
    }

    [Fact]
    public void A_rerun_skips_a_finished_shard_redoes_a_damaged_one_and_leaves_a_foreign_one()
    {
        string Status(string command, int exit = 0) =>
            Tool.Run([.. command.Split(' '), "--shard", "0/8", "--shard-dir", Folder, "--json"]).Exits(exit)
                is { Out.Length: > 0 } result
                ? (string)result.Json["status"]
                : null;
        Assert.Equal("unknown", Status(Holds + " --time-limit 0", 3));
        Assert.Empty(Directory.GetFiles(Folder));
        Assert.Equal(["finished", "skipped"], [Status(Holds), Status(Holds)]);
        var saved = File.ReadAllText(Shard(0));
        File.WriteAllText(Shard(0), "{");
        Assert.Equal("finished", Status(Holds));
        Assert.Null(Status(Holds.Replace("fair,", ""), 2));
        Assert.Equal(saved, File.ReadAllText(Shard(0)));
    }

    [Fact]
    public void No_change_to_one_character_of_a_shard_goes_unnoticed()
    {
        RunShards(Holds.Replace("3x3", "2x2").Split(' '), 1);
        var (path, text) = (
            Path.Combine(Folder, "shard-0-of-1.json"),
            File.ReadAllText(Path.Combine(Folder, "shard-0-of-1.json")).TrimEnd()
        );
        Assert.All(Enumerable.Range(0, text.Length), index =>
        {
            File.WriteAllText(path, text[..index] + (text[index] == '7' ? '8' : '7') + text[(index + 1)..]);
            Assert.Contains(
                index == "{\"format\":".Length ? "newer version" : "is damaged",
                Tool.Run("merge", Folder).Exits(2).Error
            );
        });
    }

    [Theory]
    [InlineData("verify-shards", 1, "Refuted: the smallest counterexample is 2x3.")]
    [InlineData("verify-shards-holding", 0, "Holds: no counterexample among the")]
    [InlineData("simulate-shards", 0, "esda")]
    public void Shards_saved_by_the_first_release_merge(string folder, int exit, string text) =>
        Assert.Contains(text, Tool.Run("merge", Repo.Path("tests", "Data", "format-1", folder)).Exits(exit).Out);

    [Theory]
    [InlineData("--shard 4/4 --shard-dir x", "is not a shard")]
    [InlineData("--shard 0/4", "go together")]
    [InlineData("--shard 0/4 --shard-dir x --latex", "Give --latex to merge")]
    public void Bad_shard_options_are_explained(string options, string message) =>
        Assert.Contains(message, Tool.Run($"{Holds} {options}".Split(' ')).Exits(2).Error);

    [Theory]
    [InlineData("solve market.json", "runs verify or simulate")]
    [InlineData("verify --mechanism da --sise 2x2", "Did you mean \"--size\"?")]
    [InlineData("verify --mechanism da --constraints minimum", "does not handle")]
    [InlineData("simulate absent.json", "no such file")]
    public void Slurm_refuses_a_command_that_every_task_would(string command, string message) =>
        Assert.Contains(
            message,
            Tool.Run(["slurm", "--shards", "2", "--shard-dir", Folder, "--", .. command.Split(' ')]).Exits(2).Error
        );

    [FactNeeding("sh")]
    public void With_more_shards_than_tasks_each_task_takes_several()
    {
        var script = scratch.Write(
            "jobs.sh",
            (string)
                JsonNode.Parse(
                    Tool.Run(["slurm", "--json", "--shards", "2500", "--shard-dir", Folder, "--", .. Holds.Split(' ')])
                        .Exits(0)
                        .Out
                )["script"]
        );
        Assert.Contains("--array 0-999 ", File.ReadAllText(script));
        Tool.Spawn("env", "SLURM_ARRAY_TASK_ID=499", "sh", script, "shard").Exits(0);
        Assert.Equal(
            ["shard-1499-of-2500.json", "shard-2499-of-2500.json", "shard-499-of-2500.json"],
            Directory.GetFiles(Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
    }

    private string Shard(int index) => Path.Combine(Folder, $"shard-{index}-of-8.json");

    private void RunShards(string[] command, int count)
    {
        for (var index = 0; index < count; index++)
            Tool.Run([.. command, "--shard", $"{index}/{count}", "--shard-dir", Folder]).Exits(0);
    }
}

public class SlurmTests
{
    [FactNeeding(Needs.Root, "slurmctld", "slurmd", "sbatch", "munged", "unshare", "ip", "pgrep")]
    public void On_a_real_Slurm_a_killed_task_is_rerun_and_the_result_equals_one_process()
    {
        using var scratch = new Scratch();
        var output = Tool.Spawn(
                "unshare",
                "-n",
                "bash",
                Repo.Path("tests", "Shards", "one-node-slurm.sh"),
                Tool.Executable,
                scratch.Folder
            )
            .Exits(0)
            .Out;
        Assert.All(new[] { "verify", "simulate" }, command =>
            Assert.Contains($"{command} on Slurm equals the single process.", output)
        );
    }
}
