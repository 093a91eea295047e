using System.Runtime.CompilerServices;
using System.Text.Json;
using Constrained.Markets;

namespace Constrained.Formats;

// The fast path for what nearly all of a large market file is: short ASCII names, one after another.
internal ref partial struct JsonCursor
{
    private const int LongestPlainName = sizeof(ulong);

    /// <summary>
    /// Standing on a string in a list, takes the names that follow it as long as they are plain. The reader is then
    /// after an item of the same list, as it was, and deals with whatever comes next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadPlainNames(ListDraft list)
    {
        var rest = buffer.AsSpan(0, filled);
        var taken = readerStart + (int)reader.BytesConsumed;
        while (taken < rest.Length && rest[taken] == ',')
        {
            var quote = taken + 1;
            while (quote < rest.Length && rest[quote] is (byte)' ' or (byte)'\n' or (byte)'\r')
                quote++;
            if (rest.Length - quote < LongestPlainName + 2 || rest[quote] != '"')
                break;
            var key = 0UL;
            var length = 0;
            foreach (var unit in rest.Slice(quote + 1, LongestPlainName))
            {
                if (!IsPlain(unit))
                    break;
                key |= (ulong)unit << (8 * length);
                length++;
            }
            if (length == 0 || rest[quote + 1 + length] != '"')
                break;
            list.AddPacked(key, bufferOffset + quote);
            taken = quote + length + 2;
        }
        reader = new Utf8JsonReader(rest[taken..], reader.IsFinalBlock, reader.CurrentState);
        readerStart = taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain(byte unit) => unit is >= 0x20 and < 0x80 and not ((byte)'"' or (byte)'\\');
}
