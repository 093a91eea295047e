using System.Text.RegularExpressions;

namespace Constrained.Formats;

/// <summary>Headers that speak of a quota, read word by word, so that "Places (minimum)" is a minimum.</summary>
internal static partial class QuotaHeaders
{
    private const int LongestKey = 60;

    private const string Owners =
        "supervisor|advisor|adviser|professor|lecturer|tutor|teacher|staff|course|programme|program|track|region|group|"
        + "department|教員|コース|学科|専攻|地域|グループ";

    /// <summary>The quota that a header made of nothing but the words of quotas names.</summary>
    public static Role? Exact(string key)
    {
        if (key.Length > LongestKey || OnlyQuotaWords().Match(key) is not { Success: true } match)
            return null;
        return RoleOf(match, match.Groups["owner"].Success);
    }

    /// <summary>The quota that a longer header mentions.</summary>
    public static Role? Mentioned(string text)
    {
        var key = Headers.Key(text);
        return IsThreshold(key) ? null : RoleOf(Phrase().Match(text), OwnerWord(key) is not null);
    }

    /// <summary>Whether a remark in parentheses says that the quota is a minimum, as in "Places (minimum to be viable)".</summary>
    public static bool SaysMinimum(string aside) => MinimumFirst().IsMatch(aside) && !aside.Any(char.IsAsciiDigit);

    /// <summary>Whether the header speaks of something other than people: a "minimum GPA" is not a quota.</summary>
    public static bool IsThreshold(string text) => Threshold().IsMatch(text);

    /// <summary>The word for whose quota it is, such as "supervisor".</summary>
    public static string? OwnerWord(string key) => Owner().Match(key) is { Success: true } owner ? owner.Value : null;

    private static Role? RoleOf(Match match, bool hasOwner) =>
        match.Groups["least"].Success ? (hasOwner ? Role.RegionMinimum : Role.Minimum)
        : match.Groups["target"].Success ? (hasOwner ? null : Role.Target)
        : match.Groups["most"].Success ? (hasOwner ? Role.RegionCapacity : Role.Capacity)
        : null;

    [GeneratedRegex(
        "^(?:(?<least>minimum|minimal|min|lower|atleast|fewest|下限|最低|最小|最少)|(?<target>target|目標)|"
            + "(?<most>maximum|maximal|max|upper|atmost|capacity|cap|quota|seats|places|slots|spots|limit|load|"
            + "定員|上限|最大|受入れ?|受け入れ|募集)|"
            + $"groupsize|(?:指導)?(?<owner>{Owners})(?:s|al)?|"
            + "students?|people|participants|number|no|of|per|for|to|run|open|needed|required|total|size|team|bound|"
            + "available|allowed|this|across|all|overall|joint|combined|projects|can|take|that|a|school|lab|project|the|each|人数|学生|人員|数|人|名|の|可能|研究室|あたり|ごと|別|全体|開講|催行)+$"
    )]
    private static partial Regex OnlyQuotaWords();

    [GeneratedRegex(
        @"(?<least>^.*(?:(?<![a-z])min(?:imum)?(?![a-z])|下限|最低|最小|最少))|(?<target>^.*(?:target|目標))|"
            + @"(?<most>(?<![a-z])max(?:imum)?(?![a-z])|capacity|seats|定員|上限|最大)",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex Phrase();

    [GeneratedRegex(@"^\W*(?:min(?:imum)?(?![a-z])|at least|下限|最低|最小|最少)", RegexOptions.IgnoreCase)]
    private static partial Regex MinimumFirst();

    [GeneratedRegex(
        "gpa|grade|score|credit|mark|average|hours|weeks|months|duration|salary|level|(?:^|min|max|mum)(?:age|ects)|成績|点|単位|時間|年齢",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Threshold();

    [GeneratedRegex($"(?!groupsize)(?:{Owners})")]
    private static partial Regex Owner();
}
