using System.Buffers.Binary;
using OpenMcdf;

namespace Constrained.Formats;

/// <summary>Finds the error cells of an .xls workbook, which its reader gives as empty ones.</summary>
internal static class XlsErrors
{
    // The BIFF records that matter. A cell's record begins with its row, its column and its style, two bytes each.
    private const ushort BoundSheet = 0x0085,
        EndOfPart = 0x000A,
        StartOfPart = 0x0809,
        BoolOrError = 0x0205,
        Formula = 0x0006;
    private const int RecordHead = 4,
        CellHead = 6;

    /// <summary>For each worksheet in order, with rows from 1 and columns from 0.</summary>
    public static List<HashSet<(int Row, int Column)>> BySheet(Stream file)
    {
        var book = ReadBook(file);
        const byte Worksheet = 0;
        return
        [
            .. Records(book, 0)
                .Where(record => record.Id == BoundSheet && record.Data[5] == Worksheet)
                .Select(sheet => Records(book, BinaryPrimitives.ReadInt32LittleEndian(sheet.Data)))
                .Select(records =>
                    records.Where(IsError).Select(cell => (Word(cell.Data, 0) + 1, Word(cell.Data, 2))).ToHashSet()
                ),
        ];
    }

    private static byte[] ReadBook(Stream file)
    {
        file.Position = 0;
        using var storage = RootStorage.Open(file, StorageModeFlags.LeaveOpen);
        using var stream = storage.TryOpenStream("Workbook", out var newer) ? newer : storage.OpenStream("Book");
        var book = new byte[Math.Min(stream.Length, file.Length)];
        stream.ReadExactly(book);
        return book;
    }

    private static int Word(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadUInt16LittleEndian(bytes[offset..]);

    // A formula's result is a number unless it ends in FFFF, and then its first byte says what it is.
    private static bool IsError((int Id, ArraySegment<byte> Data) record) =>
        record.Id switch
        {
            BoolOrError => record.Data.AsSpan(CellHead) is [_, 1, ..],
            Formula => record.Data.AsSpan(CellHead) is [2, _, _, _, _, _, 0xFF, 0xFF, ..],
            _ => false,
        };

    // The records of the part that starts here. A chart in a sheet is a part inside it.
    private static IEnumerable<(int Id, ArraySegment<byte> Data)> Records(byte[] book, int offset)
    {
        var depth = 0;
        do
        {
            var (id, length) = (Word(book, offset), Word(book, offset + 2));
            depth +=
                id == StartOfPart ? 1
                : id == EndOfPart ? -1
                : 0;
            if (depth == 1)
                yield return (id, new(book, offset + RecordHead, length));
            offset += RecordHead + length;
        } while (depth > 0 && offset < book.Length);
    }
}
