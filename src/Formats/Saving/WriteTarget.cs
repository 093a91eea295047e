using System.Formats.Tar;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A path that is to be written: what is there now, and how a failure to write it is worded.</summary>
internal sealed class WriteTarget(string path)
{
    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    private readonly string path = path;

    /// <summary>What errors call it.</summary>
    public string Name { get; init; } = path;

    /// <summary>With every link followed.</summary>
    public string Real { get; } = AtomicFile.RealPath(path);

    /// <summary>Whether it is a pipe or a device.</summary>
    public bool IsStream => IsDeviceName(path) || IsDeviceName(Real) || IsSpecialFile(Real);

    /// <summary>Whether the file system refused a write. The runtime reports a limit on file sizes as a bad argument.</summary>
    public static bool IsRefusal(Exception error) =>
        error is IOException or UnauthorizedAccessException
        || (error is ArgumentOutOfRangeException && error.TargetSite?.DeclaringType == typeof(RandomAccess));

    /// <summary>The system's reason for a refusal, as a sentence.</summary>
    public static string Reason(Exception refusal) =>
        refusal is ArgumentOutOfRangeException
            ? "It would pass the limit on the size of a file."
            : refusal.Message.TrimEnd('.') + ".";

    /// <summary>Renaming needs the folder's permission only, so the file's own is tested here.</summary>
    public void ThrowIfProtected()
    {
        if (File.Exists(Real) && IsReadOnly())
            throw new InputException($"{Name}: this file is read-only, and will not be replaced.");
        // Windows replaces no file that another program holds, as Excel does its workbook.
        var sharing = OperatingSystem.IsWindows() ? FileShare.None : FileShare.ReadWrite;
        try
        {
            File.OpenHandle(Real, FileMode.Open, FileAccess.Write, sharing).Dispose();
        }
        catch (FileNotFoundException)
        {
            // There is nothing to protect.
        }
    }

    public void WriteInPlace(Action<Stream> write) => Try(Real, () =>
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(stream);
        });

    /// <summary>Runs a step of writing, and words its failure without the name of the file that stands in for this one.</summary>
    public void Try(string standIn, Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (IsRefusal(error))
        {
            var reason = Reason(error).Replace(standIn, Name, StringComparison.Ordinal);
            throw new InputException($"{Name}: cannot be written. {reason}");
        }
    }

    // /dev/stdout may lead to a plain file, which must not be replaced under the shell that opened it.
    private static bool IsDeviceName(string name) =>
        name.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || name.StartsWith("/proc/self/fd/", StringComparison.Ordinal)
        || name.StartsWith(@"\\.\", StringComparison.Ordinal)
        || name is "/dev/stdout" or "/dev/stderr";

    // The tar writer is the runtime's only public way to learn a file's type. Pipes and devices have no length.
    private static bool IsSpecialFile(string real)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(real) is not { Exists: true, Length: 0 })
            return false;
        using var archive = new MemoryStream();
        try
        {
            using var writer = new TarWriter(archive, leaveOpen: true);
            writer.WriteEntry(real, "entry");
        }
        catch (Exception error) when (IsRefusal(error))
        {
            return false;
        }
        archive.Position = 0;
        using var reader = new TarReader(archive);
        return reader.GetNextEntry()?.EntryType
            is TarEntryType.Fifo
                or TarEntryType.CharacterDevice
                or TarEntryType.BlockDevice;
    }

    // The superuser may open any file, so the mode is read too.
    private bool IsReadOnly() =>
        OperatingSystem.IsWindows() ? new FileInfo(Real).IsReadOnly : (File.GetUnixFileMode(Real) & AnyWrite) == 0;
}
