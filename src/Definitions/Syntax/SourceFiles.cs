using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>Reads files of definitions, never past the limit on their size.</summary>
internal static class SourceFiles
{
    public static SourceFile Read(string path)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder, and a file is needed.");
        try
        {
            using var file = File.OpenRead(path);
            var bytes = new byte[LanguageLimits.FileBytes + 1];
            var length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length == bytes.Length ? throw TooLarge(path) : new SourceFile(path, Decode(path, bytes[..length]));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: there is no such file.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot be read. {error.Message}");
        }
    }

    public static InputException TooLarge(string name) =>
        new Position(name, 1, 1).Error(
            $"the file has more than {Words.Number(LanguageLimits.FileBytes)} bytes, which is the limit."
        );

    private static string Decode(string path, byte[] bytes)
    {
        var characters = new char[bytes.Length];
        var status = Utf8.ToUtf16(bytes, characters, out _, out var written, replaceInvalidSequences: false);
        if (status == OperationStatus.Done)
            return Encoding.UTF8.GetString(bytes);
        var read = characters.AsSpan(0, written);
        var position = new Position(path, read.Count('\n') + 1, written - read.LastIndexOf('\n'));
        throw position.Error("this is not UTF-8. Save the file as UTF-8, as Python needs it.");
    }
}
