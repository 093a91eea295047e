using Constrained.Formats;

namespace Constrained.Benchmarks;

/// <summary>Reading, writing and auditing the 100,000 × 1,000 market.</summary>
[Config(typeof(RepeatedConfig))]
public class MarketBenchmarks
{
    private Matching fair = null!,
        unfair = null!;
    private byte[] file = [];

    protected virtual int Students => 100_000;

    [GlobalSetup]
    public void Draw()
    {
        var market = Samples.National(Students).Draw();
        (fair, unfair) = (Mechanism.Named("da").Match(market), Mechanism.Named("sd").Match(market));
        using var stream = new MemoryStream();
        MarketJsonWriter.Write(market, stream);
        file = stream.ToArray();
    }

    [Benchmark]
    public Market Read() => MarketJsonReader.Read(new MemoryStream(file), "market");

    [Benchmark]
    public void Write() => MarketJsonWriter.Write(fair.Market, Stream.Null);

    [Benchmark]
    public Audit AuditFair() => Audit.Of(fair);

    [Benchmark]
    public Audit AuditUnfair() => Audit.Of(unfair);

    [Benchmark]
    public Audit AuditPareto() => Audit.Of(unfair, Properties.ParetoEfficient);
}
