using Constrained.Cli;

namespace Constrained.Tests;

public sealed class MemoryLimitTests
{
    [Theory]
    [InlineData("500", 500L << 20)]
    [InlineData("500M", 500L << 20)]
    [InlineData("1.5g", 3L << 29)]
    [InlineData("2 GiB", 2L << 30)]
    [InlineData("700000000B", 700_000_000)]
    public void A_size_is_in_megabytes_unless_a_unit_follows(string text, long bytes) =>
        Assert.Equal(bytes, ByteSize.Parse(text));

    [Theory]
    [InlineData("0")]
    [InlineData("-1G")]
    [InlineData("lots")]
    [InlineData("4X")]
    public void Anything_else_is_refused(string text) => Assert.Throws<InputException>(() => ByteSize.Parse(text));

    [Fact]
    public void Past_the_limit_solve_returns_the_best_matching_so_far()
    {
        string[] solve =
        [
            "solve",
            Repo.Example("laboratories"),
            "--require",
            "fair",
            "--minimize",
            "rank-sum",
            "--json",
        ];
        var json = Tool.Run([.. solve, "--memory-limit", "1M"]).Exits(0).Json;
        Assert.Equal("found", (string)json["status"]);
        Assert.True((bool)json["memoryRanShort"]);
        Assert.Null(Tool.Run(solve).Exits(0).Json["memoryRanShort"]);
    }

    [Theory]
    [InlineData("0::/job/step", "/sys/fs/cgroup/job/memory.max", 4096L)]
    [InlineData("0::/", "/sys/fs/cgroup/memory.max", 4096L)]
    [InlineData("4:memory:/job/step", "/sys/fs/cgroup/memory/job/step/memory.limit_in_bytes", 4096L)]
    [InlineData("4:cpu:/job/step", "/sys/fs/cgroup/memory/job/step/memory.limit_in_bytes", null)]
    [InlineData("0::/other", "/sys/fs/cgroup/job/memory.max", null)]
    public void The_limit_of_a_control_group_above_counts_too(string membership, string limited, long? limit)
    {
        string[] Read(string file) =>
            file == "/proc/self/cgroup" ? [membership]
            : file == limited ? ["4096"]
            : ["max"];
        Assert.Equal(limit, ProcessMemory.LeastLimit(Read, inUse: 0));
    }

    [Theory]
    [InlineData("unlimited", "unlimited", null)]
    [InlineData("700000", "unlimited", 700_000L)]
    [InlineData("700000", "1524000", 500_100L)]
    public void The_soft_resource_limits_count(string data, string addressSpace, long? limit)
    {
        string[] Read(string file) =>
            file switch
            {
                "/proc/self/limits" =>
                [
                    $"Max data size     {data}   unlimited   bytes",
                    $"Max address space   {addressSpace}   unlimited   bytes",
                ],
                "/proc/self/status" => ["VmSize:\t    1000 kB"],
                _ => [],
            };
        Assert.Equal(limit, ProcessMemory.LeastLimit(Read, inUse: 100));
    }
}
