using System.Text.RegularExpressions;
using Constrained.Cli;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static System.CommandLine.Parsing.CommandLineParser;

namespace Constrained.Tests;

/// <summary>Runs what the manual shows. In a console block, the lines under a command must appear in its output, in order.</summary>
public partial class DocsTests
{
    private const string FromCheckout = "dotnet run --project src/Cli -- ",
        Installed = "constrained ";

    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory.GetFiles(Repo.Path("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Commands_and_code_samples_give_what_the_page_shows(string page)
    {
        using var scratch = new Scratch();
        Tool.Run("examples", scratch["examples"]).Exits(0);
        var printed = "";
        foreach (
            var block in Blocks()
                .Matches(File.ReadAllText(Repo.Path(page)))
                .Select(match => (Kind: match.Groups[1].Value, Text: match.Groups[2].Value))
        )
        {
            if (block.Kind == "csharp")
            {
                printed = CompileAndRun(block.Text, scratch).Exits(0).Out;
            }
            else if (block.Kind == "output")
            {
                Assert.Equal(block.Text, printed.ReplaceLineEndings("\n"));
            }
            else if (block.Kind == "console")
            {
                Array.ForEach(("\n" + block.Text).Split("\n$ ")[1..], exchange =>
                    Replay(exchange.TrimEnd().Split('\n'), scratch)
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_to_files_and_headings(string page) =>
        Assert.All(Links().Matches(File.ReadAllText(Repo.Path(page))), link =>
        {
            var target =
                link.Groups[1].Length == 0
                    ? Repo.Path(page)
                    : Repo.Path(Path.GetDirectoryName(page), link.Groups[1].Value);
            Assert.True(Path.Exists(target), target);
            if (link.Groups[2].Success)
            {
                Assert.Contains(
                    link.Groups[2].Value,
                    File.ReadLines(target)
                        .Where(line => line.StartsWith('#'))
                        .Select(line => NotInAnchors().Replace(line, "").Trim().Replace(' ', '-').ToLowerInvariant())
                );
            }
        });

    [Fact]
    public void Every_command_has_help_with_examples_that_parse_and_a_row_in_the_manual()
    {
        var (root, manual) = (CommandList.Create([]), File.ReadAllText(Repo.Path("docs", "commands.md")));
        Assert.All(root.Subcommands.Cast<CliCommand>(), command =>
        {
            Assert.Contains(
                $"  constrained {command.Name}",
                Tool.Run(command.Name, "--help").Exits(0).Out.Split("Examples:")[1]
            );
            Assert.All(command.Examples, example => Assert.Empty(root.Parse(example).Errors));
            Assert.Contains($"| `{command.Name}` |", manual);
        });
    }

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Links();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex NotInAnchors();

    private static void Replay(string[] exchange, Scratch scratch)
    {
        var command = exchange[0].Replace(FromCheckout, Installed);
        Assert.StartsWith(Installed, command);
        var result = Tool.Finish(
            Tool.Start(Tool.Executable, SplitCommandLine(command[Installed.Length..]), scratch.Folder)
        );
        Assert.True(
            result.Exit is 0 or 1 || exchange.Any(line => line.StartsWith("error:", StringComparison.Ordinal)),
            $"{command}\n{result.Error}"
        );
        var (output, errors) = (new Queue<string>(result.Out.Split('\n')), new Queue<string>(result.Error.Split('\n')));
        foreach (var line in exchange.Skip(1).Where(line => line.Trim() is not ("..." or "")))
        {
            var source = errors.Contains(line) ? errors : output;
            Assert.True(
                source.Contains(line),
                $"{command}\ndid not print, or not in order:\n{line}\nbut:\n{result.Error}{result.Out}"
            );
            while (source.Dequeue() != line)
                continue;
        }
    }

    // The sample is its own assembly, so it sees only the public API.
    private static ToolResult CompileAndRun(string source, Scratch scratch)
    {
        string[] usings = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading"];
        var (name, self) = ($"Sample{Guid.NewGuid():N}", Path.Combine(AppContext.BaseDirectory, "constrained"));
        var compilation = CSharpCompilation.Create(
            name,
            [
                CSharpSyntaxTree.ParseText(source),
                CSharpSyntaxTree.ParseText(string.Concat(usings.Select(space => $"global using {space};"))),
            ],
            ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
                .Split(Path.PathSeparator)
                .Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(
                OutputKind.ConsoleApplication,
                nullableContextOptions: NullableContextOptions.Enable
            )
        );
        var program = Path.Combine(AppContext.BaseDirectory, name + ".dll");
        try
        {
            Assert.DoesNotContain(compilation.Emit(program).Diagnostics, diagnostic =>
                diagnostic.Severity >= DiagnosticSeverity.Warning
            );
            return Tool.Finish(
                Tool.Start(
                    "dotnet",
                    [
                        "exec",
                        "--runtimeconfig",
                        self + ".runtimeconfig.json",
                        "--depsfile",
                        self + ".deps.json",
                        program,
                    ],
                    scratch.Folder
                )
            );
        }
        finally
        {
            File.Delete(program);
        }
    }
}
