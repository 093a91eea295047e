using FsCheck;
using FsCheck.Fluent;

namespace Constrained.Tests;

/// <summary>FsCheck with a fixed seed. The body asserts.</summary>
internal static class Seeded
{
    public static void ForAll<T>(Gen<T> inputs, int count, Action<T> body) =>
        Prop.ForAll(inputs.ToArbitrary(), body)
            .Check(Config.QuickThrowOnFailure.WithMaxTest(count).WithReplay(20260201, 7919).WithQuietOnSuccess(true));

    /// <summary>A failure shows the market as JSON.</summary>
    public static void ForAll(Gen<Market> markets, int count, Action<Market> body) =>
        ForAll(markets.Select(market => new Shown(market)), count, shown => body(shown.Market));

    private sealed class Shown(Market market)
    {
        public Market Market => market;

        public override string ToString() => MarketFile.ToJson(market);
    }
}
