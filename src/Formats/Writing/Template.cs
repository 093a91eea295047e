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

    private static readonly Wording English = new(
        ["students", "schools", "regions", "priorities", "read me"],
        ["student", "score", "school", "capacity", "minimum", "region"],
        number => $"choice {number}",
        number => $"priority {number}",
        ["Robotics", "Vision", "Circuits", "Power"],
        ["Computing", "Electrical"],
        [
            "Type over the example. Keep the sheet names and the header rows; other columns are passed over.",
            "students: a row a student. A higher score comes first, and a lottery orders equal scores. Add choice columns as needed.",
            "schools: a row a laboratory. The minimum and the region may be empty.",
            "regions: a joint capacity or minimum for the schools of a course. Delete the sheet and the region column if there are none.",
            "priorities: only for a school that ranks students itself. Write the school, then the students it accepts, best first.",
            "Then: constrained run FILE --seed N --output result.xlsx",
        ]
    );

    private static readonly Wording Japanese = new(
        ["学生", "研究室", "コース", "優先順位", "説明"],
        ["学籍番号", "成績", "研究室", "定員", "下限", "コース"],
        number => $"第{number}希望",
        number => $"{number}位",
        ["知能研", "画像研", "回路研", "電力研"],
        ["情報", "電気"],
        [
            "記入例を書き換えて使います。シート名と見出しの行は変えないでください。ほかの列は読み飛ばされます。",
            "学生: 1行に1人。成績の高い人が優先され、同点は抽選で決まります。希望の列は必要なだけ増やせます。",
            "研究室: 1行に1研究室。下限とコースは空欄でも構いません。",
            "コース: コース全体の定員と下限。不要なら、このシートと研究室シートのコースの列を削除します。",
            "優先順位: 独自に順位を付ける研究室だけ記入します。研究室名に続けて、受け入れる学生を上位から並べます。",
            "実行: constrained run FILE --seed N --output result.xlsx",
        ]
    );

    /// <summary>The four tables, and last the instructions.</summary>
    public static List<OutputTable> Tables(Language language)
    {
        var (sheets, headers, choice, priority, schools, regions, help) = language == Language.Ja ? Japanese : English;
        var places = Enumerable.Range(1, schools.Length);
        return
        [
            new(
                sheets[0],
                [.. headers[..2], .. places.Select(choice)],
                Students.Select(
                    object?[] (student, index) =>
                        [$"{index + 1:0000}", student.Score, .. student.Choices.Select(digit => schools[digit - '0'])]
                )
            ),
            new(
                sheets[1],
                headers[2..],
                schools.Select(object?[] (school, index) => [school, 5, 2, regions[index / 2]])
            ),
            new(sheets[2], [headers[5], headers[3], headers[4]], regions.Select(object?[] (region) => [region, 7])),
            new(sheets[3], [headers[2], .. places.Select(priority)], []),
            new(sheets[4], [help[0]], help.Skip(1).Select(object?[] (line) => [line])),
        ];
    }

    private sealed record Wording(
        string[] Sheets,
        string[] Headers,
        Func<int, string> Choice,
        Func<int, string> Priority,
        string[] Schools,
        string[] Regions,
        string[] Help
    );
}
