namespace Constrained.Tests;

/// <summary>Tables in a scratch folder, with the schools A, B and C until others are written.</summary>
internal sealed class Folder : IDisposable
{
    public Folder(string students = null)
    {
        With("schools", "school,capacity\nA,1\nB,1\nC,1");
        With("students", students ?? "student,choice 1\ns1,A\ns2,A\ns3,B");
    }

    public Scratch Files { get; } = new();

    public string Path => Files.Folder;

    public List<string> Warnings { get; } = [];

    /// <summary>"s1: A B=C | s2:", where = is a tie.</summary>
    public static string Preferences(Market market) =>
        Show(market.Preferences, market.StudentNames, market.SchoolNames);

    public static string Priorities(Market market) =>
        Show(market.SchoolLists.Own, market.SchoolNames, market.StudentNames);

    public static string Master(Market market) => Show(market.SchoolLists.Master, ["master"], market.StudentNames);

    public Folder With(string table, string text)
    {
        Files.Write($"{table}.csv", text);
        return this;
    }

    public Market Load(ReadOptions options = null) =>
        MarketFile.Load(Path, (options ?? new()) with { Warning = Warnings.Add });

    public string Refusal(ReadOptions options = null) => Assert.Throws<InputException>(() => Load(options)).Message;

    public void Dispose() => Files.Dispose();

    private static string Show(RankedLists lists, string[] owners, string[] items) =>
        string.Join(
            " | ",
            owners.Select(
                (owner, list) =>
                    $"{owner}:{string.Concat(lists.Groups(list).Select(tie => " " + string.Join('=', tie.Select(item => items[item]))))}"
            )
        );
}
