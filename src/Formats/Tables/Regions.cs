using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A region while its quotas and its schools are gathered from the regions table and the schools table.</summary>
internal sealed class RegionRow(long place)
{
    public long Place => place;

    public int? Capacity { get; set; }

    public int? Minimum { get; set; }

    public (string Name, long Place)? Type { get; set; }

    public List<Entry> Members { get; } = [];
}

/// <summary>The regions. Their schools are those that their own rows list, and then those that name them in the schools table.</summary>
internal sealed class Regions(Reading reading)
{
    public KnownNames Names { get; } = new("region");

    public List<RegionRow> Rows { get; } = [];

    /// <summary>The region of exactly this name, which is added if it is new.</summary>
    public RegionRow Define(string cell, long place)
    {
        var index = Names.Define(CellText.Name(cell));
        if (index == Rows.Count)
            Rows.Add(new(place));
        return Rows[index];
    }

    /// <summary>A region may be in several rows, which repeat its quotas or leave them empty.</summary>
    public void SetQuotas(RegionRow region, string name, long place, int? capacity, int? minimum)
    {
        region.Capacity ??= capacity;
        region.Minimum ??= minimum;
        if ((capacity ?? region.Capacity) != region.Capacity || (minimum ?? region.Minimum) != region.Minimum)
        {
            reading.Problems.Add(
                place,
                $"region {Words.Quote(name)} has other quotas in {reading.Describe(region.Place)}."
            );
        }
    }

    public void Write(MarketDraft draft, KnownNames schools)
    {
        foreach (var (name, region) in Names.Names.Zip(Rows))
        {
            if (region.Members.Count == 0 && reading.Problems.Count == 0)
                reading.Warn(region.Place, () => $"region {Words.Quote(name)} has no schools.");
            foreach (var member in region.Members.DistinctBy(member => member.Item))
                draft.RegionSchools.Add(schools.Names[member.Item], member.Place);
            if (region.Type is var (type, place))
                draft.General.SetRegionType(type, place);
            draft.EndRegion(name, region.Place, region.Capacity, region.Minimum ?? 0);
        }
    }
}
