using System.Runtime.InteropServices;

namespace Constrained.Verification;

/// <summary>The states from which every continuation has passed, each with what that relied on.</summary>
internal sealed class PassedRuns(Knowledge known)
{
    // 128 MB a thread. Forgetting costs only time.
    private const int MostWords = 1 << 24;
    private const int NoEntry = -1;

    private readonly Dictionary<Proposals, int> latest = [];

    // An entry is the index of the same state's previous entry, then the values that it relied on not having.
    private ulong[] entries = new ulong[1 << 8];
    private int used;

    /// <summary>Whether the run is known to pass from here in the whole present class.</summary>
    public bool Cover(in Proposals run)
    {
        var first = latest.TryGetValue(run, out var found) ? found : NoEntry;
        for (var entry = first; entry != NoEntry; entry = (int)entries[entry])
        {
            if (known.Excludes(entries.AsSpan(entry + 1, known.Width)))
                return true;
        }

        return false;
    }

    /// <summary>Records the search that has just ended, which began at this state.</summary>
    public void Add(in Proposals run)
    {
        if (used + known.Width >= entries.Length)
            MakeRoom();
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(latest, run, out var exists);
        entries[used] = (ulong)(exists ? entry : NoEntry);
        known.LastReliedOn.CopyTo(entries.AsSpan(used + 1));
        entry = used;
        used += 1 + known.Width;
    }

    private void MakeRoom()
    {
        if (entries.Length < MostWords)
        {
            Array.Resize(ref entries, 2 * entries.Length);
            return;
        }

        latest.Clear();
        used = 0;
    }
}
