using System.Diagnostics;

namespace Constrained.Tests;

public sealed class SignalTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // They run side by side, since each works for a few seconds before it shows that it has begun.
    [FactNeeding("kill", "env")]
    public void SIGTERM_and_SIGHUP_end_every_long_command_with_what_is_known()
    {
        var market = scratch["market.json"];
        Tool.Run("generate", "--size", "400x50", "--constraints", "minimum", "--output", market).Exits(0);
        var experiment = scratch.Write(
            "e.json",
            """{ "market": { "students": 400, "schools": 50 }, "mechanisms": ["da"], "markets": 1000000 }"""
        );
        string[] solve = ["solve", market, "--require", "fair", "--minimize", "claiming-students", "--output"];
        var terminated = Start([.. solve, scratch["terminated.json"]]);
        var hungUp = Start([.. solve, scratch["hung-up.json"]]);
        var compare = Start("compare", market, "--time-limit", "100000", "--html", scratch["compare.html"]);
        var simulate = Start("simulate", experiment, "--output", scratch["results.csv"]);
        var verify = Start("verify", "--mechanism", "da", "--size", "30x10", "--samples", "2000000000");
        Process[] all = [terminated, hungUp, compare, simulate, verify];
        foreach (var process in all)
        {
            // Progress that names the best value, or the solve under way, comes after the mechanisms.
            while (
                process.StandardError.ReadLine() is { } line
                && (line.EndsWith("searching", StringComparison.Ordinal) || line.Contains("best none"))
            )
            {
                continue;
            }
            // `timeout` sends its signal twice.
            Tool.Spawn("kill", process == hungUp ? "-HUP" : "-TERM", $"{process.Id}", $"{process.Id}");
        }
        var results = Array.ConvertAll(all, Tool.Finish);

        Assert.Equal("found", (string)results[0].Exits(0).Json["status"]);
        Assert.Equal("found", (string)results[1].Exits(0).Json["status"]);
        Tool.Run("check", market, scratch["terminated.json"], "--require", "fair").Exits(0);
        Tool.Run("check", market, scratch["hung-up.json"], "--require", "fair").Exits(0);
        Assert.NotEmpty(results[2].Json["rows"].AsArray());
        Assert.Contains("</html>", File.ReadAllText(scratch["compare.html"]));
        Assert.False((bool)results[3].Exits(3).Json["complete"]);
        Assert.StartsWith("students,name", File.ReadAllText(scratch["results.csv"]));
        Assert.Equal("unknown", (string)results[4].Exits(3).Json["status"]);
    }

    [FactNeeding("kill", "env")]
    public void Ctrl_C_in_the_middle_of_a_write_leaves_no_hidden_file()
    {
        var process = Start("generate", "--size", "100000x1000", "--output", scratch["market.json"]);
        var folder = new DirectoryInfo(scratch.Folder);
        while (!process.HasExited && !folder.EnumerateFiles().Any(file => file is { Exists: true, Length: > 1 }))
            Thread.Sleep(1);
        Tool.Spawn("kill", "-INT", $"{process.Id}");
        Tool.Finish(process);
        Assert.Empty(folder.GetFiles(".*"));
    }

    // A shell without job control, and nohup, start their children deaf to some signals, and they inherit that.
    private static Process Start(params string[] command) =>
        Tool.Start("env", ["--default-signal", Tool.Executable, .. command, "--json"]);
}
