using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// Which schools can take one more student under the capacities, the regional caps and the ceilings, while students only arrive.
/// Caps are hereditary, so a school that cannot never can again.
/// </summary>
internal sealed class Headroom
{
    private readonly Quotas quotas;
    private readonly int[] room;
    private readonly int[] regionRoom;
    private readonly CeilingLoads? ceilings;

    // In the order in which a region or the ceilings shut them.
    private readonly int[] shut;
    private int shutCount;

    public Headroom(Quotas quotas, CancellationToken cancellation)
    {
        this.quotas = quotas;
        room = [.. quotas.Capacity];
        shut = new int[room.Length];
        regionRoom = Array.ConvertAll(quotas.Regions, region => region.Capacity);
        ceilings = quotas.Ceilings.Length > 0 ? new CeilingLoads(quotas, cancellation) : null;
        for (var region = 0; region < regionRoom.Length; region++)
            ShutIfFull(region);
        ShutAboveCeilings();
    }

    public bool HasRoom(int school) => room[school] > 0;

    /// <summary>Adds a student at a school with room, and returns the schools that this shuts below their capacities.</summary>
    public ReadOnlySpan<int> Add(int school)
    {
        var shutBefore = shutCount;
        room[school]--;
        foreach (var region in quotas.RegionsOf[school])
        {
            regionRoom[region]--;
            ShutIfFull(region);
        }
        if (ceilings is not null)
        {
            var fittingBefore = ceilings.Fitting;
            ceilings.Add(school);
            if (ceilings.Fitting < fittingBefore)
                ShutAboveCeilings();
            else if (!ceilings.AllowsMove(Matching.None, school))
                Shut(school);
        }
        return shut.AsSpan(shutBefore..shutCount);
    }

    private void ShutIfFull(int region)
    {
        foreach (var school in regionRoom[region] == 0 ? quotas.Regions[region].Schools : [])
            Shut(school);
    }

    private void ShutAboveCeilings()
    {
        for (var school = 0; ceilings is not null && school < room.Length; school++)
        {
            if (HasRoom(school) && !ceilings.AllowsMove(Matching.None, school))
                Shut(school);
        }
    }

    private void Shut(int school)
    {
        if (HasRoom(school))
            shut[shutCount++] = school;
        room[school] = 0;
    }
}
