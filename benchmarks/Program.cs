using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Constrained.Benchmarks;

internal static class Program
{
    private static readonly Type[] ShortSet =
    [
        typeof(MechanismBenchmarks),
        typeof(MarketBenchmarks),
        typeof(BadShapeBenchmarks),
        typeof(ExistenceBenchmarks),
    ];

    private static readonly Job InProcess = Job.Default.WithToolchain(
        new InProcessEmitToolchain(TimeSpan.FromHours(1), logOutput: false)
    );

    /// <summary>For calls of up to a second or so.</summary>
    public static Job Repeated =>
        InProcess
            .WithWarmupCount(4)
            .WithIterationCount(7)
            .WithIterationTime(TimeInterval.FromMilliseconds(150))
            .WithMinInvokeCount(1)
            .WithUnrollFactor(1);

    /// <summary>For calls of many seconds.</summary>
    public static Job Once => InProcess.WithStrategy(RunStrategy.ColdStart).WithIterationCount(1);

    public static int Main(string[] args)
    {
        var config = DefaultConfig.Instance.HideColumns(Column.Gen0, Column.Gen1, Column.Gen2, Column.Error);
        var summaries = BenchmarkSwitcher
            .FromAssembly(typeof(Program).Assembly)
            .Run(args.Length == 0 ? ["--filter", .. ShortSet.Select(type => $"{type.FullName}.*")] : args, config);
        return summaries.Any(summary =>
            summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)
        )
            ? 1
            : 0;
    }
}

internal sealed class RepeatedConfig : ManualConfig
{
    public RepeatedConfig() =>
        AddJob(Program.Repeated).AddDiagnoser(BenchmarkDotNet.Diagnosers.MemoryDiagnoser.Default);
}

internal sealed class OnceConfig : ManualConfig
{
    public OnceConfig() => AddJob(Program.Once);
}
