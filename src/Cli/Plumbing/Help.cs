using System.CommandLine;

namespace Constrained.Cli;

/// <summary>The library's help or version, followed by the command's notes and examples.</summary>
internal static class Help
{
    public static void Write(ParseResult parsed, Terminal terminal)
    {
        using var text = new StringWriter();
        parsed.Invoke(new InvocationConfiguration { Output = text, Error = text });

        // The library would show a default by its C# name; each description gives it as it is typed.
        terminal.Lines(
            text.ToString()
                .TrimEnd()
                .ReplaceLineEndings("\n")
                .Split('\n')
                .Select(line => line.Split(" [default: ")[0].TrimEnd())
        );
        if (parsed.CommandResult.Command is not CliCommand command)
            return;
        if (command.Notes.Any())
            terminal.Paragraph(command.Notes);
        terminal.Paragraph(command.Examples.Select(example => $"  constrained {example}").Prepend("Examples:"));
    }
}
