using System.Text.Encodings.Web;
using System.Text.Json;

namespace Constrained.Formats;

/// <summary>How every JSON document is written: UTF-8 with names left readable, and LF line ends on any platform.</summary>
internal static class JsonText
{
    /// <summary>The bytes that a writer gathers before it passes them on.</summary>
    public const int FlushAbove = 1 << 16;

    public static JsonWriterOptions Options(bool indented) =>
        new()
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Indented = indented,
            NewLine = "\n",
        };

    /// <summary>Writes one object, whose members <paramref name="members"/> gives, and a line end.</summary>
    public static void WriteObject(Stream stream, Action<Utf8JsonWriter> members, bool indented = true)
    {
        using (var json = new Utf8JsonWriter(stream, Options(indented)))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Writes an array of objects under a key.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(key);
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
            json.FlushIfFull();
        }
        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string key, IEnumerable<string> values)
    {
        json.WriteStartArray(key);
        foreach (var value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }

    /// <summary>Writes the member unless the value is null.</summary>
    public static void WriteIfAny(this Utf8JsonWriter json, string key, string? value)
    {
        if (value is not null)
            json.WriteString(key, value);
    }

    /// <summary>The writer otherwise keeps the whole document in memory.</summary>
    public static void FlushIfFull(this Utf8JsonWriter json)
    {
        if (json.BytesPending > FlushAbove)
            json.Flush();
    }
}
