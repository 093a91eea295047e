using System.CommandLine;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>The options that complete short lists, and say what becomes of those who never answered.</summary>
internal sealed class FillingOptions
{
    private const int MostNamed = 5;

    private readonly Option<bool> fillAll = new("--fill-lists")
    {
        Description = "Append to every list, as one tie, whatever it leaves out.",
    };
    private readonly Option<FilledSides?> fillSide = CommonOptions.Parsed<FilledSides?>(
        "--fill-lists-of",
        "students|schools|both",
        "The same for one side's lists only.",
        text => Vocabulary.Parse<FilledSides>(text, "side")
    );
    private readonly Option<Standing?> nonResponders = CommonOptions.Parsed<Standing?>(
        "--non-responders",
        "ranked|last",
        "last: students without choices come after all others at every school. Default: ranked.",
        text => Vocabulary.Parse<Standing>(text, "value")
    );

    public FillingOptions(Command command)
    {
        command.Add(fillAll);
        command.Add(fillSide);
        command.Add(nonResponders);
    }

    private enum Standing
    {
        Ranked,
        Last,
    }

    /// <summary>The market as submitted, with these options applied.</summary>
    public LoadedMarket Apply(CommandContext context, LoadedMarket loaded)
    {
        var submitted = loaded.Submitted;
        // Beside --fill-lists, the side narrows it.
        var sides = context.Get(fillSide) ?? (context.Get(fillAll) ? FilledSides.Both : null);
        if (sides is { } filled)
        {
            string[] words = filled == FilledSides.Both ? [fillAll.Name] : [fillSide.Name, Vocabulary.Name(filled)];
            loaded = loaded with
            {
                Market = ListFilling.Fill(submitted, filled),
                Filled = filled,
                Arguments = [.. loaded.Arguments, .. words],
            };
            WarnOfOverruled(context.Terminal, loaded);
        }
        var fillsStudents = sides?.HasFlag(FilledSides.Students) == true;
        if (context.Get(nonResponders) != Standing.Last)
        {
            if (fillsStudents && !context.Has(nonResponders))
                WarnOfNonResponders(context.Terminal, submitted);
            return loaded;
        }
        if (!fillsStudents)
        {
            context.Terminal.Warning(
                $"students without choices get no seat anyway. To place them, add {fillSide.Name} {(sides is null ? "students" : "both")}."
            );
        }

        return loaded with
        {
            Market = NonResponders.PutLast(loaded.Market, submitted),
            NonRespondersAreLast = true,
            Arguments = [.. loaded.Arguments, nonResponders.Name, Vocabulary.Name(Standing.Last)],
        };
    }

    private void WarnOfOverruled(Terminal terminal, LoadedMarket loaded)
    {
        var (before, after) = (loaded.Submitted.SchoolLists.Own, loaded.Market.SchoolLists.Own);
        var schools = loaded
            .Market.SchoolNames.Where((_, school) => after.Length(school) > before.Length(school))
            .Select(Words.Quote)
            .ToList();
        if (schools.Count == 0)
            return;
        var narrower =
            loaded.Filled == FilledSides.Both
                ? $" To keep the schools' lists as they are, give {fillSide.Name} students."
                : "";
        terminal.Warning(
            $"with its list filled, a school can get students whom it did not list: {Words.List(schools, most: MostNamed)}.{narrower}"
        );
    }

    private void WarnOfNonResponders(Terminal terminal, Market submitted)
    {
        var silent = Enumerable
            .Range(0, submitted.StudentCount)
            .Count(student => NonResponders.Includes(submitted, student));
        if (silent > 0 && silent < submitted.StudentCount)
        {
            terminal.Warning(
                $"{Words.Count(silent, "student")} without choices can take seats from those who answered. To prevent that, add {nonResponders.Name} last."
            );
        }
    }
}
