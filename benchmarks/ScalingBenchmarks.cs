namespace Constrained.Benchmarks;

/// <summary>The mechanisms with ten times the students, and ten times the seats in the same schools.</summary>
public class TenfoldMechanismBenchmarks : MechanismBenchmarks
{
    protected override int Students => 1_000_000;
}

/// <summary>Reading and auditing with ten times the students.</summary>
public class TenfoldMarketBenchmarks : MarketBenchmarks
{
    protected override int Students => 1_000_000;
}
