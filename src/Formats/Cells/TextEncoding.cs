using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Finds a text file's encoding. It takes a legacy code page only when the text makes sense in just one.</summary>
internal static class TextEncoding
{
    private const int ShiftJis = 932,
        Western = 1252,
        SampleBytes = 1 << 16;

    /// <summary>The encoding of this name or code page.</summary>
    public static Encoding Named(string name)
    {
        var plain = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return plain is "utf8" ? Encoding.UTF8
                : plain is "shiftjis" or "windows31j" ? Strict(ShiftJis)
                : int.TryParse(plain.Replace("cp", "", StringComparison.Ordinal), out var page) && page > 0
                    ? Strict(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"unknown encoding {Words.Quote(name)}. Examples are utf-8, shift-jis, windows-1252 and euc-jp."
            );
        }
    }

    public static string Describe(Encoding encoding) =>
        encoding.CodePage switch
        {
            ShiftJis => "Shift-JIS",
            Western => "Windows-1252",
            _ => encoding.WebName.ToUpperInvariant(),
        };

    /// <summary>An encoding that throws on bad bytes. Unicode shows itself, so <paramref name="given"/> counts only for other files.</summary>
    public static Encoding Detect(Stream file, string source, Encoding? given)
    {
        var head = Read(file, 0);
        if (Marked(head) is { } page)
            return Strict(page);
        if (given is not (UnicodeEncoding or UTF32Encoding) && head.Contains((byte)0))
        {
            var zeros = head.Index().Where(unit => unit.Item == 0).CountBy(unit => unit.Index % 2).ToDictionary();
            var (even, odd) = (zeros.GetValueOrDefault(0), zeros.GetValueOrDefault(1));
            return Math.Max(even, odd) > Math.Max(head.Length / 20, 2 * Math.Min(even, odd))
                ? Strict(odd > even ? 1200 : 1201)
                : throw new InputException(
                    $"{source}: this is not a text file. Save the table as CSV or as an .xlsx workbook."
                );
        }
        if (given is UnicodeEncoding or UTF32Encoding && head.Contains((byte)0))
            return Strict(given.CodePage);
        if (FirstNonUtf8(file) is not { } offset)
            return Strict(Encoding.UTF8.CodePage);
        return given is not null ? Strict(given.CodePage) : Legacy(file, offset, source);
    }

    /// <summary>The text from its start. The file stays open.</summary>
    public static StreamReader Reader(Stream file, Encoding encoding)
    {
        file.Position = 0;
        return new StreamReader(file, encoding, detectEncodingFromByteOrderMarks: false, SampleBytes, leaveOpen: true);
    }

    public static InputException Invalid(string source, Encoding encoding) =>
        new(
            $"{source}: this is not valid {Describe(encoding)} throughout. Save it again as UTF-8, or name its encoding with --encoding."
        );

    private static int? Marked(byte[] head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => 65001,
            [0xFF, 0xFE, 0, 0, ..] => 12000,
            [0, 0, 0xFE, 0xFF, ..] => 12001,
            [0xFF, 0xFE, ..] => 1200,
            [0xFE, 0xFF, ..] => 1201,
            _ => null,
        };

    private static Encoding Strict(int page) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            page,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        ) ?? Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    private static byte[] Read(Stream file, long offset)
    {
        var bytes = new byte[Math.Min(SampleBytes, file.Length - offset)];
        file.Position = offset;
        file.ReadExactly(bytes);
        return bytes;
    }

    private static long? FirstNonUtf8(Stream file)
    {
        var text = new char[SampleBytes];
        long offset = 0;
        while (offset < file.Length)
        {
            var bytes = Read(file, offset);
            var status = Utf8.ToUtf16(
                bytes,
                text,
                out var read,
                out _,
                replaceInvalidSequences: false,
                isFinalBlock: offset + bytes.Length == file.Length
            );
            offset += read;
            if (status == OperationStatus.InvalidData)
                return offset;
        }
        return null;
    }

    private static Encoding Legacy(Stream file, long offset, string source)
    {
        // Whole lines only, so that no two-byte character is cut.
        var from = Math.Max(0, offset - (SampleBytes / 4));
        var sample = Read(file, from).AsSpan();
        sample = sample[(sample[..(int)(offset - from)].LastIndexOfAny("\r\n"u8) + 1)..];
        if (file.Position < file.Length && sample.LastIndexOfAny("\r\n"u8) is > 0 and var end)
            sample = sample[..end];
        var (japanese, western) = (LooksJapanese(sample), LooksWestern(Strict(Western).GetString(sample)));
        if (japanese != western)
            return Strict(japanese ? ShiftJis : Western);
        throw new InputException(
            $"{new ByteLocator(file, source).Describe(offset)}: this is not UTF-8, and the text does not show which encoding it is. "
                + "Name it, for example with --encoding shift-jis or --encoding windows-1252."
        );
    }

    // Kana and everyday kanji have lead bytes up to 0x98. An accented letter and the next one read as a rare kanji, and O’B as one inside a word.
    private static bool LooksJapanese(ReadOnlySpan<byte> sample)
    {
        var (common, rare, afterLetter) = (0, 0, false);
        for (var index = 0; index < sample.Length; index++)
        {
            var lead = sample[index];
            if (lead is (>= 0x81 and <= 0x9F) or (>= 0xE0 and <= 0xFC))
            {
                if (++index == sample.Length || sample[index] is < 0x40 or 0x7F or > 0xFC)
                    return false;
                var isApostrophe = afterLetter && lead == 0x92 && sample[index] < 0x80;
                if (lead <= 0x98 && !isApostrophe)
                    common++;
                else
                    rare++;
            }
            afterLetter = char.IsAsciiLetter((char)lead);
        }
        return common > rare;
    }

    // Western text has its accented letters alone or in pairs inside words, and its signs alone.
    private static bool LooksWestern(string sample)
    {
        var (usual, odd) = (0, 0);
        for (int first = 0, end; first < sample.Length; first = end + 1)
        {
            end = first;
            while (end < sample.Length && !char.IsAscii(sample[end]))
                end++;
            var inWord =
                (first > 0 && char.IsAsciiLetter(sample[first - 1]))
                || (end < sample.Length && char.IsAsciiLetter(sample[end]));
            if (end == first)
                continue;
            if (IsUsual(sample[first..end].Trim('\u00A0'), inWord))
                usual++;
            else
                odd++;
        }
        return usual > 9 * odd;
    }

    private static bool IsUsual(string run, bool inWord)
    {
        var letters = run.Count(unit => (char.IsLetter(unit) && unit is >= 'À' and <= 'ÿ') || "ŒœŠšŽž’".Contains(unit));
        return run.Length == 0
            || (run.Length == 1 && (letters == 1 || "‘“”„–—…•€£°ºª§«»·×²½©®´¿¡".Contains(run[0])))
            || (inWord && letters == run.Length && letters <= 3);
    }
}
