using System.Globalization;

namespace Constrained.Verification;

/// <summary>Reads lines a word at a time, so that a line of any length takes no memory.</summary>
internal sealed class WordReader(TextReader text)
{
    // Longer than any number and any list of properties. The rest of a longer word comes as the next word, which
    // is harmless: every reading of a file is checked alike.
    private const int LongestWord = 256;
    private const int BufferLength = 1 << 16;
    private const int EndOfFile = -1;

    private readonly char[] buffer = new char[BufferLength];
    private readonly char[] word = new char[LongestWord];
    private int position;
    private int filled;

    /// <summary>From 1.</summary>
    public long Line { get; private set; } = 1;

    public bool AtEndOfFile => Peek() == EndOfFile;

    /// <summary>The first character of the next word.</summary>
    public int NextLetter => SkipSpaces();

    public bool AtEndOfLine => SkipSpaces() is '\n' or '\r' or EndOfFile;

    /// <summary>Moves to the next line that is not blank. False, and no move, if this one has more words.</summary>
    public bool EndLine()
    {
        if (!AtEndOfLine)
            return false;
        while (AtEndOfLine && !AtEndOfFile)
        {
            var end = buffer[position++];
            if (end == '\r' && Peek() == '\n')
                position++;
            Line++;
        }
        return true;
    }

    /// <summary>Empty at the end of a line. It lasts until the next read.</summary>
    public ReadOnlySpan<char> Word()
    {
        SkipSpaces();
        var length = 0;
        while (length < LongestWord && Peek() is not (' ' or '\t' or '\n' or '\r' or EndOfFile))
            word[length++] = buffer[position++];
        return word.AsSpan(0, length);
    }

    /// <summary>Null if the next word is missing or is not a whole number.</summary>
    public long? Number() =>
        long.TryParse(Word(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private int SkipSpaces()
    {
        while (Peek() is ' ' or '\t')
            position++;
        return Peek();
    }

    private int Peek()
    {
        if (position == filled)
        {
            filled = text.Read(buffer);
            position = 0;
        }
        return position < filled ? buffer[position] : EndOfFile;
    }
}
