using Constrained.Definitions;

namespace Constrained.Tests;

internal static class MatchingValues
{
    public static Assignment Of(Matching matching) => new(matching.SchoolIndex, matching.Market.SchoolCount);
}
