using System.Buffers;
using System.Buffers.Text;
using System.Text.Json;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Writes the market file with one student, school or region a line, a layout that Utf8JsonWriter lacks.</summary>
internal sealed class MarketJsonWriter
{
    private const int LongestNumber = 11;

    private readonly ArrayBufferWriter<byte> pending = new();
    private readonly JsonEncodedText[] students;
    private readonly JsonEncodedText[] schools;
    private readonly JsonEncodedText[] types;
    private readonly Market market;
    private readonly Quotas quotas;
    private readonly Stream stream;
    private readonly bool spaced;

    private MarketJsonWriter(Market market, Stream stream, bool spaced)
    {
        this.market = market;
        this.stream = stream;
        this.spaced = spaced;
        quotas = market.Quotas;
        students = Array.ConvertAll(market.StudentNames, Encode);
        schools = Array.ConvertAll(market.SchoolNames, Encode);
        types = Array.ConvertAll(market.Roster.TypeNames, Encode);
    }

    /// <summary>Writes the document and a line end; all on one line unless <paramref name="spaced"/>.</summary>
    public static void Write(Market market, Stream stream, bool spaced = true) =>
        new MarketJsonWriter(market, stream, spaced).WriteMarket();

    /// <summary>Writes the market as a member of a larger document.</summary>
    public static void Write(Utf8JsonWriter json, string key, Market market)
    {
        using var text = new MemoryStream();
        Write(market, text, spaced: false);
        json.WritePropertyName(key);
        json.WriteRawValue(text.GetBuffer().AsSpan(0, (int)text.Length - 1), skipInputValidation: true);
    }

    private static JsonEncodedText Encode(string name) => JsonEncodedText.Encode(name, JsonText.Options(false).Encoder);

    private void WriteMarket()
    {
        Punctuation("{\n  \"format\": "u8);
        Number(quotas.IsGeneral ? MarketJsonReader.NewestFormat : MarketJsonReader.FirstFormat);
        Entries(",\n  \"students\": ["u8, students, WriteStudent);
        Entries(",\n  \"schools\": ["u8, schools, WriteSchool);
        if (quotas.Regions.Length > 0)
            Entries(",\n  \"regions\": ["u8, [.. quotas.Regions.Select(region => Encode(region.Name))], WriteRegion);
        if (quotas.Ceilings.Length > 0)
            WriteCeilings();
        if (quotas.Ratio is { } ratio)
            WriteRatio(ratio);
        if (market.SchoolLists.GivenMaster is { } master)
            List(",\n  \"masterList\": "u8, master, 0, students);
        Punctuation("\n}"u8);
        pending.Write("\n"u8);
        stream.Write(pending.WrittenSpan);
    }

    private void WriteStudent(int student)
    {
        NameIfAny(", \"type\": "u8, market.Roster.TypeOf(student), types);
        NameIfAny(", \"fixed\": "u8, market.Roster.FixedAt(student), schools);
        List(", \"preferences\": "u8, market.Preferences, student, schools);
    }

    private void WriteSchool(int school)
    {
        Quota(", \"capacity\": "u8, quotas.Capacity[school], absent: -1);
        Quota(", \"minimum\": "u8, quotas.MinimumIfOpen[school], absent: 0);
        if (quotas.MayClose[school])
            Punctuation(", \"mayClose\": true"u8);
        Quota(", \"target\": "u8, quotas.Target[school], Quotas.NoTarget);
        if (quotas.Reserves[school].Length > 0)
        {
            Counts(
                ", \"reserves\": "u8,
                quotas.Reserves[school].Select(reserve => (reserve.Type, reserve.Seats)),
                types
            );
        }

        if (market.Roster.EligibleAt(school) is { } eligible)
            List(", \"eligible\": "u8, eligible, types);
        if (!market.SchoolLists.UsesMaster[school])
            List(", \"priorities\": "u8, market.SchoolLists.Own, school, students);
    }

    private void WriteRegion(int index)
    {
        var region = quotas.Regions[index];
        NameIfAny(", \"type\": "u8, region.Type, types);
        List(", \"schools\": "u8, region.Schools, schools);
        Quota(", \"capacity\": "u8, region.Capacity, RegionQuota.Unlimited);
        Quota(", \"minimum\": "u8, region.Minimum, absent: 0);
    }

    private void WriteCeilings()
    {
        Punctuation(",\n  \"ceilings\": ["u8);
        foreach (var (index, ceiling) in quotas.Ceilings.Index())
            Counts(index == 0 ? "\n    "u8 : ",\n    "u8, ceiling.Index().Where(load => load.Item > 0), schools);
        Punctuation("\n  ]"u8);
    }

    private void WriteRatio(Ratio ratio)
    {
        Punctuation(",\n  \"ratio\": ["u8);
        Number(ratio.Numerator);
        Punctuation(", "u8);
        Number(ratio.Denominator);
        Punctuation("]"u8);
    }

    private void Counts(ReadOnlySpan<byte> key, IEnumerable<(int Name, int Count)> counts, JsonEncodedText[] names)
    {
        Punctuation(key);
        Punctuation("{"u8);
        foreach (var (position, (name, count)) in counts.Index())
        {
            Punctuation(position == 0 ? " "u8 : ", "u8);
            Name(names[name]);
            Punctuation(": "u8);
            Number(count);
        }
        Punctuation(" }"u8);
    }

    private void NameIfAny(ReadOnlySpan<byte> key, int index, JsonEncodedText[] names)
    {
        if (index < 0)
            return;
        Punctuation(key);
        Name(names[index]);
    }

    private void List(ReadOnlySpan<byte> key, int[] items, JsonEncodedText[] names) =>
        List(key, new RankedLists([0, items.Length], items), 0, names);

    private void Entries(ReadOnlySpan<byte> opening, JsonEncodedText[] names, Action<int> members)
    {
        Punctuation(opening);
        for (var index = 0; index < names.Length; index++)
        {
            Punctuation(index == 0 ? "\n    { \"name\": "u8 : ",\n    { \"name\": "u8);
            Name(names[index]);
            members(index);
            Punctuation(" }"u8);
        }
        Punctuation(names.Length == 0 ? "]"u8 : "\n  ]"u8);
    }

    private void List(ReadOnlySpan<byte> key, RankedLists lists, int list, JsonEncodedText[] names)
    {
        Punctuation(key);
        Punctuation("["u8);
        var end = lists.Start[list + 1];
        for (var index = lists.Start[list]; index < end; index++)
        {
            var tiedBefore = lists.IsTied(list, index);
            var tiedAfter = index + 1 < end && lists.IsTied(list, index + 1);
            if (index > lists.Start[list])
                Punctuation(", "u8);
            if (tiedAfter && !tiedBefore)
                Punctuation("["u8);
            Name(names[lists.Items[index]]);
            if (tiedBefore && !tiedAfter)
                Punctuation("]"u8);
        }
        Punctuation("]"u8);
    }

    private void Quota(ReadOnlySpan<byte> key, int value, int absent)
    {
        if (value == absent)
            return;
        Punctuation(key);
        Number(value);
    }

    private void Number(int value)
    {
        Utf8Formatter.TryFormat(value, pending.GetSpan(LongestNumber), out var length);
        pending.Advance(length);
    }

    private void Name(JsonEncodedText name)
    {
        var text = name.EncodedUtf8Bytes;
        var span = pending.GetSpan(text.Length + 2);
        span[0] = (byte)'"';
        text.CopyTo(span[1..]);
        span[text.Length + 1] = (byte)'"';
        pending.Advance(text.Length + 2);
        if (pending.WrittenCount < JsonText.FlushAbove)
            return;
        stream.Write(pending.WrittenSpan);
        pending.ResetWrittenCount();
    }

    private void Punctuation(ReadOnlySpan<byte> text)
    {
        var span = pending.GetSpan(text.Length);
        var length = 0;
        foreach (var unit in text)
        {
            if (spaced || unit > ' ')
                span[length++] = unit;
        }
        pending.Advance(length);
    }
}
