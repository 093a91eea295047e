using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A PrefLib file of orders: .soc, .soi, .toc or .toi. Its voters are the students s1, s2, ... and its alternatives the schools.</summary>
internal sealed partial class PrefLibFile
{
    private readonly Reading reading;
    private readonly string path,
        encodingName;
    private readonly long whole;
    private readonly Dictionary<int, string> names = [];
    private readonly List<(int Count, long Place, List<Entry> Order)> orders = [];
    private long alternatives,
        voters,
        repeatedPairs;
    private long? declaredVoters;

    public PrefLibFile(string path, Reading reading)
    {
        this.path = path;
        this.reading = reading;
        whole = reading.Register(path);
        var file = reading.Open(path);
        if (TableFiles.Extension(path) == ".cat")
        {
            throw reading.Refusal(
                whole,
                "PrefLib's categories (.cat) are not read, since they do not say which alternatives are acceptable. "
                    + "Delete the groups that are not from each line, and save it as .toi."
            );
        }
        var encoding = TextEncoding.Detect(file, path, reading.Options.Encoding);
        encodingName = TextEncoding.Describe(encoding);
        try
        {
            using var text = TextEncoding.Reader(file, encoding);
            for (var number = 1; text.ReadLine() is { } line; number++)
                ReadLine(CellText.Trim(line), Reading.Place(whole, number));
        }
        catch (DecoderFallbackException)
        {
            throw TextEncoding.Invalid(path, encoding);
        }
        if (alternatives == 0)
            throw reading.Refusal(whole, "a PrefLib file needs a line \"# NUMBER ALTERNATIVES: N\".");
        if (reading.Problems.Count == 0 && declaredVoters is { } declared && declared != voters)
        {
            reading.Problems.Add(
                whole,
                $"the file declares {Words.Count(declared, "voter")} and its orders have {Words.Number(voters)}. Is it cut short?"
            );
        }

        reading.Problems.ThrowIfAny();
    }

    private IEnumerable<string> Names =>
        Enumerable.Range(1, (int)alternatives).Select(number => names.GetValueOrDefault(number, $"{number}"));

    /// <summary>The alternatives as schools of one size.</summary>
    public SchoolsTable Schools(int capacity)
    {
        var schools = new KnownNames("school", Names);
        return schools.Count == alternatives
            ? new(null, schools, [.. schools.Names.Select(_ => new SchoolRow(default, whole, capacity))])
            : throw reading.Refusal(
                whole,
                "two alternatives have the same name. Give a schools table that numbers them from 1."
            );
    }

    public KnownNames Read(KnownNames schools, MarketDraft draft)
    {
        // Numbers count only if no name does, since "Project 0" is often alternative 1.
        var byNumber = names.Count > 0 && Names.All(name => schools.Find(name) < 0) && schools.Find("1") >= 0;
        if (byNumber && schools.Find("0") >= 0)
        {
            throw reading.Refusal(
                whole,
                "PrefLib numbers the alternatives from 1, and the schools table has a school 0. Use the alternatives' names there, or count from 1."
            );
        }

        var schoolOf = Names
            .Select((name, index) => schools.Resolve(byNumber ? $"{index + 1}" : name, whole, reading.Problems))
            .ToArray();
        reading.Problems.ThrowIfAny();
        reading.Options.Note?.Invoke(
            $"{path}: {encodingName}; PrefLib orders; the voters are s1 to s{voters}, and the alternatives are schools by {(byNumber ? "number, from 1" : "name")}."
        );

        var students = new KnownNames("student");
        var writer = new ListWriter(draft.Preferences, schools, "student", reading);
        foreach (var (count, place, order) in orders)
        {
            var entries = order.ConvertAll(entry => entry with { Item = schoolOf[entry.Item - 1] });
            for (var copy = 0; copy < count; copy++)
            {
                var name = students.Names[students.Define($"s{students.Count + 1}")];
                writer.Write(name, entries);
                draft.EndStudent(name, place);
            }
        }
        return students;
    }

    // A number too long to read is past every limit.
    private static long Number(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : int.MaxValue;

    [GeneratedRegex(
        @"^#\s*(?:NUMBER (?<what>ALTERNATIVES|VOTERS)\s*:\s*(?<number>[0-9]+)|ALTERNATIVE NAME (?<number>[0-9]+)\s*:\s*(?<name>.+))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Metadata();

    [GeneratedRegex(@"^(?<count>[0-9]+)\s*:(?>\s*(?<group>[0-9]+|\{(?>\s*[0-9]+\s*,?)*\s*\})\s*(?:,|$))*$")]
    private static partial Regex Order();

    private void ReadLine(string line, long place)
    {
        if (Metadata().Match(line) is { Success: true } match)
        {
            var number = Number(match.Groups["number"].ValueSpan);
            if (match.Groups["name"].Success)
                names[(int)number] = match.Groups["name"].Value;
            else if (match.Groups["what"].Value.Equals("VOTERS", StringComparison.OrdinalIgnoreCase))
                declaredVoters = number;
            else if ((alternatives = Math.Max(alternatives, number)) > Limits.Schools)
                throw Limits.Exceeded("schools", Limits.Schools);
        }
        else if (Order().Match(line) is { Success: true } order)
        {
            ReadOrder(order, place);
        }
        else if (line is not ([] or ['#', ..]))
        {
            reading.Problems.Add(place, $"{Words.Quote(line)} is not a PrefLib order, such as \"2: 3,{{1,2}}\".");
        }
    }

    private void ReadOrder(Match match, long place)
    {
        var order = new List<Entry>();
        foreach (var (rank, group) in match.Groups["group"].Captures.Index())
        {
            // A place further to the right keeps a tie in the order written.
            foreach (var number in group.Value.Split(['{', '}', ',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
                order.Add(new((int)Number(number), rank, place + order.Count + 1));
        }
        if (
            alternatives > 0
            && order.Find(entry => entry.Item < 1 || entry.Item > alternatives) is { Place: > 0 } wrong
        )
        {
            reading.Problems.Add(
                place,
                $"there is no alternative {wrong.Item}; PrefLib numbers them from 1 to {alternatives}."
            );
        }
        else if (alternatives == 0)
        {
            throw reading.Refusal(place, "a line \"# NUMBER ALTERNATIVES: N\" must come before the orders.");
        }

        var count = Number(match.Groups["count"].ValueSpan);
        orders.Add(((int)count, place, order));
        voters += count;
        repeatedPairs += Math.Max(count - 1, 0) * order.Count;
        if (voters - orders.Count > Limits.RepeatedStudents || repeatedPairs > Limits.RepeatedPairs)
        {
            throw reading.Refusal(
                place,
                $"the counts repeat the orders past the limit of {Words.Number(Limits.RepeatedStudents)} students or {Words.Number(Limits.RepeatedPairs)} listed pairs."
            );
        }
    }
}
