using System.Runtime.Versioning;

namespace Constrained.Tests;

/// <summary>What becomes of an answer when its file, or standard output, cannot take it.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class OutputTests : IDisposable
{
    private static readonly string Market = Repo.Example("laboratories");
    private static readonly string Experiment = Repo.Path("examples", "experiments", "minimums.json");

    private readonly Scratch scratch = new();

    /// <summary>Every option that names a file to write, last in its command line.</summary>
    public static TheoryData<string, string[]> Writers =>
        new()
        {
            { "out.json", ["run", Market, "--output"] },
            { "out.csv", ["solve", Market, "--require", "fair", "--output"] },
            { "proof.txt", ["solve", Market, "--certificate"] },
            { "out.cnf", ["solve", Market, "--export-cnf"] },
            { "out.html", ["compare", Market, "--html"] },
            { "out.xlsx", ["convert", Market, "--output"] },
            { "out.json", ["generate", "--size", "3x3", "--output"] },
            { "out.json", ["verify", "--mechanism", "boston", "--output"] },
            { "out.json", ["prove", "--size", "2x2", "--output"] },
            { "out.csv", ["simulate", Experiment, "--output"] },
            { "out.html", ["simulate", Experiment, "--html"] },
            {
                "out.csv",
                ["slurm", "--shards", "2", "--shard-dir", "shards", "--", "simulate", Experiment, "--output"]
            },
            { "out.json", ["slurm", "--shards", "2", "--shard-dir", "shards", "--", "verify", "--exists", "--output"] },
        };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Writers))]
    public void A_read_only_file_is_refused_before_the_work(string name, string[] command)
    {
        var path = scratch.Write(name, "precious");
        File.SetUnixFileMode(path, UnixFileMode.UserRead);
        var result = Tool.Run([.. command, path]).Exits(2);
        Assert.Equal($"error: {path}: this file is read-only, and will not be replaced.\n", result.Error);
        Assert.Equal("", result.Out);
        Assert.Equal("precious", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Theory]
    [MemberData(nameof(Writers))]
    public void A_name_that_the_file_system_refuses_is_found_before_the_work(string name, string[] command)
    {
        var result = Tool.Run([.. command, scratch[new string('x', 300) + name]]).Exits(2);
        Assert.Contains("too long", result.Error);
        Assert.Equal("", result.Out);
    }

    [Fact]
    public void Slurm_refuses_a_folder_that_cannot_be_made_and_takes_a_report_in_one_that_can()
    {
        string[] Slurm(string folder) =>
            [
                "slurm",
                "--shards",
                "2",
                "--shard-dir",
                folder,
                "--",
                "simulate",
                Experiment,
                "--output",
                $"{folder}/all.csv",
            ];
        Assert.Contains("cannot be made", Tool.Run(Slurm(scratch.Write("file", "") + "/shards")).Exits(2).Error);
        Tool.Run(Slurm(scratch["shards"])).Exits(0);
        Assert.False(Directory.Exists(scratch["shards"]));
    }

    [FactNeeding("prlimit")]
    public void The_answer_is_printed_when_its_files_cannot_be_written_and_none_of_them_appears()
    {
        var market = Generated("400x10");
        // The table by student fits, and the longer one by school does not.
        var result = WithFilesOfAtMost(6000, "solve", market, "--require", "fair", "--output", scratch["out.csv"])
            .Exits(2);
        Assert.Contains("out-by-school.csv: cannot be written", result.Error);
        Assert.StartsWith("Found:", result.Out);
        Assert.Equal([market], Directory.GetFileSystemEntries(scratch.Folder));
    }

    [FactNeeding("prlimit")]
    public void A_folder_of_tables_appears_whole_or_not_at_all()
    {
        var market = Generated("400x10");
        Tool.Run("convert", market, "--output", scratch["whole"]).Exits(0);
        var longest = Directory.GetFiles(scratch["whole"]).Max(file => new FileInfo(file).Length);
        WithFilesOfAtMost(longest - 1, "convert", market, "--output", scratch["new/tables"]).Exits(2);
        Assert.False(Directory.Exists(scratch["new"]));
    }

    [FactNeeding("prlimit")]
    public void A_shard_that_cannot_be_saved_is_printed_and_merges_from_there()
    {
        string[] verify = ["verify", "--mechanism", "da", "--size", "2x2"];
        var printed = WithFilesOfAtMost(10, [.. verify, "--shard", "0/1", "--shard-dir", scratch.Folder]).Exits(2).Out;
        scratch.Write("shard-0-of-1.json", printed.Split('\n')[1]);
        Assert.Equal(Tool.Run(verify).Out, Tool.Run("merge", scratch.Folder).Exits(0).Out);
    }

    [Fact]
    public void Files_that_were_renamed_before_one_that_cannot_be_are_put_back()
    {
        var old = scratch.Write("old.csv", "old");
        Assert.Throws<InputException>(() =>
            AtomicFile.Together(() =>
            {
                foreach (var path in new[] { old, scratch["new.csv"], scratch["last.csv"] })
                    AtomicFile.Write(path, stream => stream.WriteByte(1));
                Directory.CreateDirectory(scratch["last.csv"]);
            })
        );
        Assert.Equal([old], Directory.GetFiles(scratch.Folder));
        Assert.Equal("old", File.ReadAllText(old));
    }

    [FactNeeding("mkfifo")]
    public void A_named_pipe_gets_the_answer_and_stays_a_pipe()
    {
        var pipe = scratch["pipe.json"];
        Tool.Spawn("mkfifo", pipe).Exits(0);
        var reader = Tool.Start("timeout", ["60", "cat", pipe]);
        var printed = Tool.Run("run", Market, "--json", "--output", pipe).Exits(0).Out;
        Tool.Spawn("test", "-p", pipe).Exits(0);
        Assert.Equal(printed, Tool.Finish(reader).Out);
    }

    [Fact]
    public void An_empty_file_is_replaced_whole_like_any_other()
    {
        var path = scratch.Write("empty.json", "");
        Assert.Throws<InputException>(() => AtomicFile.Write(path, stream =>
            {
                stream.WriteByte(1);
                throw new IOException("The disk is full.");
            }));
        Assert.Empty(File.ReadAllBytes(path));
    }

    [Fact]
    public void A_full_standard_output_is_an_error_and_the_file_is_still_written()
    {
        using var full = new FullDisk();
        using var error = new MemoryStream();
        Assert.Equal(
            2,
            Cli.Program.Run(["solve", Market, "--require", "fair", "--output", scratch["out.json"]], full, error)
        );
        Assert.Equal("error: standard output cannot be written. No space left.\n"u8.ToArray(), error.ToArray());
        Tool.Run("check", Market, scratch["out.json"], "--require", "fair").Exits(0);
    }

    [Fact]
    public void An_older_result_that_stays_in_place_is_named()
    {
        string[] solve = ["solve", Market, "--output", scratch["out.csv"]];
        Assert.Equal("", Tool.Run(solve).Exits(1).Error);
        Tool.Run([.. solve, "--require", "fair"]).Exits(0);
        Assert.Equal("", Tool.Run([.. solve, "--require", "fair"]).Exits(0).Error);
        var warnings = Tool.Run(solve).Exits(1).Error;
        Assert.Contains($"warning: {scratch["out.csv"]} was not written", warnings);
        Assert.Contains($"warning: {scratch["out-summary.csv"]} was not written", warnings);
        var held = Tool.Run(
            "verify",
            "--mechanism",
            "da",
            "--size",
            "2x2",
            "--output",
            scratch.Write("old.json", "{}")
        );
        Assert.Contains("old.json was not written", held.Exits(0).Error);
    }

    // The runtime maps its compiled code through a file, which the limit would otherwise forbid too.
    private static ToolResult WithFilesOfAtMost(long bytes, params string[] command) =>
        Tool.Spawn(
            "env",
            ["DOTNET_EnableWriteXorExecute=0", "prlimit", $"--fsize={bytes}", Tool.Executable, .. command]
        );

    private string Generated(string size)
    {
        Tool.Run("generate", "--size", size, "--output", scratch["market.json"]).Exits(0);
        return scratch["market.json"];
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("No space left");
    }
}
