using System.Text.RegularExpressions;
using Constrained.Definitions;
using FsCheck;
using FsCheck.Fluent;

namespace Constrained.Tests;

/// <summary>The shipped files, with a few words or characters deleted, repeated, exchanged or put in.</summary>
internal static partial class MangledFiles
{
    private static readonly string[] Oddities =
    [
        .. "( ) [ ] , : = == - // * . \" ' \"\"\" # \\ 0 1_ None True not in is if else for and or def return m f _ da market".Split(
            ' '
        ),
        .. "\n|\r|\t|\f|\0|\n    |\\\n| |()|[]|\u3000|\uFEFF|\u2028|é|学生|😀|\\x|\\N|\\u12|(1, 2)|[None]".Split('|'),
    ];

    private static readonly string[][] Originals =
    [
        .. ShippedFiles.All.Select(file => Words.Matches(file.Source.Text).Select(word => word.Value).ToArray()),
    ];

    public static Gen<string> Any => Gen.Choose(0, int.MaxValue - 1).Select(seed => Mangle(new Random(seed)));

    [GeneratedRegex(@"\w+|\s+|.")]
    private static partial Regex Words { get; }

    private static string Mangle(Random random)
    {
        string[] words = [.. Originals[random.Next(Originals.Length)]];
        for (var changes = random.Next(1, 3); changes > 0; changes--)
        {
            var place = random.Next(words.Length);
            var other = random.Next(2) == 0 ? words[random.Next(words.Length)] : Oddities[random.Next(Oddities.Length)];
            words[place] = random.Next(4) switch
            {
                0 => "",
                1 => other + words[place],
                _ => other,
            };
        }
        return string.Concat(words);
    }
}
