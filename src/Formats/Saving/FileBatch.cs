using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Files written under hidden names and then renamed together. Disposing of it removes whatever was not committed.</summary>
internal sealed class FileBatch : IDisposable
{
    // Held for every change to a folder, so that a signal's clean-up comes wholly before or after it.
    private static readonly Lock Gate = new();
    private static readonly HashSet<FileBatch> Open = [];
    private static bool abandoned;

    private readonly List<(WriteTarget Target, string Temporary)> staged = [];
    private readonly Stack<string> newFolders = [];

    public FileBatch()
    {
        lock (Gate)
            Open.Add(this);
    }

    /// <summary>Told the real path of each file that has been put in place.</summary>
    public static event Action<string>? Committed;

    public static string HiddenNameIn(string folder) => Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");

    /// <summary>For a process that is about to end: removes every unfinished file, and lets no other be begun.</summary>
    public static void AbandonAll()
    {
        lock (Gate)
        {
            abandoned = true;
            foreach (var batch in Open.ToList())
                batch.Dispose();
        }
    }

    public void CreateFolder(string folder)
    {
        var missing = new Stack<string>();
        for (
            var above = AtomicFile.RealPath(folder);
            above is not null && !Directory.Exists(above);
            above = Path.GetDirectoryName(above)
        )
        {
            missing.Push(above);
        }

        try
        {
            lock (Gate)
            {
                ThrowIfAbandoned();
                foreach (var each in missing)
                {
                    Directory.CreateDirectory(each);
                    newFolders.Push(each);
                }
            }
        }
        catch (Exception error) when (WriteTarget.IsRefusal(error))
        {
            throw new InputException($"{folder}: the folder cannot be made. {WriteTarget.Reason(error)}");
        }
    }

    public void Stage(WriteTarget target, Action<Stream> write, bool flushToDisk = true)
    {
        var temporary = HiddenNameBeside(target);
        target.Try(temporary, () =>
        {
            target.ThrowIfProtected();
            using var stream = Create(target, temporary);
            if (!OperatingSystem.IsWindows() && File.Exists(target.Real))
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target.Real));
            write(stream);
            stream.Flush(flushToDisk);
        });
    }

    public void Commit()
    {
        lock (Gate)
        {
            ThrowIfAbandoned();
            RenameAll();
            foreach (var (target, _) in staged)
                Committed?.Invoke(target.Real);
            staged.Clear();
            newFolders.Clear();
        }
    }

    public void Dispose()
    {
        lock (Gate)
        {
            foreach (var (_, temporary) in staged)
                Quietly(() => File.Delete(temporary));
            staged.Clear();
            while (newFolders.TryPop(out var folder))
                Quietly(() => Directory.Delete(folder));
            Open.Remove(this);
        }
    }

    private static string HiddenNameBeside(WriteTarget target) =>
        HiddenNameIn(Path.GetDirectoryName(target.Real) ?? ".");

    private static void ThrowIfAbandoned()
    {
        if (abandoned)
            throw new InputException("interrupted while writing.");
    }

    // A failure to tidy up must not hide the failure that made it necessary.
    private static void Quietly(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (WriteTarget.IsRefusal(error))
        {
            // Nothing more can be done about it.
        }
    }

    private FileStream Create(WriteTarget target, string temporary)
    {
        lock (Gate)
        {
            ThrowIfAbandoned();
            var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
            staged.Add((target, temporary));
            return stream;
        }
    }

    // Each old file is set aside until the last rename has succeeded, so that a failure can put it back.
    private void RenameAll()
    {
        var undo = new Stack<Action>();
        var setAside = new List<string>();
        try
        {
            foreach (var (index, (target, temporary)) in staged.Index())
            {
                if (index < staged.Count - 1 && File.Exists(target.Real))
                {
                    var old = HiddenNameBeside(target);
                    target.Try(old, () => File.Move(target.Real, old));
                    undo.Push(() => File.Move(old, target.Real));
                    setAside.Add(old);
                }
                target.Try(temporary, () => File.Move(temporary, target.Real, overwrite: true));
                undo.Push(() => File.Delete(target.Real));
            }
        }
        catch (InputException)
        {
            while (undo.TryPop(out var step))
                Quietly(step);
            throw;
        }
        foreach (var old in setAside)
            Quietly(() => File.Delete(old));
    }
}
