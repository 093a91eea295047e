namespace Constrained.Formats;

internal enum Language
{
    En,
    Ja,
}

/// <summary>An invented department with minimums and course caps, to be typed over.</summary>
internal static class Template
{
    private static readonly (double Score, string Choices)[] Students =
    [
        (3.4, "0123"),
        (2.8, "0132"),
        (3.9, "1023"),
        (3.1, "0213"),
        (3.1, "0123"),
        (2.5, "1032"),
        (3.6, "0132"),
        (2.2, "0123"),
        (3.1, "1203"),
        (2.9, "2013"),
        (3.7, "0123"),
        (2.6, "0312"),
    ];

    private const int Capacity = 5,
        Minimum = 2,
        CourseCapacity = 7;

    private static readonly Wording English = new(
        Students: ["students", "student", "score", MarketTables.TypeHeader, "fixed"],
        Schools: ["schools", "school", "capacity", "minimum", "region", "may close", "eligible", "reserves"],
        Regions: ["regions", "region", "capacity", "minimum", "student type", "schools"],
        Priorities: ["priorities", "school"],
        Ceilings: ["ceilings", "ceiling", "school", "capacity"],
        Ratio: ["ratio", "least", "greatest"],
        Choice: number => $"choice {number}",
        Priority: number => $"priority {number}",
        Laboratories: ["Robotics", "Vision", "Circuits", "Power"],
        Courses: ["Computing", "Electrical"],
        Help:
        [
            "read me",
            "Type over the example. Keep the sheet names and the header rows. The columns and sheets that are empty are optional.",
            "students: a row a student. A higher score comes first, and a lottery orders equal scores. Add choice columns as needed.",
            "students, type: her programme, if quotas depend on it. fixed: the school at which she is placed in advance.",
            "schools: a row a laboratory. The minimum and the region may be empty.",
            "schools, may close: yes if it runs with its minimum or not at all. eligible: the only types it takes, as in Physics; Maths.",
            "schools, reserves: seats for which a type comes first, as in Physics: 2; Maths: 1.",
            "regions: a joint capacity or minimum for the schools of a course. Delete the sheet and the region column if there are none.",
            "regions, student type: the quotas then count only that type. schools: those it covers, as in Robotics; Vision.",
            "priorities: only for a school that ranks students itself. Write the school, then the students it accepts, best first.",
            "ceilings: sets of capacities, of which the result must fit at least one. Number each set, with a row for each of its schools.",
            "ratio: with 1 and 2, everyone is placed and the emptiest school holds at least half as many as the fullest.",
            "Then: constrained run FILE --seed N --output result.xlsx",
        ]
    );

    private static readonly Wording Japanese = new(
        Students: ["学生", "学籍番号", "成績", "区分（定員用）", "事前配属"],
        Schools: ["研究室", "研究室", "定員", "下限", "コース", "不開講可", "対象区分", "優先枠"],
        Regions: ["コース", "コース", "定員", "下限", "学生区分", "研究室一覧"],
        Priorities: ["優先順位", "研究室"],
        Ceilings: ["上限の組", "組", "研究室", "上限"],
        Ratio: ["人数比", "最少", "最多"],
        Choice: number => $"第{number}希望",
        Priority: number => $"{number}位",
        Laboratories: ["知能研", "画像研", "回路研", "電力研"],
        Courses: ["情報", "電気"],
        Help:
        [
            "説明",
            "記入例を書き換えて使います。シート名と見出しの行は変えないでください。空の列とシートは、必要なときだけ記入します。",
            "学生: 1行に1人。成績の高い人が優先され、同点は抽選で決まります。希望の列は必要なだけ増やせます。",
            "学生の区分: 区分ごとの定員や対象を使うときに記入します。事前配属: 配属先が決まっている学生の研究室です。",
            "研究室: 1行に1研究室。下限とコースは空欄でも構いません。",
            "研究室の不開講可: 下限に届かなければ配属なしとする場合は「はい」。対象区分: 受け入れる区分を「物理; 数学」のように並べます。",
            "研究室の優先枠: その区分が優先される席の数を「物理: 2; 数学: 1」のように書きます。",
            "コース: コース全体の定員と下限。不要なら、このシートと研究室シートのコースの列を削除します。",
            "コースの学生区分: 記入すると、その区分の学生だけを数えます。研究室一覧: 対象の研究室を「知能研; 画像研」のように並べます。",
            "優先順位: 独自に順位を付ける研究室だけ記入します。研究室名に続けて、受け入れる学生を上位から並べます。",
            "上限の組: 結果は、いずれかの組の上限に収まります。組に番号を付け、研究室ごとに1行ずつ書きます。",
            "人数比: 1と2なら、全員を配属し、最少の研究室の人数を最多の研究室の半分以上にします。",
            "実行: constrained run FILE --seed N --output result.xlsx",
        ]
    );

    /// <summary>The tables, and last the instructions.</summary>
    public static List<OutputTable> Tables(Language language)
    {
        var words = language == Language.Ja ? Japanese : English;
        var schools = words.Laboratories;
        var places = Enumerable.Range(1, schools.Length);
        var students = Students.Select(
            object?[] (student, index) =>
                [
                    $"{index + 1:0000}",
                    student.Score,
                    null,
                    null,
                    .. student.Choices.Select(digit => schools[digit - '0']),
                ]
        );
        return
        [
            Table([.. words.Students, .. places.Select(words.Choice)], students),
            Table(
                words.Schools,
                schools.Select(object?[] (school, index) => [school, Capacity, Minimum, words.Courses[index / 2]])
            ),
            Table(words.Regions, words.Courses.Select(object?[] (course) => [course, CourseCapacity])),
            Table([.. words.Priorities, .. places.Select(words.Priority)], []),
            Table(words.Ceilings, []),
            Table(words.Ratio, []),
            Table(words.Help[..2], words.Help[2..].Select(object?[] (line) => [line])),
        ];
    }

    private static OutputTable Table(string[] words, IEnumerable<object?[]> rows) => new(words[0], words[1..], rows);

    /// <summary>The words of each table are its name and then its headers.</summary>
    private sealed record Wording(
        string[] Students,
        string[] Schools,
        string[] Regions,
        string[] Priorities,
        string[] Ceilings,
        string[] Ratio,
        Func<int, string> Choice,
        Func<int, string> Priority,
        string[] Laboratories,
        string[] Courses,
        string[] Help
    );
}
