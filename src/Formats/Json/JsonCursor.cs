using System.Buffers;
using System.Text.Json;
using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>
/// Walks a JSON stream token by token in constant memory, and reports what does not fit with its line and column.
/// After each Read method the cursor stands on the last token of that value.
/// </summary>
internal ref partial struct JsonCursor
{
    private const int LongestToken = 1 << 24;
    private const int Deepest = 32;
    private const int LongestFound = 40;

    private readonly Stream stream;
    private byte[] buffer = new byte[1 << 16];
    private char[] text = new char[256];
    private int filled;

    // Where the reader's span starts in the buffer, and the buffer in the stream.
    private int readerStart;
    private long bufferOffset;
    private Utf8JsonReader reader = new(
        [],
        isFinalBlock: false,
        new JsonReaderState(new JsonReaderOptions { MaxDepth = Deepest })
    );

    private JsonCursor(Stream stream, Problems problems)
    {
        this.stream = stream;
        Problems = problems;
        bufferOffset = stream.Position;
    }

    public delegate T Reader<out T>(ref JsonCursor cursor);

    public Problems Problems { get; }

    public JsonTokenType Token => reader.TokenType;

    public long Place => bufferOffset + readerStart + reader.TokenStartIndex;

    /// <summary>Reads one document from a seekable stream of UTF-8. <paramref name="read"/> starts on its first token.</summary>
    public static T Read<T>(Stream utf8, string source, Reader<T> read)
    {
        var locator = new ByteLocator(utf8, source);
        var problems = new Problems(locator.Describe);
        var mark = LengthOfByteOrderMark(utf8);
        utf8.Position = mark;
        try
        {
            var cursor = new JsonCursor(utf8, problems);
            cursor.Next();
            var value = read(ref cursor);
            problems.ThrowIfAny();
            return value;
        }
        catch (JsonException first)
        {
            utf8.Position = mark;
            var error = Relocate(utf8, problems) ?? first;
            var start = error.LineNumber is > 0 and { } line ? locator.StartOfLine(line) : mark;
            problems.Add(
                start + (error.BytePositionInLine ?? 0),
                $"this is not valid JSON. {ReaderAdvice().Replace(error.Message, "")}"
            );
            throw problems.ToException();
        }
    }

    /// <summary>Fails unless only white space follows the document.</summary>
    public void End() => Next();

    public void Next()
    {
        while (!reader.Read() && !reader.IsFinalBlock)
            Refill();
    }

    /// <summary>Steps to the next item of an array or key of an object, or returns false at its end.</summary>
    public bool NextItem()
    {
        Next();
        return Token is not (JsonTokenType.EndArray or JsonTokenType.EndObject);
    }

    /// <summary>
    /// Steps to the value of the next key of an object, or returns null at its end. Unknown and repeated keys are
    /// reported and passed over; so is, silently, a null value. <paramref name="seen"/> has a bit for each key returned.
    /// </summary>
    public string? NextKey(string[] known, ref int seen, string owner)
    {
        for (Next(); Token != JsonTokenType.EndObject; Next())
        {
            var index = 0;
            var key = Text();
            while (index < known.Length && !key.SequenceEqual(known[index]))
                index++;
            if (index == known.Length)
                ReportUnknown(key.ToString(), known, owner);
            else if ((seen & (1 << index)) != 0)
                Problems.Add(Place, $"{owner} has the key \"{known[index]}\" twice.");
            Next();
            if (index < known.Length && (seen & (1 << index)) == 0 && Token != JsonTokenType.Null)
            {
                seen |= 1 << index;
                return known[index];
            }
            Skip();
        }
        return null;
    }

    /// <summary>True if the value starts with this token; otherwise reports and skips it.</summary>
    public bool Expect(JsonTokenType token, string what)
    {
        if (Token == token)
            return true;
        var wanted = token switch
        {
            JsonTokenType.StartObject => "an object in { }",
            JsonTokenType.StartArray => "a list in [ ]",
            JsonTokenType.Number => "a number",
            _ => "text in double quotes",
        };
        Problems.Add(Place, $"{what} must be {wanted}, not {Found()}.");
        Skip();
        return false;
    }

    /// <summary>The current string or key. The span lasts until the next call.</summary>
    public ReadOnlySpan<char> Text()
    {
        if (text.Length < reader.ValueSpan.Length)
            text = new char[reader.ValueSpan.Length * 2];
        if (
            !reader.ValueIsEscaped
            && System.Text.Ascii.ToUtf16(reader.ValueSpan, text, out var length) == OperationStatus.Done
        )
        {
            return text.AsSpan(0, length);
        }

        try
        {
            return text.AsSpan(0, reader.CopyString(text));
        }
        catch (InvalidOperationException)
        {
            Problems.Add(
                Place,
                "this text is not valid UTF-8. Save the file as UTF-8, or name its encoding with --encoding."
            );
            throw Problems.ToException();
        }
    }

    public string? ReadString(string what) => Expect(JsonTokenType.String, what) ? Text().ToString() : null;

    /// <summary>The current value as a whole number such as 2, 2.0 or 2e0, or null if it is none or too large.</summary>
    public int? WholeNumber() =>
        Token == JsonTokenType.Number
        && reader.TryGetDecimal(out var value)
        && value == Math.Truncate(value)
        && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : null;

    /// <summary>The current value as a whole number; otherwise reports and skips it. The draft reports a negative one.</summary>
    public int? ReadCount(Func<string> what)
    {
        if (WholeNumber() is { } count)
            return count;
        var found = Found();
        Problems.Add(Place, () =>
            $"{what()} must be a whole number from 0 to {Words.Number(int.MaxValue)}, not {found}."
        );
        Skip();
        return null;
    }

    /// <summary>The current value as an error quotes it.</summary>
    public string Found() =>
        Token switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => $"the text {Words.Quote(Text().ToString())}",
            _ => System.Text.Encoding.UTF8.GetString(
                reader.ValueSpan[..Math.Min(reader.ValueSpan.Length, LongestFound)]
            ),
        };

    public void Skip()
    {
        if (Token is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
            return;
        var depth = reader.CurrentDepth;
        do Next();
        while (reader.CurrentDepth > depth);
    }

    private static int LengthOfByteOrderMark(Stream utf8)
    {
        var mark = System.Text.Encoding.UTF8.Preamble;
        Span<byte> head = stackalloc byte[mark.Length];
        var read = utf8.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return head[..read].SequenceEqual(mark) ? mark.Length : 0;
    }

    // The reader's count of lines and columns leaves out the plain names, so the error is found again without them.
    private static JsonException? Relocate(Stream utf8, Problems problems)
    {
        try
        {
            var cursor = new JsonCursor(utf8, problems);
            cursor.Next();
            cursor.Skip();
            cursor.End();
            return null;
        }
        catch (JsonException error)
        {
            return error;
        }
    }

    // The reader's messages end with advice for programmers and a position counted from 0.
    [GeneratedRegex(@" (Change the reader options\.|Expected the input to start with|LineNumber:).*")]
    private static partial Regex ReaderAdvice();

    private void ReportUnknown(string key, string[] known, string owner) =>
        Problems.Add(Place, () =>
            $"{owner} has the unknown key {Words.Quote(key)}."
            + (Spelling.Hint(key, known) is { Length: > 0 } hint ? hint : $" The keys are {Words.List(known)}.")
        );

    private void Refill()
    {
        var consumed = readerStart + (int)reader.BytesConsumed;
        buffer.AsSpan(consumed..filled).CopyTo(buffer);
        filled -= consumed;
        bufferOffset += consumed;
        readerStart = 0;
        if (filled == LongestToken)
        {
            Problems.Add(bufferOffset, $"a value is longer than the limit of {Words.Number(LongestToken)} bytes.");
            throw Problems.ToException();
        }
        if (filled == buffer.Length)
            Array.Resize(ref buffer, buffer.Length * 2);
        var read = stream.Read(buffer.AsSpan(filled));
        filled += read;
        reader = new Utf8JsonReader(buffer.AsSpan(0, filled), isFinalBlock: read == 0, reader.CurrentState);
    }
}
