using System.Numerics;

namespace Constrained.Verification;

/// <summary>The strict lists over so many items.</summary>
internal static class StrictLists
{
    /// <summary>Longest first, then in lexicographic order, so the first is 0, 1, 2, ...</summary>
    public static int[][] All(int items, bool partial)
    {
        List<int[][]> byLength =
        [
            [
                [],
            ],
        ];
        while (byLength.Count <= items)
        {
            byLength.Add([
                .. byLength[^1]
                    .SelectMany(list => Enumerable.Range(0, items).Except(list).Select(item => (int[])[.. list, item])),
            ]);
        }

        return partial ? [.. Enumerable.Reverse(byLength).SelectMany(lists => lists)] : byLength[^1];
    }

    public static BigInteger Count(int items, bool partial)
    {
        var ofLength = BigInteger.One;
        var all = BigInteger.One;
        for (var choices = items; choices > 0; choices--)
        {
            ofLength *= choices;
            all += ofLength;
        }

        return partial ? all : ofLength;
    }
}
