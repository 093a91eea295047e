using System.Numerics;
using System.Runtime.CompilerServices;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// A class of markets, as the values that each unknown may still have. A question that the class does not settle splits
/// it: the answer is yes now, and no when <see cref="Classes"/> runs the asking code again. Earlier decisions stay in
/// force, so that code gets the same answers up to the one that has changed.
/// </summary>
/// <remarks>
/// It can also record what a search <em>relied on</em>: the values that contradict an answer which the search got without
/// having split on it. A market with none of those values follows the splits to one of the classes, and there gets all
/// the same answers. So what the search proved holds of it too, whether or not it lies in the class that was searched.
/// </remarks>
internal sealed class Knowledge
{
    // A run nests one search for each application, and a few more for the checks.
    private const int MostDepth = 128;

    private readonly ulong[] open;

    // For each depth: what its present class has relied on, and what its finished classes did. The stride is 0 if not recorded.
    private readonly ulong[] relying;
    private readonly ulong[] relied;
    private readonly int stride;

    // Each decision removes a value, so there are fewer than there are bits.
    private readonly Decision[] decisions;
    private ulong[] saved = new ulong[256];
    private int decided;
    private int savedCount;
    private int top;

    public Knowledge(int bits, bool records)
    {
        Width = Masks.Padded(WordsFor(bits));
        stride = records ? Width : 0;
        open = new ulong[Width + Masks.Slack];
        relying = new ulong[open.Length + (stride * MostDepth)];
        relied = new ulong[relying.Length];
        decisions = new Decision[bits];
    }

    public int Width { get; }

    public CancellationToken Cancellation { get; set; }

    /// <summary>What the search that has just ended relied on.</summary>
    public ReadOnlySpan<ulong> LastReliedOn => relied.AsSpan(top + stride, stride);

    public static int WordsFor(int bits) => (bits + Unknown.WordBits - 1) / Unknown.WordBits;

    /// <summary>Forgets everything.</summary>
    public void Reset()
    {
        Array.Fill(open, ulong.MaxValue);
        decided = 0;
        savedCount = 0;
        top = 0;
    }

    /// <summary>Keeps only the markets in which the answer is yes. Not for use during a search.</summary>
    public void Assume(Query question) => Masks.Remove(open.AsSpan(question.Word), question.No);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Ask(Query question)
    {
        if (question.IsWide)
            return AskWide(question);
        var values = open[question.Word];
        if ((values & question.FirstNo) == 0)
        {
            relying[top + question.Word] |= question.FirstNo;
            return true;
        }

        if ((values & question.FirstYes) == 0)
        {
            relying[top + question.Word] |= question.FirstYes;
            return false;
        }

        return Decide(question);
    }

    /// <summary>
    /// Runs the body of a foreach once for each part into which its questions split the present class, and then restores
    /// that class. Leaving the loop early keeps the part, as a counterexample.
    /// </summary>
    public Search Classes() => new(this, Here());

    public Mark Here() => new(top, decided);

    /// <summary>Takes back all decisions since the mark, also those of searches that were left early.</summary>
    public void Return(Mark mark)
    {
        while (decided > mark.Decided)
            Undo();
        top = mark.Top;
    }

    /// <summary>Whether the class has none of these values. If so, the present search relies on that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Excludes(ReadOnlySpan<ulong> values)
    {
        if (Masks.Meet(open, values))
            return false;
        Masks.Add(relying.AsSpan(top), values);
        return true;
    }

    /// <summary>How many of the unknown's remaining values answer yes.</summary>
    public int Count(Query question)
    {
        var count = BitOperations.PopCount(open[question.Word] & question.FirstYes);
        for (var word = 1; word < question.Yes.Length; word++)
            count += BitOperations.PopCount(open[question.Word + word] & question.Yes[word]);
        return count;
    }

    /// <summary>One of the unknown's remaining values: the first for pick 0, and an arbitrary one for any other.</summary>
    public int ValueOf(Unknown unknown, int pick = 0)
    {
        var value = pick == 0 ? 0 : SeededRandom.For(pick, unknown.FirstBit).Below(unknown.Values);
        while (!IsOpen(unknown.FirstBit + value))
            value = value + 1 == unknown.Values ? 0 : value + 1;
        return value;
    }

    private bool IsOpen(int bit) => ((open[bit / Unknown.WordBits] >> bit) & 1) != 0;

    private bool AskWide(Query question)
    {
        var values = open.AsSpan(question.Word);
        var canBeNo = Masks.Meet(values, question.No);
        if (canBeNo && Masks.Meet(values, question.Yes))
            return Decide(question);
        if (stride > 0)
            Masks.Add(relying.AsSpan(top + question.Word), canBeNo ? question.Yes : question.No);
        return !canBeNo;
    }

    private bool Decide(Query question)
    {
        var words = question.No.Length;
        if (savedCount + words > saved.Length)
            Array.Resize(ref saved, 2 * (savedCount + words));
        var values = open.AsSpan(question.Word);
        Masks.Copy(values, saved.AsSpan(savedCount), words);
        savedCount += words;
        decisions[decided++] = new Decision { Query = question, IsYes = true };
        Masks.Remove(values, question.No);
        return true;
    }

    private void Undo()
    {
        var question = decisions[--decided].Query;
        savedCount -= question.No.Length;
        Masks.Copy(saved.AsSpan(savedCount), open.AsSpan(question.Word), question.No.Length);
    }

    private void Begin()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (stride == 0)
            return;
        top += stride;
        Clear(relying.AsSpan(top, stride));
        Clear(relied.AsSpan(top, stride));
    }

    // Quicker than Span.Clear for so few words.
    private static void Clear(Span<ulong> row) => Masks.Remove(row, row);

    private bool Advance(Mark start)
    {
        if (stride > 0)
            KeepWhatWasReliedOn(start);
        while (decided > start.Decided && !decisions[decided - 1].IsYes)
            Undo();
        if (decided > start.Decided)
        {
            Cancellation.ThrowIfCancellationRequested();
            AnswerNo(ref decisions[decided - 1]);
            return true;
        }

        top = start.Top;
        if (stride > 0)
            Masks.Add(relying.AsSpan(top), LastReliedOn);
        return false;
    }

    private void AnswerNo(ref Decision decision)
    {
        var question = decision.Query;
        var values = open.AsSpan(question.Word);
        Masks.Copy(saved.AsSpan(savedCount - question.Yes.Length), values, question.Yes.Length);
        Masks.Remove(values, question.Yes);
        decision.IsYes = false;
    }

    // The values on the other side of this search's own decisions belong to its other classes.
    private void KeepWhatWasReliedOn(Mark start)
    {
        foreach (ref var decision in decisions.AsSpan(start.Decided..decided))
        {
            Masks.Remove(
                relying.AsSpan(top + decision.Query.Word),
                decision.IsYes ? decision.Query.No : decision.Query.Yes
            );
        }

        var present = relying.AsSpan(top, stride);
        Masks.Add(relied.AsSpan(top), present);
        Clear(present);
    }

    public readonly record struct Mark(int Top, int Decided);

    public struct Search(Knowledge knowledge, Mark start)
    {
        private bool hasBegun;

        public readonly Knowledge Current => knowledge;

        public readonly Search GetEnumerator() => this;

        public bool MoveNext()
        {
            if (hasBegun)
                return knowledge.Advance(start);
            hasBegun = true;
            knowledge.Begin();
            return true;
        }
    }

    private struct Decision
    {
        public Query Query;
        public bool IsYes;
    }
}
