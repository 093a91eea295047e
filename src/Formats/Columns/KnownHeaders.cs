using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The English and Japanese headers that are known whole, by their <see cref="Headers.Key"/>.</summary>
internal static class KnownHeaders
{
    private const int ShortestSlip = 5;

    // Each bar raises the doubt of the words after it.
    private static readonly (Role Role, string Words)[] Words =
    [
        (
            Role.Student,
            "studentid studentnumber studentno applicantid matriculationnumber 学籍番号 学生番号 学生id 学生証番号 受験番号 | "
                + "student applicant candidate resident doctor 学生 生徒 | studentname 学生名 学生氏名"
        ),
        (
            Role.School,
            "assignedschool assignment assigned assignedto placement 配属先 配属 配属研究室 | "
                + "school schoolname lab labname laboratory project projectname projecttitle hospital seminar center centre "
                + "研究室 研究室名 ゼミ ゼミ名 学校 学校名 病院 希望研究室 希望先 | "
                + "schoolid labid projectid hospitalid 研究室id 研究室番号"
        ),
        (
            Role.Region,
            "region regionname 地域 地域名 | group groupname グループ グループ名 | "
                + "regionid regions district area department division 学科 専攻 分野 系"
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
            "capacity cap max maximum upperquota upperbound upperlimit 上限 最大 最大人数 | "
                + "quota seats places slots spots limit upper 定員 受入人数 受け入れ人数 募集人数"
        ),
        (Role.Minimum, "minimum min lowerquota lowerbound lowerlimit lower 下限 最小 最低 最少"),
        (Role.Target, "target targetcapacity artificialcap 目標 目標定員 目標人数"),
        (Role.Rank, "rank 順位 希望順位 志望順位 優先順位 | position order priority"),
        (Role.Score, "score スコア 点数 得点 | points rating utility 評価 評点"),
        (
            Role.MasterRank,
            "masterrank masterlist masterlistrank | classrank gparank overallrank 成績順位 成績順 席次 総合順位"
        ),
        (Role.MasterScore, "masterscore gpa | grade grades mark marks average 成績 平均点"),
        (
            Role.Timestamp,
            "timestamp submitted submittedat submittedon submissiontime completiontime datesubmitted submitdate enddate "
                + "タイムスタンプ 回答日時 提出日時 送信日時 完了時刻 | datetime 日時 | date 日付 | time"
        ),
        (
            Role.List,
            "preferences preference choices choice ranking priorities schools labs laboratories projects members students "
                + "希望 志望 希望順 研究室一覧 所属研究室"
        ),
        (Role.Type, "typeforquotas 区分定員用 | type studenttype category 区分 学生区分 種別 タイプ"),
        (
            Role.Fixed,
            "fixed fixedat fixedto fixedschool fixedlab fixedproject preassigned preassignedto preassignedlab "
                + "preassignedproject preallocated 内定 内定先 事前配属 事前配属先 固定 固定配属"
        ),
        (Role.MayClose, "mayclose canclose closable closeable 閉鎖可 不開講可"),
        (
            Role.Eligible,
            "eligible eligibility eligibletypes eligibleprogrammes eligibleprograms eligiblecourses eligiblestudents "
                + "opento restrictedto 対象 対象区分 対象コース 対象学科"
        ),
        (Role.Reserves, "reserves reserve reserved reservedseats reservedplaces 優先枠"),
    ];

    private static readonly Dictionary<string, Heading> ByKey = Index();

    public static Heading? Find(string key) => ByKey.TryGetValue(key, out var heading) ? heading : null;

    /// <summary>The known header of one of these roles that this one may be a slip for.</summary>
    public static string? Nearest(string key, Role[] roles)
    {
        if (key.Length < ShortestSlip)
            return null;
        var words = ByKey.Where(known => roles.Contains(known.Value.Role)).Select(known => known.Key);
        return Spelling.Nearest(key, words.Where(word => IsOneSlipFrom(word, key)));
    }

    private static bool IsOneSlipFrom(string word, string key) =>
        word.Length >= ShortestSlip
        && word[0] == key[0]
        && Math.Abs(word.Length - key.Length) <= 1
        && word.Intersect(key).Count() >= word.Distinct().Count() - 1;

    private static Dictionary<string, Heading> Index()
    {
        var index = new Dictionary<string, Heading>(StringComparer.Ordinal)
        {
            // More often a storey than a minimum.
            ["floor"] = new(Role.Minimum, Heading.InPhrase),
        };
        foreach (var (role, all) in Words)
        {
            foreach (var (doubt, words) in all.Split(" | ").Index())
            {
                foreach (var word in words.Split(' '))
                    index.Add(word, new(role, doubt));
            }
        }
        return index;
    }
}
