using System.CommandLine;
using System.Text.Json;
using Constrained.Experiments;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>The part of merge that combines the shards of a verify.</summary>
internal static class VerifyMerge
{
    /// <exception cref="JsonException">The shards were not written by this version.</exception>
    public static ExitCode Run(
        CommandContext context,
        List<Shard> shards,
        Option<string?> program,
        Option<string?> output,
        Option<bool> latex
    )
    {
        VerdictOutput.CheckFormat(context, output);
        var run = Shard.Unpack<VerifyRun>(shards[0].Run);
        var tallies = shards.ConvertAll(shard => Shard.Unpack<VerifyResult>(shard.Result).ToTally(shard));

        // A command is never run just because a file names it.
        if (
            context.Get(program) != run.Program
            && (context.Has(program) || tallies.Any(tally => tally.FirstFailure is not null))
        )
        {
            throw new InputException(
                run.Program is null
                    ? $"these shards did not test a program, so {program.Name} does not apply."
                    : $"the counterexample is replayed with the program that was tested. Allow that with {Shell.Command(program.Name, run.Program)}"
            );
        }
        var stop = context.Interruptible();
        using var external = run.StartProgram(null, stop);
        var search = run.ToSearch(external, shards[0].Format);
        return search.Units == run.Units
            ? VerdictOutput.Report(context, search, context.Output(output), context.Get(latex), () =>
                search.Combine(tallies, stop)
            )
            : throw new JsonException();
    }
}
