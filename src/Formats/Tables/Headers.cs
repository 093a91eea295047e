using System.Globalization;
using System.Text.RegularExpressions;

namespace Constrained.Formats;

/// <summary>What a header says of its column. Each table decides which roles it has a use for.</summary>
internal enum Role
{
    None,
    Student,
    School,
    Region,

    /// <summary>A course or a supervisor: a region beside a column of schools, and otherwise the school.</summary>
    Course,

    /// <summary>The name of whatever the rows are.</summary>
    Name,
    Capacity,
    Minimum,
    Target,

    /// <summary>Of a pair where a row is a pair, and otherwise on the master list. Likewise <see cref="Score"/>.</summary>
    Rank,
    Score,
    MasterRank,
    MasterScore,
    Timestamp,
    Choice,

    /// <summary>Numbered like a choice, but perhaps a name in a grid: "2" or "Project 2".</summary>
    Numbered,

    /// <summary>Several names in one cell, or in the cells from here on.</summary>
    List,
    Ignore,
}

/// <param name="Role">What the column holds.</param>
/// <param name="Doubt">Of two columns in one role, the one with less counts: an id before a name, a known header before a phrase that contains one.</param>
/// <param name="Number">Which choice it is.</param>
internal readonly record struct Heading(Role Role, int Doubt = 0, int Number = 0)
{
    public const int Mapped = -1,
        InPhrase = 9;

    public bool IsCertain => Role is not (Role.None or Role.Numbered) && Doubt < InPhrase;
}

/// <summary>The English and Japanese headers that are known.</summary>
internal static partial class Headers
{
    private const string Ordinals = "first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth",
        Kanji = "一二三四五六七八九十";
    private const string Nth = $"(?:(?<n>[0-9]{{1,7}})(?:st|nd|rd|th)?|(?<n>{Ordinals}))",
        Choice = "(?:choice|preference|pref|wish|option|priority|希望|志望)";

    // Within a role, words after a bar count only if none before it is there.
    private static readonly Dictionary<string, Heading> Known = Index(
        (
            Role.Student,
            "studentid studentnumber studentno applicantid matriculationnumber 学籍番号 学生番号 学生id 学生証番号 受験番号 | student applicant candidate resident doctor 学生 生徒 | studentname 学生名 学生氏名"
        ),
        (
            Role.School,
            "assignedschool assignment assigned assignedto placement 配属先 配属 配属研究室 | school schoolname lab labname laboratory project projectname projecttitle hospital seminar center centre 研究室 研究室名 ゼミ ゼミ名 学校 学校名 病院 希望研究室 希望先 | schoolid labid projectid hospitalid 研究室id 研究室番号"
        ),
        (
            Role.Region,
            "region regionname 地域 地域名 | group groupname グループ グループ名 | regionid regions district area department division 学科 専攻 分野 系"
        ),
        (
            Role.Course,
            "course coursename コース コース名 | program programme track supervisor advisor professor 教員 教員名 指導教員"
        ),
        (
            Role.Name,
            "id | name fullname 氏名 名前 名称 | email emailaddress メールアドレス メール | code title no number 番号"
        ),
        (
            Role.Capacity,
            "capacity cap max maximum upperquota upperbound upperlimit 上限 最大 最大人数 | quota seats places slots spots limit upper 定員 受入人数 受け入れ人数 募集人数"
        ),
        (Role.Minimum, "minimum min lowerquota lowerbound lowerlimit lower floor 下限 最小 最低 最少"),
        (Role.Target, "target targetcapacity artificialcap 目標 目標定員 目標人数"),
        (Role.Rank, "rank 順位 希望順位 志望順位 優先順位 | position order priority"),
        (Role.Score, "score スコア 点数 得点 | points rating utility 評価 評点"),
        (
            Role.MasterRank,
            "masterrank masterlist masterlistrank classrank gparank overallrank 成績順位 成績順 席次 総合順位"
        ),
        (Role.MasterScore, "masterscore gpa | grade grades mark marks average 成績 平均点"),
        (
            Role.Timestamp,
            "timestamp submitted submittedat submissiontime completiontime タイムスタンプ 回答日時 提出日時 送信日時 完了時刻 | datetime 日時 | date 日付 | time"
        ),
        (
            Role.List,
            "preferences preference choices choice ranking priorities schools labs laboratories projects members students 希望 志望 希望順 研究室一覧 所属研究室"
        )
    );

    public static Heading Read(string cell)
    {
        if (cell.Length > 300)
            return default;
        // A grid's corner names its rows first: "student \ school".
        var text = CellText.Narrow(cell).Split('\\')[0];
        var (key, shortKey) = (Key(text), Key(Aside().Replace(text, "")));
        if (Known.TryGetValue(key, out var heading) || Known.TryGetValue(shortKey, out heading))
            return heading;
        if (Remark().IsMatch(key))
            return default;
        if (ChoiceHeader().Match(key) is { Success: true } choice)
            return new(Role.Choice, choice.Length == key.Length ? 0 : Heading.InPhrase, NumberOf(choice));
        if (NumberedHeader().Match(key) is { Success: true } numbered)
            return new(Role.Numbered, 0, NumberOf(numbered));
        return
            Phrase().Match(text) is { Success: true } phrase
            && (phrase.Groups[nameof(Role.MasterScore)].Success || !Threshold().IsMatch(key))
            ? new(Enum.GetValues<Role>().First(role => phrase.Groups[role.ToString()].Success), Heading.InPhrase)
            : default;
    }

    /// <summary>The rank that a cell such as "2nd", "second choice" or "第2希望" gives.</summary>
    public static int? Ordinal(string cell) =>
        !cell.All(char.IsAsciiDigit)
        && !NumberReader.IsNumber(cell)
        && Read(cell) is var heading
        && (
            heading is { Role: Role.Choice, Doubt: 0 } || (heading.Role == Role.Numbered && OrdinalOnly().IsMatch(cell))
        )
            ? heading.Number
            : null;

    /// <summary>The known header of one of these roles that this one may be a slip for.</summary>
    public static string? Nearest(string cell, params Role[] roles) =>
        Key(cell) is { Length: > 4 } key
            ? Spelling(
                key,
                Known
                    .Where(known => roles.Contains(known.Value.Role) && known.Key.Length > 4 && known.Key[0] == key[0])
                    .Select(known => known.Key)
            )
            : null;

    /// <summary>Letters and digits only, in one case and width.</summary>
    public static string Key(string text) => string.Concat(CellText.Key(text).Where(char.IsLetterOrDigit));

    private static string? Spelling(string key, IEnumerable<string> known) =>
        Markets.Spelling.Nearest(
            key,
            known.Where(word =>
                Math.Abs(word.Length - key.Length) <= 1 && word.Intersect(key).Count() >= word.Distinct().Count() - 1
            )
        );

    private static int NumberOf(Match match) =>
        match.Groups["n"].Value switch
        {
            [>= '0' and <= '9', ..] digits => int.Parse(digits, CultureInfo.InvariantCulture),
            [var kanji] => Kanji.IndexOf(kanji, StringComparison.Ordinal) + 1,
            var word => Array.IndexOf(Ordinals.Split('|'), word) + 1,
        };

    private static Dictionary<string, Heading> Index(params (Role Role, string Words)[] roles) =>
        roles
            .SelectMany(role =>
                role.Words.Split(" | ")
                    .SelectMany(
                        (words, doubt) => words.Split(' ').Select(word => (word, new Heading(role.Role, doubt)))
                    )
            )
            .ToDictionary(StringComparer.Ordinal);

    [GeneratedRegex(@"\(.*\)|【.*】")]
    private static partial Regex Aside();

    [GeneratedRegex("reason|why|comment|motivation|理由|動機|備考")]
    private static partial Regex Remark();

    // A "minimum GPA" is not a quota.
    [GeneratedRegex("gpa|grade|score|credit|成績|点|単位")]
    private static partial Regex Threshold();

    [GeneratedRegex($"第?(?:{Nth}|(?<n>[{Kanji}])){Choice}|{Choice}(?:no|number|順位)?(?<n>[0-9]{{1,7}})")]
    private static partial Regex ChoiceHeader();

    [GeneratedRegex($"^(?:rank|school|lab|project|course|student|研究室|学生|第)?{Nth}(?:位|番目?)?$")]
    private static partial Regex NumberedHeader();

    [GeneratedRegex($"^(?:{Nth}|第.*位|.*番目)$", RegexOptions.IgnoreCase)]
    private static partial Regex OrdinalOnly();

    [GeneratedRegex(
        @"(?<Minimum>^.*(?:(?<![a-z])min(?:imum)?(?![a-z])|下限|最低|最小|最少))|(?<Target>^.*(?:target|目標))|"
            + @"(?<Capacity>(?<![a-z])max(?:imum)?(?![a-z])|capacity|seats|定員|上限|最大)|(?<Student>student (?:id|number)|学籍番号)|(?<MasterScore>(?<![a-z])gpa(?![a-z]))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Phrase();
}
