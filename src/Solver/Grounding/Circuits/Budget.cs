using Constrained.Markets;

namespace Constrained.Solver.Grounding;

/// <summary>The limits of a grounded model. They are counts, so a refusal is the same on every machine.</summary>
internal sealed class Budget(CancellationToken stop)
{
    /// <summary>Of all gates and sums together, and of any one list. That many take some hundred megabytes.</summary>
    public const int MostTerms = 2_000_000;

    /// <summary>For one definition. That many take a few seconds.</summary>
    public const long MostSteps = 20_000_000;

    /// <summary>CP-SAT reports its bounds as doubles, which are exact well beyond this.</summary>
    public const long LargestNumber = 1_000_000_000_000_000;

    private string subject = "the definition";
    private long steps;

    public long Terms { get; private set; }

    /// <summary>Starts the count of steps again, for the definition that a refusal will name.</summary>
    public void Begin(string name)
    {
        subject = name;
        steps = 0;
    }

    public void HeedCancellation() => stop.ThrowIfCancellationRequested();

    public void Step(long count = 1)
    {
        HeedCancellation();
        steps += count;
        if (steps > MostSteps)
            throw TooLarge($"it takes more than {Words.Number(MostSteps)} steps to write out");
    }

    /// <summary>Counts terms that stay in memory.</summary>
    public void Keep(int count)
    {
        Terms += count;
        if (Terms > MostTerms)
            throw TooLarge($"its model has more than {Words.Number(MostTerms)} terms");
    }

    /// <summary>The items, unless they and their parts are too many.</summary>
    public List<T> Listed<T>(IEnumerable<T> items, long partsEach = 1)
    {
        List<T> list = [];
        foreach (var item in items)
        {
            Step(partsEach);
            list.Add(item);
            CheckLength(list.Count * partsEach);
        }
        return list;
    }

    public void CheckLength(long length)
    {
        if (length > MostTerms)
            throw TooLarge($"it ranges over more than {Words.Number(MostTerms)} values at once");
    }

    /// <summary>A number that depends on the matching, or a part of one.</summary>
    public long Fit(Int128 number) =>
        Int128.Abs(number) <= LargestNumber
            ? (long)number
            : throw TooLarge($"a number that depends on the matching can pass {Words.Number(LargestNumber)}");

    private InputException TooLarge(string reason) =>
        new($"{subject} is too large for the solver in this market: {reason}.");
}
