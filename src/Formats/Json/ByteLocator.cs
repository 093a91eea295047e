namespace Constrained.Formats;

/// <summary>Turns byte offsets in UTF-8 text into lines and columns. Ascending offsets cost one pass in all.</summary>
internal sealed class ByteLocator(Stream text, string source)
{
    private long offset,
        line = 1,
        column = 1;

    public string Describe(long place)
    {
        if (place < offset)
            Rewind();
        Advance(() => offset < place);
        return $"{source}, line {line}, column {column}";
    }

    /// <summary>The offset at which a line starts, counting lines from 0.</summary>
    public long StartOfLine(long index)
    {
        Rewind();
        Advance(() => line <= index);
        return offset;
    }

    // Only the first byte of a character counts, and the byte order mark is none.
    private bool StartsCharacter(int unit) => (unit & 0xC0) != 0x80 && !(offset == 0 && unit == 0xEF);

    private void Rewind() => (offset, line, column) = (0, 1, 1);

    private void Advance(Func<bool> goOn)
    {
        text.Position = offset;
        for (int next; goOn() && (next = text.ReadByte()) >= 0; offset++)
        {
            if (next == '\n')
                (line, column) = (line + 1, 1);
            else if (StartsCharacter(next))
                column++;
        }
    }
}
