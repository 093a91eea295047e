using System.CommandLine;
using System.CommandLine.Parsing;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>Parses a command line and words the parser's complaints, suggesting the command or option that was meant.</summary>
internal static class Usage
{
    /// <summary>A word that starts with @ is a name here, not a file of more arguments.</summary>
    public static ParseResult Parse(string[] args) =>
        CommandList.Create(args).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });

    public static void ThrowIfWrong(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is not CliCommand)
        {
            var names = command.Subcommands.Select(subcommand => subcommand.Name);
            throw new InputException(
                parsed.UnmatchedTokens is [var typed, ..]
                    ? $"unknown command {Words.Quote(typed)}.{Spelling.Hint(typed, names)} See constrained --help."
                    : "name a command. See constrained --help."
            );
        }

        // The parser takes a mistyped option for a file name when one is still wanted.
        var unknown = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .Where(argument => argument.Argument.Arity.MaximumNumberOfValues == 1)
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Concat(parsed.UnmatchedTokens)
            .Where(token => token.StartsWith("--", StringComparison.Ordinal))
            .Select(token => token.Split('=')[0])
            .Select(option =>
                $"{command.Name} has no option {option}.{Spelling.Hint(option, command.Options.Select(known => known.Name))}"
            )
            .ToList();
        var problems = unknown.Count > 0 ? unknown : [.. parsed.Errors.Select(error => error.Message)];
        if (problems.Count == 0)
            return;
        problems[^1] += $" See constrained {command.Name} --help.";
        throw new InputException(problems);
    }
}
