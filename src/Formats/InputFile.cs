using System.Text;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Opens input files, turning the file system's failures into sentences.</summary>
internal static class InputFile
{
    /// <summary>A seekable stream; a pipe is read into memory first.</summary>
    public static Stream Open(string path)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder, and a file is needed.");
        try
        {
            // Excel keeps a workbook open for writing, and Windows then refuses a reader that does not share that.
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (file.CanSeek)
                return file;
            using (file)
            {
                var copy = new MemoryStream();
                file.CopyTo(copy);
                copy.Position = 0;
                return copy;
            }
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(
                $"{path}: there is no such file.{Spelling.Hint(Path.GetFileName(path), Neighbours(path))}"
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot be read. {error.Message}");
        }
    }

    /// <summary>A JSON file as UTF-8, from the encoding given or the one that its first bytes show.</summary>
    public static Stream OpenJson(string path, Encoding? encoding = null)
    {
        var file = Open(path);
        Span<byte> head = stackalloc byte[2];
        head = head[..file.ReadAtLeast(head, 2, throwOnEndOfStream: false)];
        file.Position = 0;
        encoding = head switch
        {
            [0xFF, 0xFE] or [not 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF] or [0, not 0] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB] => null,
            _ => encoding,
        };
        if (encoding is null or UTF8Encoding)
            return file;
        using (file)
        {
            using var text = Encoding.CreateTranscodingStream(file, encoding, Encoding.UTF8);
            var copy = new MemoryStream();
            text.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    private static IEnumerable<string> Neighbours(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        return Directory.Exists(folder)
            ? Directory
                .EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
                .Select(entry => Path.GetFileName(entry))
                .Order(StringComparer.Ordinal)
            : [];
    }
}
