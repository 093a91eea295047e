namespace Constrained.Tests;

public enum Service
{
    GoogleChoices,
    GoogleSections,
    GoogleGrid,
    MicrosoftRanking,
    QualtricsGrid,
    LimeSurvey,
    Moodle,
    RowAChoice,
}

/// <summary>A random department, written as a form service exports it.</summary>
internal sealed class Export
{
    private static readonly string[][] SchoolPools =
    [
        ["Optics", "Fluids", "Algebra", "Soil science", "Vision, Graphics", "Networks (Hale)"],
        ["知能研", "画像研", "回路研", "電力研", "通信研", "材料研"],
        ["Project 1", "Project 2", "Project 3", "Project 4", "Project 5", "Project 6"],
    ];

    private static readonly string[] Given = ["Ann", "Ben", "Cai", "Max", "Mark"],
        Family = ["Voss", "Kree", "Oru"],
        Ordinals = ["1st", "2nd", "3rd", "4th", "5th", "6th"],
        OrdinalWords = ["First", "Second", "Third", "Fourth", "Fifth", "Sixth"];

    private static readonly Func<int, string>[] ChoiceHeaders =
    [
        place => $"Choice {place + 1}",
        place => $"{Ordinals[place]} choice",
        place => $"Project ({Ordinals[place]} choice)",
        place => $"Which lab is your {OrdinalWords[place].ToLowerInvariant()} preference?",
        place => $"Pick your labs [{OrdinalWords[place]} choice]",
        place => $"第{"一二三四五六"[place]}希望",
        place => $"第{"１２３４５６"[place]}志望の研究室を選んでください",
        place => $"Preference ({place + 1})",
        place => $"{place + 1}. Wahl",
    ];

    private readonly SeededRandom random;
    private readonly Service service;
    private readonly bool hasGrades;

    public Export(Service service, int seed)
    {
        this.service = service;
        random = new SeededRandom((ulong)seed);
        Schools = Shuffled(Pick(SchoolPools))[..(3 + random.Below(4))];
        Quotas = [.. Schools.Select(_ => (Capacity: 3 + random.Below(4), Minimum: random.Below(3)))];
        People = [.. Enumerable.Range(0, 3 + random.Below(8)).Select(NewPerson)];
        hasGrades = service != Service.Moodle && Chance();
    }

    public string[] Schools { get; }

    public (int Capacity, int Minimum)[] Quotas { get; }

    public Person[] People { get; }

    /// <summary>Best first, or null if the export has no grades.</summary>
    public IEnumerable<IGrouping<int, Person>> MasterList =>
        hasGrades ? People.GroupBy(person => person.Grade).OrderByDescending(tie => tie.Key) : null;

    /// <summary>Columns that make the export ambiguous, as a department adds them later.</summary>
    public List<string> Decoys { get; } = [];

    public string SchoolsTable(bool withDecoys)
    {
        var (most, least) = Pick(
            ("Capacity", "Minimum"),
            ("Max places", "Places (minimum)"),
            ("Capacity (max)", "Capacity (min)"),
            ("Students (at most)", "Students (at least)"),
            ("Max. group size", "Min. group size"),
            ("定員（上限）", "定員（下限）"),
            ("ＭＡＸ", "ＭＩＮ")
        );
        List<Column<int>> columns =
        [
            new(Pick("Lab", "Project", "研究室", "Name"), school => Schools[school]),
            new(most, school => $"{Quotas[school].Capacity}"),
            new(least, school => $"{Quotas[school].Minimum}"),
            .. Some<Column<int>>(
                new("Minimum GPA", _ => "3"),
                new("Room", school => $"{101 + school}"),
                new("Contact", school => $"staff{school}@x.example")
            ),
        ];
        if (withDecoys && Chance())
            columns.Add(Decoy<int>(Pick("Seats", "Quota", "Seats taken last year"), school => $"{7 + school}"));
        return Csv(Shuffled([.. columns]), Enumerable.Range(0, Schools.Length));
    }

    public string StudentsTable(bool withDecoys)
    {
        var answers = Answers();
        var questions = Identity()
            .Concat(Extras())
            .Concat(withDecoys ? StudentDecoys() : [])
            .Select(column => new[] { column })
            .ToList();
        // A form keeps the columns of one question together, but a spreadsheet's owner may move them.
        questions.AddRange(
            Chance() || service != Service.GoogleChoices ? [Lists()] : Lists().Select(column => new[] { column })
        );
        Column<Answer>[] columns = [.. Recorded(), .. Shuffled([.. questions]).SelectMany(question => question)];
        if (service != Service.QualtricsGrid)
            return Csv(columns, answers);
        string[] known = ["StartDate", "EndDate", "Status", "Finished", "ResponseId"];
        var codes = columns.Select((_, index) => index < known.Length ? known[index] : $"Q{index}").ToList();
        var lines = Csv(columns, answers).Split('\n');
        return string.Join(
            '\n',
            [Line(codes), lines[0], Line(codes.Select(code => $"{{\"ImportId\":\"{code}\"}}")), .. lines[1..]]
        );
    }

    private static string Line(IEnumerable<string> cells) =>
        string.Join(
            ',',
            cells.Select(cell => cell.AsSpan().ContainsAny(",\"") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell)
        );

    private static string Csv<T>(Column<T>[] columns, IEnumerable<T> rows) =>
        string.Join(
            '\n',
            rows.Select(row => Line(columns.Select(column => column.Cell(row))))
                .Prepend(Line(columns.Select(column => column.Header)))
        );

    private static string Time(Answer answer, int minute) => $"2026-03-{answer.Number:00} 09:{minute:00}:00";

    private Person NewPerson(int index) =>
        new(
            $"{2026001 + (index * 7)}",
            Pick(Given),
            Pick(Family),
            $"u{index}@x.example",
            20 + random.Below(20),
            NewList()
        );

    private string[] NewList() =>
        Shuffled(Schools)[..(service == Service.Moodle ? 1 : 1 + random.Below(Schools.Length))];

    // Some students answer twice, and the later answer is the true one.
    private List<Answer> Answers()
    {
        if (service == Service.RowAChoice)
        {
            return
            [
                .. People.SelectMany(person =>
                    Shuffled([.. person.List.Index()])
                        .Select(choice => new Answer(0, person, [choice.Item], choice.Index + 1))
                ),
            ];
        }

        var earlier =
            service == Service.Moodle
                ? []
                : People.Where(_ => random.Below(5) == 0).Select(person => (person, NewList()));
        return
        [
            .. earlier
                .Concat(People.Select(person => (person, person.List)))
                .Select((answer, index) => new Answer(index + 1, answer.Item1, answer.Item2)),
        ];
    }

    private Column<Answer>[] Recorded() =>
        service switch
        {
            Service.MicrosoftRanking =>
            [
                new(Pick("ID", "Id"), answer => $"{answer.Number}"),
                new("Start time", answer => Time(answer, 0)),
                new("Completion time", answer => Time(answer, 5)),
                new("Email", _ => "anonymous"),
                new("Name", _ => ""),
            ],
            Service.QualtricsGrid =>
            [
                new("Start Date", answer => Time(answer, 0)),
                new("End Date", answer => Time(answer, 5)),
                new("Response Type", _ => "IP Address"),
                new("Finished", _ => "True"),
                new("Response ID", answer => $"R_{answer.Number}ab"),
            ],
            Service.LimeSurvey =>
            [
                new("Response ID", answer => $"{answer.Number}"),
                new("Date submitted", answer => Time(answer, 5)),
                new("Last page", _ => "1"),
                new("Seed", answer => $"{991 * answer.Number}"),
            ],
            Service.Moodle or Service.RowAChoice => [],
            _ => [new(Pick("Timestamp", "タイムスタンプ"), answer => Time(answer, 0))],
        };

    // Namesakes are common, so there is always an id or an address.
    private IEnumerable<Column<Answer>> Identity()
    {
        var isAnonymous = service == Service.MicrosoftRanking;
        var hasId = Chance();
        if (hasId)
        {
            yield return new(
                Pick("Student ID", "学籍番号", "What is your student number?", "ID number", "Ｓｔｕｄｅｎｔ　ＩＤ"),
                answer => answer.Person.Id
            );
        }

        if (!hasId || Chance())
        {
            yield return new(
                isAnonymous ? "Your e-mail" : Pick("Email Address", "メールアドレス", "Where can we reach you?"),
                answer => answer.Person.Email
            );
        }

        if (service == Service.Moodle)
        {
            yield return new("First name", answer => answer.Person.Given);
            yield return new("Last name", answer => answer.Person.Family);
        }
        else if (Chance())
        {
            yield return new(
                isAnonymous ? "Your name" : Pick("Name", "Full name", "氏名", "Student name", "Student"),
                answer => answer.Person.Name
            );
        }
    }

    private Column<Answer>[] Extras()
    {
        var extras = Some<Column<Answer>>(
            new("Comments", answer => answer.Number % 3 == 0 ? "Thanks, see you" : ""),
            new("Why did you pick your first choice?", answer => $"I like {answer.List[0]}"),
            new("Have you visited your 1st choice?", answer => answer.Number % 2 == 0 ? "Yes" : "No"),
            new("Year", answer => $"{3 + (answer.Person.Grade % 2)}"),
            new("Programme", answer => answer.Person.Grade % 2 == 0 ? "Physics" : "Maths"),
            new("Type", answer => answer.Person.Grade % 3 == 0 ? "Home" : "Visiting"),
            new("Current lab", answer => Schools[answer.Person.Grade % Schools.Length]),
            new("Supervisor's e-mail", answer => $"staff{answer.Number + answer.Rank}@x.example")
        );
        return hasGrades
            ?
            [
                .. extras,
                new(Pick("GPA", "Score", "成績", "Your GPA so far"), answer =>
                    $"{answer.Person.Grade / 10}.{answer.Person.Grade % 10}"
                ),
            ]
            : extras;
    }

    private IEnumerable<Column<Answer>> StudentDecoys()
    {
        if (hasGrades && service != Service.RowAChoice && Chance())
            yield return Decoy<Answer>(Pick("Order", "Position"), answer => $"{answer.Number}");
        if (service == Service.MicrosoftRanking && Chance())
            yield return Decoy<Answer>("Which labs do you know?", _ => string.Join(';', Schools));
        if (service == Service.GoogleChoices && Chance())
            yield return Decoy<Answer>("Lab of your summer job", _ => Schools[0]);
    }

    private Column<T> Decoy<T>(string header, Func<T, string> cell)
    {
        Decoys.Add(header);
        return new(header, cell);
    }

    private Column<Answer>[] Lists()
    {
        var header = Pick(ChoiceHeaders);
        var (ranking, last) = (
            Pick(
                "Ranking",
                "Please put the labs in order",
                "Rank the labs, with your 1st choice at the top",
                "希望する順に並べてください"
            ),
            Pick(";", "")
        );
        var (ordinal, refusal) = (
            Pick<Func<int, string>>(
                place => $"{Ordinals[place]} choice",
                place => Ordinals[place],
                place => $"第{place + 1}希望"
            ),
            Pick("", "Not interested", "希望しない")
        );
        return service switch
        {
            Service.GoogleChoices => Choices(header, _ => true),
            Service.GoogleSections =>
            [
                .. Choices(header, answer => answer.Number % 2 == 0),
                .. Choices(header, answer => answer.Number % 2 == 1),
            ],
            Service.LimeSurvey => Choices(
                Pick<Func<int, string>>(place => $"Order the labs [Rank {place + 1}]", place => $"G01Q02[{place + 1}]"),
                _ => true
            ),
            Service.GoogleGrid => Grid(
                school => $"Your wishes [{school}]",
                place => place < 0 ? refusal : ordinal(place)
            ),
            Service.QualtricsGrid => Grid(
                school => $"Rank the labs - {school}",
                place => place < 0 ? "" : $"{place + 1}"
            ),
            Service.MicrosoftRanking => [new(ranking, answer => string.Join(';', answer.List) + last)],
            Service.Moodle => [new(Pick("Choice", "Abstimmung"), answer => answer.List[0])],
            _ =>
            [
                new(Pick("Lab", "Project", "Topic"), answer => answer.List[0]),
                new(Pick("Rank", "Preference", "希望順位", "Priority"), answer => $"{answer.Rank}"),
            ],
        };
    }

    private Column<Answer>[] Choices(Func<int, string> header, Func<Answer, bool> isAsked) =>
        [
            .. Schools.Select(
                (_, place) =>
                    new Column<Answer>(header(place), answer =>
                        isAsked(answer) ? answer.List.ElementAtOrDefault(place) ?? "" : ""
                    )
            ),
        ];

    private Column<Answer>[] Grid(Func<string, string> header, Func<int, string> cell) =>
        [
            .. Shuffled(Schools)
                .Select(school => new Column<Answer>(header(school), answer =>
                    cell(Array.IndexOf(answer.List, school))
                )),
        ];

    private bool Chance() => random.Below(2) == 0;

    private T Pick<T>(params T[] items) => items[random.Below(items.Length)];

    private T[] Some<T>(params T[] items) => Array.FindAll(items, _ => random.Below(3) == 0);

    private T[] Shuffled<T>(T[] items) => [.. items.OrderBy(_ => random.Below(int.MaxValue))];

    internal sealed record Person(string Id, string Given, string Family, string Email, int Grade, string[] List)
    {
        public string Name => $"{Given} {Family}";

        public bool IsCalled(string name) => name == Id || name == Email || name == Name;
    }

    private sealed record Answer(int Number, Person Person, string[] List, int Rank = 0);

    private sealed record Column<T>(string Header, Func<T, string> Cell);
}
