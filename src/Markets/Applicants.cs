namespace Constrained.Markets;

/// <summary>The acceptable pairs by school, highest priority first. School c owns the indices Start[c]..Start[c + 1].</summary>
internal sealed class Applicants
{
    public Applicants(Market market)
    {
        var (lists, schools) = (market.Preferences, market.SchoolCount);
        var next = new int[schools + 1];
        for (var pair = 0; pair < lists.Items.Length; pair++)
        {
            if (market.IsAcceptable(pair))
                next[lists.Items[pair] + 1]++;
        }
        for (var school = 0; school < schools; school++)
            next[school + 1] += next[school];
        Start = [.. next];
        Student = new int[Start[schools]];
        Pair = new int[Start[schools]];
        var keys = new long[Start[schools]];
        for (var student = 0; student < market.StudentCount; student++)
        {
            for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
            {
                if (!market.IsAcceptable(pair))
                    continue;
                var index = next[lists.Items[pair]]++;
                Student[index] = student;

                // Sorts by priority, and carries the pair in its low half.
                keys[index] = ((long)market.PairPriority[pair] << 32) | (uint)pair;
            }
        }
        for (var school = 0; school < schools; school++)
            Array.Sort(keys, Student, Start[school], Start[school + 1] - Start[school]);
        for (var index = 0; index < keys.Length; index++)
            Pair[index] = (int)keys[index];
    }

    public int[] Start { get; }

    public int[] Student { get; }

    public int[] Pair { get; }

    public ReadOnlySpan<int> Of(int school) => Student.AsSpan(Start[school]..Start[school + 1]);
}
