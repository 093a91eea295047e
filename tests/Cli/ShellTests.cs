using Constrained.Reports;

namespace Constrained.Tests;

public sealed class ShellTests
{
    [Theory]
    [InlineData(@"C:\data\market.xlsx", @"C:\data\market.xlsx", @"C:\data\market.xlsx")]
    [InlineData("Ann's list.csv", "\"Ann's list.csv\"", "\"Ann's list.csv\"")]
    [InlineData(@"my tables\", @"""my tables\\""", @"""my tables\\""")]
    [InlineData("a&b.csv", "\"a&b.csv\"", "\"a&b.csv\"")]
    [InlineData("@list", "\"@list\"", "\"@list\"")]
    [InlineData("Ann's $1.csv", "\"Ann's $1.csv\"", "'Ann''s $1.csv'")]
    [InlineData("%PATH% x", "^%\"PATH\"^%\" x\"", "\"%PATH% x\"")]
    [InlineData("python \"a b.py\"", "\"python \"\"a b.py\"\"\"", "'python \"a b.py\"'")]
    public void Windows_shells_get_their_own_quotes(string word, string cmd, string powerShell)
    {
        Assert.Equal(cmd, ShellKind.Cmd.Quote(word));
        Assert.Equal(powerShell, ShellKind.PowerShell.Quote(word));
    }

    [FactNeeding("sh")]
    public void A_posix_shell_reads_the_words_back()
    {
        string[] words = ["", "a b", "it's", "$HOME `id`", @"back\slash", "*", "研究室"];
        var printed = Tool.Spawn("sh", "-c", ShellKind.Posix.Command(["printf", @"%s\n", .. words])).Out;
        Assert.Equal(words, printed.Split('\n')[..^1]);
    }
}
