using System.IO.Compression;

namespace Constrained.Tests;

public sealed class SavingTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Market market = MarketFile.Load(Repo.Example("course-cap"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_same_tables_give_the_same_workbook_at_any_time()
    {
        MarketFile.Save(market, scratch["a.xlsx"]);
        MarketFile.Save(market, scratch["b.xlsx"]);
        Assert.Equal(File.ReadAllBytes(scratch["a.xlsx"]), File.ReadAllBytes(scratch["b.xlsx"]));
        using var workbook = ZipFile.OpenRead(scratch["a.xlsx"]);
        Assert.All(workbook.Entries, part => Assert.Equal(1980, part.LastWriteTime.Year));
    }

    [Fact]
    public void A_matching_is_saved_as_json_and_never_under_the_name_of_a_table()
    {
        var matching = Mechanism.Named("fda").Match(market);
        MatchingFile.Save(matching, scratch["matching.json"]);
        Assert.Equal(matching.SchoolIndex, MatchingFile.Load(scratch["matching.json"], market).SchoolIndex);
        Assert.Throws<InputException>(() => MatchingFile.Save(matching, scratch["matching.csv"]));
    }

    [Fact]
    public void A_failed_write_keeps_the_old_file_and_leaves_nothing_behind()
    {
        var path = scratch.Write("old.json", "old");
        Assert.Throws<InputException>(() => AtomicFile.Write(path, stream =>
            {
                stream.WriteByte(1);
                throw new IOException("The disk is full.");
            }));
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
        Assert.Equal("old", File.ReadAllText(path));
    }
}
