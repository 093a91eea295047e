using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// One run of the cutoff mechanism. Students only move up, so admitting one who does not want the school changes nothing, then
/// or later: each step moves the <em>next in line</em> of the first school that can take her. A school that cannot sleeps
/// until she moves or a cap around it gains room, which saves going through all the schools after every step.
/// </summary>
internal sealed class CutoffRun
{
    private readonly Market market;
    private readonly Quotas quotas;
    private readonly Trace? trace;
    private readonly CancellationToken cancellation;
    private readonly Applicants applicants;
    private readonly CeilingLoads? ceilings;
    private readonly int[] room;
    private readonly int[] regionRoom;
    private readonly int[] schoolOf;

    // Each student's pair, or the end of her list. She wants the pairs before it.
    private readonly int[] pairOf;

    // For each school, its first applicant not yet admitted.
    private readonly int[] next;

    // No school before firstAwake is awake.
    private readonly bool[] awake;
    private int firstAwake;

    public CutoffRun(Market market, Trace? trace, CancellationToken cancellation)
    {
        this.market = market;
        this.trace = trace;
        this.cancellation = cancellation;
        quotas = market.Quotas;
        applicants = new Applicants(market);
        ceilings = quotas.Ceilings.Length > 0 ? new CeilingLoads(quotas, cancellation) : null;
        room = [.. quotas.Capacity];
        regionRoom = Array.ConvertAll(quotas.Regions, region => region.Capacity);
        schoolOf = Matching.Empty(market.StudentCount);
        pairOf = market.Preferences.Start[1..];
        next = applicants.Start[..^1];
        awake = new bool[market.SchoolCount];
    }

    /// <summary>Each student's school once no cutoff can fall.</summary>
    public int[] Finish()
    {
        trace?.SchoolsPropose = true;
        WakeAll();
        while (awake.AsSpan(firstAwake).IndexOf(true) is >= 0 and var offset)
        {
            firstAwake += offset;
            var school = firstAwake;
            if (room[school] > 0 && FindNextInLine(school) && CanMove(applicants.Student[next[school]], school))
                Move(applicants.Student[next[school]], applicants.Pair[next[school]]);
            else
                awake[school] = false;
        }
        return schoolOf;
    }

    private bool FindNextInLine(int school)
    {
        ref var entry = ref next[school];
        var end = applicants.Start[school + 1];
        while (entry < end && applicants.Pair[entry] >= pairOf[applicants.Student[entry]])
            entry++;
        return entry < end;
    }

    private bool CanMove(int student, int school)
    {
        var own = schoolOf[student];
        foreach (var region in quotas.RegionsOf[school])
        {
            var isCountedAlready = own != Matching.None && quotas.IsIn(own, region);
            if (regionRoom[region] == 0 && quotas.Counts(region, student) && !isCountedAlready)
                return false;
        }
        return ceilings?.AllowsMove(own, school) != false;
    }

    private void Move(int student, int pair)
    {
        cancellation.ThrowIfCancellationRequested();
        var lists = market.Preferences;
        var (own, school) = (schoolOf[student], lists.Items[pair]);
        trace?.Grant([(student, school)]);

        // She may be next in line at any school that she wanted.
        foreach (var wanted in lists.Items.AsSpan(lists.Start[student]..pairOf[student]))
            Wake(wanted);
        schoolOf[student] = school;
        pairOf[student] = pair;
        room[school]--;
        ceilings?.Add(school);
        foreach (var region in quotas.RegionsOf[school])
            regionRoom[region] -= quotas.Counts(region, student) ? 1 : 0;
        if (own != Matching.None)
            Leave(student, own);
    }

    // She is already counted at her new school, so a full region that holds both is at -1 here, and gains no room.
    private void Leave(int student, int school)
    {
        trace?.Reject(student, school);
        room[school]++;
        Wake(school);
        foreach (var region in quotas.RegionsOf[school])
        {
            if (!quotas.Counts(region, student))
                continue;
            regionRoom[region]++;
            foreach (var member in regionRoom[region] == 1 ? quotas.Regions[region].Schools : [])
                Wake(member);
        }
        if (ceilings is not null)
        {
            ceilings.Remove(school);
            WakeAll();
        }
    }

    private void Wake(int school)
    {
        if (room[school] == 0)
            return;
        awake[school] = true;
        firstAwake = Math.Min(firstAwake, school);
    }

    private void WakeAll()
    {
        Array.Fill(awake, true);
        firstAwake = 0;
    }
}
