using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A mechanism under test failed to answer, so its claim is neither confirmed nor refuted.</summary>
public sealed class MechanismException : Exception
{
    internal MechanismException(string message, Market market, Exception? cause = null)
        : base(message, cause) => Market = market;

    /// <summary>The market on which it failed.</summary>
    public Market Market { get; }

    internal static MechanismException Threw(Exception error, Market market) =>
        new($"the mechanism threw {error.GetType().Name}: {error.Message}", market, error);
}
