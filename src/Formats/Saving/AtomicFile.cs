using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Writes a file, or several, whole or not at all.</summary>
internal static class AtomicFile
{
    [ThreadStatic]
    private static FileBatch? current;

    /// <summary>Whether this thread is within <see cref="Together"/>.</summary>
    public static bool IsTogether => current is not null;

    /// <summary>A pipe or a device is written as it is, since renaming a file over it would replace it.</summary>
    /// <exception cref="InputException">It cannot be written.</exception>
    public static void Write(string path, Action<Stream> write) =>
        Together(() =>
        {
            var target = new WriteTarget(path);
            if (target.IsStream)
                target.WriteInPlace(write);
            else
                current!.Stage(target, write);
        });

    /// <summary>The files that this thread writes during the call appear at its end, or none of them does. Calls may nest.</summary>
    public static void Together(Action writes)
    {
        if (current is not null)
        {
            writes();
            return;
        }
        using var batch = new FileBatch();
        current = batch;
        try
        {
            writes();
            batch.Commit();
        }
        finally
        {
            current = null;
        }
    }

    /// <summary>Makes a folder and those above it. Within <see cref="Together"/>, a failure removes them again.</summary>
    public static void CreateFolder(string folder) => Together(() => current!.CreateFolder(folder));

    /// <summary>Throws what writing the file would, as far as trying can show, and changes nothing.</summary>
    public static void Probe(string path)
    {
        var target = new WriteTarget(path);
        // Opening and closing a pipe would tell its reader that all has been said.
        if (target.IsStream)
            return;
        using var batch = new FileBatch();
        batch.Stage(target, stream => stream.WriteByte(0), flushToDisk: false);
    }

    /// <summary>Throws unless files can be added to the folder, which need not exist yet, and changes nothing.</summary>
    public static void ProbeFolder(string folder)
    {
        var nearest = RealPath(folder);
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent)
            nearest = parent;
        if (!Directory.Exists(nearest))
            throw new InputException($"{folder}: the folder cannot be made, since {nearest} is not a folder.");
        using var batch = new FileBatch();
        var target = new WriteTarget(FileBatch.HiddenNameIn(nearest)) { Name = folder };
        batch.Stage(target, stream => stream.WriteByte(0), flushToDisk: false);
    }

    /// <summary>The absolute path with every link followed, so that two spellings of one file compare equal.</summary>
    public static string RealPath(string path)
    {
        if (path.Length == 0)
            throw new InputException("a file name is empty.");
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        var file = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(full)));
        return file.LinkTarget is null
            ? file.FullName
            : RealPath(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
