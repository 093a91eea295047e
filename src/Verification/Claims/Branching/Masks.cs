using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Constrained.Verification;

/// <summary>Operations on rows of words. A mask has one word or a whole number of vectors, and a row is at least as long.</summary>
internal static class Masks
{
    /// <summary>The most by which <see cref="Padded"/> lengthens a mask.</summary>
    public static int Slack => Vector<ulong>.Count;

    public static int Padded(int words) => words <= 1 ? words : (words + Slack - 1) / Slack * Slack;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Meet(ReadOnlySpan<ulong> row, ReadOnlySpan<ulong> mask)
    {
        if (mask.Length == 1)
            return (row[0] & mask[0]) != 0;
        var masks = MemoryMarshal.Cast<ulong, Vector<ulong>>(mask);
        var rows = MemoryMarshal.Cast<ulong, Vector<ulong>>(row)[..masks.Length];
        var common = Vector<ulong>.Zero;
        for (var at = 0; at < masks.Length; at++)
            common |= rows[at] & masks[at];
        return common != Vector<ulong>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> row, ReadOnlySpan<ulong> mask)
    {
        if (mask.Length == 1)
        {
            row[0] |= mask[0];
            return;
        }

        var masks = MemoryMarshal.Cast<ulong, Vector<ulong>>(mask);
        var rows = MemoryMarshal.Cast<ulong, Vector<ulong>>(row)[..masks.Length];
        for (var at = 0; at < masks.Length; at++)
            rows[at] |= masks[at];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(Span<ulong> row, ReadOnlySpan<ulong> mask)
    {
        if (mask.Length == 1)
        {
            row[0] &= ~mask[0];
            return;
        }

        var masks = MemoryMarshal.Cast<ulong, Vector<ulong>>(mask);
        var rows = MemoryMarshal.Cast<ulong, Vector<ulong>>(row)[..masks.Length];
        for (var at = 0; at < masks.Length; at++)
            rows[at] &= ~masks[at];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ReadOnlySpan<ulong> from, Span<ulong> to, int words)
    {
        if (words == 1)
            to[0] = from[0];
        else
            from[..words].CopyTo(to);
    }
}
