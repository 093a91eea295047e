using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Whose lists are varied or misreported.</summary>
internal enum Side
{
    Students,
    Schools,
}

internal static class Sides
{
    /// <summary>The sides that the properties forbid to gain by lying.</summary>
    public static Side[] Truthful(this Properties properties) =>
        [
            .. Enum.GetValues<Side>()
                .Where(side =>
                    properties.Has(side == Side.Students ? Properties.Strategyproof : Properties.SchoolStrategyproof)
                ),
        ];

    /// <summary>A student's school, or the student of a school with one seat; else <see cref="Matching.None"/>.</summary>
    public static int PartnerOf(this Side side, int agent, int[] schoolOf) =>
        side == Side.Students ? schoolOf[agent] : Array.IndexOf(schoolOf, agent);

    /// <summary>The partners that the owner of a strict list prefers to this one.</summary>
    public static ReadOnlySpan<int> Above(this int[] list, int partner) =>
        list.AsSpan().IndexOf(partner) is >= 0 and var position ? list.AsSpan(0, position) : list;
}
