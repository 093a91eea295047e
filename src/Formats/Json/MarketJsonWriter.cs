using System.Buffers;
using System.Buffers.Text;
using System.Text.Json;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Writes the market file with one student, school or region a line, a layout that Utf8JsonWriter lacks.</summary>
internal sealed class MarketJsonWriter
{
    private readonly ArrayBufferWriter<byte> pending = new();
    private readonly JsonEncodedText[] students,
        schools;
    private readonly Stream stream;
    private readonly bool spaced;

    private MarketJsonWriter(Market market, Stream stream, bool spaced)
    {
        (this.stream, this.spaced) = (stream, spaced);
        (students, schools) = (
            Array.ConvertAll(market.StudentNames, Encode),
            Array.ConvertAll(market.SchoolNames, Encode)
        );
    }

    /// <summary>Writes the document and a line end; all on one line unless <paramref name="spaced"/>.</summary>
    public static void Write(Market market, Stream stream, bool spaced = true) =>
        new MarketJsonWriter(market, stream, spaced).Write(market);

    /// <summary>Writes the market as a member of a larger document.</summary>
    public static void Write(Utf8JsonWriter json, string key, Market market)
    {
        using var text = new MemoryStream();
        Write(market, text, spaced: false);
        json.WritePropertyName(key);
        json.WriteRawValue(text.GetBuffer().AsSpan(0, (int)text.Length - 1), skipInputValidation: true);
    }

    private static JsonEncodedText Encode(string name) => JsonEncodedText.Encode(name, JsonText.Options(false).Encoder);

    private void Write(Market market)
    {
        var (quotas, lists) = (market.Quotas, market.SchoolLists);
        Punctuation("{\n  \"format\": "u8);
        Number(MarketJsonReader.Format);
        Entries(",\n  \"students\": ["u8, students, student =>
            List(", \"preferences\": "u8, market.Preferences, student, schools)
        );
        Entries(",\n  \"schools\": ["u8, schools, school =>
        {
            Quota(", \"capacity\": "u8, quotas.Capacity[school], absent: -1);
            Quota(", \"minimum\": "u8, quotas.Minimum[school], absent: 0);
            Quota(", \"target\": "u8, quotas.Target[school], Quotas.NoTarget);
            if (!lists.UsesMaster[school])
                List(", \"priorities\": "u8, lists.Own, school, students);
        });
        if (quotas.Regions.Length > 0)
        {
            var members = RankedLists.Strict(quotas.Regions.Select(region => region.Schools));
            Entries(",\n  \"regions\": ["u8, [.. quotas.Regions.Select(region => Encode(region.Name))], region =>
            {
                List(", \"schools\": "u8, members, region, schools);
                Quota(", \"capacity\": "u8, quotas.Regions[region].Capacity, RegionQuota.Unlimited);
                Quota(", \"minimum\": "u8, quotas.Regions[region].Minimum, absent: 0);
            });
        }
        if (lists.GivenMaster is { } master)
            List(",\n  \"masterList\": "u8, master, 0, students);
        Punctuation("\n}"u8);
        pending.Write("\n"u8);
        stream.Write(pending.WrittenSpan);
    }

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
        for (var (index, end) = (lists.Start[list], lists.Start[list + 1]); index < end; index++)
        {
            var (tiedBefore, tiedAfter) = (lists.IsTied(list, index), index + 1 < end && lists.IsTied(list, index + 1));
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
        Utf8Formatter.TryFormat(value, pending.GetSpan(11), out var length);
        pending.Advance(length);
    }

    private void Name(JsonEncodedText name)
    {
        var text = name.EncodedUtf8Bytes;
        var span = pending.GetSpan(text.Length + 2);
        span[0] = span[text.Length + 1] = (byte)'"';
        text.CopyTo(span[1..]);
        pending.Advance(text.Length + 2);
        if (pending.WrittenCount < 1 << 16)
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
