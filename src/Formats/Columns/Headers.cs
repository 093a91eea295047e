using System.Text.RegularExpressions;

namespace Constrained.Formats;

/// <summary>What the words of a header say of its column. The column's contents may still overrule them.</summary>
internal static partial class Headers
{
    private const int Longest = 1000,
        MostChoices = 999;

    private const string ChoiceWord = "(?:choice|preference|pref|wish|option|priority|希望|志望)";

    public static Heading Read(string cell)
    {
        if (cell.Length > Longest)
            return default;
        // A grid's corner names its rows first: "student \ school".
        var text = Widths.Narrow(cell).Split('\\')[0];
        var key = Key(text);
        if (KnownHeaders.Find(key) is { } known)
            return known;
        if (QuotaHeaders.Exact(key) is { } quota)
            return new(quota);
        return Directed(WithAside(text) ?? InPhrase(text), text);
    }

    /// <summary>The rank that a cell such as "2nd", "second choice", "第2希望" or "1 (best)" gives.</summary>
    public static int? Ordinal(string cell)
    {
        if (NumberReader.IsPlain(cell) || NumberReader.IsNumber(cell))
            return null;
        var key = Key(Aside().Replace(Widths.Narrow(cell), ""));
        return WholeOrdinal().Match(key) is { Success: true } ordinal && !key.All(char.IsAsciiDigit)
            ? NumberOf(ordinal)
            : null;
    }

    /// <summary>Which end of a scale the words call best, as in "1 = best" or "higher is better".</summary>
    public static GridValues? Direction(string text) =>
        (LowIsBest().IsMatch(text), HighIsBest().IsMatch(text)) switch
        {
            (true, false) => GridValues.Ranks,
            (false, true) => GridValues.Scores,
            _ => null,
        };

    /// <summary>Whether the header asks for a reason or a comment, in which a name may stand by chance.</summary>
    public static bool IsRemark(string header) => Remark().IsMatch(Key(header));

    /// <summary>Whether the header speaks of something that is no wish: a present laboratory, or one to avoid.</summary>
    public static bool IsNoWish(string header) => IsRemark(header) || NoWish().IsMatch(Widths.Narrow(header));

    /// <summary>Letters and digits only, in one case and width.</summary>
    public static string Key(string text) => string.Concat(CellText.Key(text).Where(char.IsLetterOrDigit));

    private static Heading? WithAside(string text)
    {
        var aside = string.Join(' ', AsideOrLabel().Matches(text).Select(match => match.Value));
        if (aside.Length == 0)
            return null;
        var outer = Key(AsideOrLabel().Replace(text, ""));
        if (!IsRemark(text) && ChoiceIn(outer, Key(aside)) is { } choice)
            return choice;
        // Square brackets hold the name in a grid's header, so only parentheses may be dropped.
        var key = Key(Aside().Replace(text, ""));
        var heading = KnownHeaders.Find(key) ?? (QuotaHeaders.Exact(key) is { } quota ? new Heading(quota) : null);
        return heading?.Role switch
        {
            Role.Capacity or Role.Minimum or Role.Target when QuotaHeaders.IsThreshold(Key(aside)) => default(Heading),
            Role.Capacity or Role.List when QuotaHeaders.SaysMinimum(aside) => new(Role.Minimum),
            Role.Name when KnownHeaders.Find(Key(aside)) is { Role: Role.School or Role.Course or Role.Region } whose =>
                whose,
            _ => heading,
        };
    }

    // "Project (1st choice)", "Order the labs [Rank 1]", "Choice [2]" and "1st choice (required)".
    private static Heading? ChoiceIn(string outer, string aside)
    {
        if (WholeOrdinal().Match(outer) is { Success: true } first && ChoiceHeader().IsMatch(outer))
            return new(Role.Choice, 0, NumberOf(first));
        var role = KnownHeaders.Find(outer)?.Role ?? Role.None;
        if (WholeOrdinal().Match(aside) is not { Success: true } ordinal || NumberOf(ordinal) > MostChoices)
            return null;
        var isBare = aside.All(char.IsAsciiDigit);
        return role switch
        {
            Role.List => new(Role.Choice, 0, NumberOf(ordinal)),
            Role.School or Role.Course or Role.Student => new(
                isBare ? Role.Numbered : Role.Choice,
                0,
                NumberOf(ordinal)
            ),
            Role.None or Role.Rank when !isBare => new(Role.Choice, Heading.InPhrase, NumberOf(ordinal)),
            _ => null,
        };
    }

    private static Heading InPhrase(string text)
    {
        var key = Key(text);
        if (Remark().IsMatch(key))
            return default;
        // The number of the question is not that of the choice: "5. Choice 1".
        var unnumbered = Key(QuestionNumber().Replace(text, ""));
        if (ChoiceHeader().Match(ChoiceHeader().IsMatch(unnumbered) ? unnumbered : key) is { Success: true } choice)
            return new(Role.Choice, choice.Length == key.Length ? 0 : Heading.InPhrase, NumberOf(choice));
        if (NumberedHeader().Match(key) is { Success: true } numbered)
            return new(Role.Numbered, 0, NumberOf(numbered));
        var role =
            SchoolTypes.ReservedType(text) is not null ? Role.Reserves
            : QuotaHeaders.Mentioned(text) is { } quota ? quota
            : StudentId().IsMatch(text) ? Role.Student
            : Gpa().IsMatch(text) ? Role.MasterScore
            : Role.None;
        return role == Role.None ? default : new(role, Heading.InPhrase);
    }

    // "Grade (1 = best)" is a rank, and "Rank (5 = best)" a score.
    private static Heading Directed(Heading heading, string text) =>
        heading.Role switch
        {
            Role.Score when Direction(text) == GridValues.Ranks => heading with { Role = Role.Rank },
            Role.MasterScore when Direction(text) == GridValues.Ranks => heading with { Role = Role.MasterRank },
            Role.Rank when Direction(text) == GridValues.Scores => heading with { Role = Role.Score },
            Role.MasterRank when Direction(text) == GridValues.Scores => heading with { Role = Role.MasterScore },
            _ => heading,
        };

    private static int NumberOf(Match match) => Numerals.Value(match.Groups["n"].Value);

    [GeneratedRegex(@"\(.*\)|【.*】")]
    private static partial Regex Aside();

    [GeneratedRegex(@"\([^()]*\)|【[^【】]*】|\[[^\[\]]*\]")]
    private static partial Regex AsideOrLabel();

    [GeneratedRegex(@"^\W*(?:Q|問|設問)?[0-9]+[\s.):_-]+", RegexOptions.IgnoreCase)]
    private static partial Regex QuestionNumber();

    [GeneratedRegex("reason|why|comment|motivation|^notes?$|^remarks?$|理由|動機|備考")]
    private static partial Regex Remark();

    [GeneratedRegex(
        @"\b(?:current|present|previous|prior|past|former|last (?:year|term|semester)|avoid|exclude|dislike|visited|"
            + @"attended|(?<!most.*)least|worst|never|veto|(?:not|n['’]t) (?:want|like|wish|accept|interested))"
            + @"(?:ly|e?d)?\b|現在|現所属|前回|昨年|前年|見学|避け|除外|たくない|しない",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoWish();

    [GeneratedRegex(
        $"第?{Numerals.Pattern}(?:番目の?|位の?)?{ChoiceWord}|{ChoiceWord}(?:no|number|順位)?(?:(?<n>[0-9]{{1,7}})|{Numerals.WordPattern}$)|(?<n>top){ChoiceWord}(?!s)"
    )]
    private static partial Regex ChoiceHeader();

    [GeneratedRegex($"^(?:rank|school|lab|project|course|student|研究室|学生|第)?{Numerals.Pattern}(?:位|番目?)?$")]
    private static partial Regex NumberedHeader();

    [GeneratedRegex(
        $"^(?:第?{Numerals.Pattern}(?:位|番目|place)?{ChoiceWord}?|(?:rank|{ChoiceWord})(?:no|number|順位)?(?<n>[0-9]{{1,7}}))$"
    )]
    private static partial Regex WholeOrdinal();

    [GeneratedRegex("student (?:id|number)|学籍番号", RegexOptions.IgnoreCase)]
    private static partial Regex StudentId();

    [GeneratedRegex("(?<![a-z])gpa(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Gpa();

    [GeneratedRegex(
        @"(?:low(?:er|est)?|small(?:er|est)?|(?<![0-9.,])1(?:[.,]0)?)"
            + IsBest
            + "|(?:小さい|低い)(?:ほど|方が|ほうが)(?:良|よい|上位|優先)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LowIsBest();

    [GeneratedRegex(
        @"(?:high(?:er|est)?|large(?:r|st)?|(?<![0-9.,])(?:[2-9]|[1-9][0-9]+)(?:[.,]0)?)"
            + IsBest
            + "|(?:大きい|高い)(?:ほど|方が|ほうが)(?:良|よい|上位|優先)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex HighIsBest();

    private const string IsBest =
        @"\s*(?:[=:(]|is|for|being|means)?\s*(?:the |your )?(?:best|better|top|highest|most|first|favou?rite)";
}
