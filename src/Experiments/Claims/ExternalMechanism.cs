using System.Collections.Concurrent;
using System.Text;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>The user's program as a mechanism. A copy is started whenever a thread finds none idle.</summary>
internal sealed class ExternalMechanism(string command, TimeSpan patience, CancellationToken cancellation)
    : IBatchMechanism,
        IDisposable
{
    private readonly ConcurrentBag<ProgramCopy> started = [];
    private readonly ConcurrentBag<ProgramCopy> idle = [];

    /// <summary>So many answers about small markets fit in any system's pipe, so the program never waits for us while we write.</summary>
    public int LargestBatch => 32;

    public Matching Match(Market market) => MatchEach([market]).Single();

    public IEnumerable<Matching> MatchEach(IReadOnlyList<Market> markets)
    {
        if (!idle.TryTake(out var copy))
        {
            copy = new(command);
            started.Add(copy);
        }

        var (lines, failure) = copy.Ask(markets, patience, cancellation);
        var matchings = new List<Matching>();
        try
        {
            foreach (var line in lines)
                matchings.Add(Read(line, markets[matchings.Count]));
        }
        catch (InputException error)
        {
            var line = Encoding.UTF8.GetString(lines[matchings.Count]);
            failure = $"answered {Words.Quote(line)}, which is not a matching of the market.\n{error.Message}";
        }

        if (failure is not null)
            return Failing(matchings, new($"the program {failure}{copy.Stop()}", markets[matchings.Count]));
        idle.Add(copy);
        return matchings;
    }

    public void Dispose() => Parallel.ForEach(started, copy => copy.Dispose());

    private static Matching Read(byte[] line, Market market) =>
        line.Contains((byte)'\n') ? throw new InputException("It is more than one line.")
        : line.Length >= ProgramCopy.LongestAnswer ? throw new InputException("The line does not end.")
        : MatchingJson.Read(new MemoryStream(line), "the answer", market);

    // An earlier answer may refute the claim, and then the failure is never reached.
    private static IEnumerable<Matching> Failing(List<Matching> before, MechanismException failure)
    {
        foreach (var matching in before)
            yield return matching;
        throw failure;
    }
}
