using System.Collections.Concurrent;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>The files that one run of a command reads and writes.</summary>
internal sealed class CommandFiles : IDisposable
{
    // Windows and macOS take a name in another letter case for the same file.
    private static readonly StringComparer SameFile = OperatingSystem.IsLinux()
        ? StringComparer.Ordinal
        : StringComparer.OrdinalIgnoreCase;

    private readonly HashSet<string> inputs = new(SameFile);
    private readonly HashSet<string> outputs = new(SameFile);
    private readonly HashSet<string> foldersToMake = new(SameFile);

    /// <summary>The outputs that hold something from before this run: their names as typed, by real path.</summary>
    private readonly ConcurrentDictionary<string, string> older = new(SameFile);

    public CommandFiles() => FileBatch.Committed += Replaced;

    /// <summary>The outputs that existed before the run and that it has not replaced.</summary>
    public IEnumerable<string> LeftAsTheyWere => older.Values.Order(StringComparer.Ordinal);

    public IEnumerable<string> Inputs => inputs;

    public void AddInput(string path) => inputs.Add(AtomicFile.RealPath(path));

    /// <param name="path">As typed.</param>
    /// <param name="ofThisRun">Whether a user would take what is there afterwards for the answer of this run.</param>
    public void AddOutput(string path, bool ofThisRun)
    {
        var real = AtomicFile.RealPath(path);
        if (inputs.Contains(real))
        {
            throw new InputException(
                $"{path}: this is an input of the command, and will not be overwritten. Choose another name."
            );
        }

        if (!outputs.Add(real))
            throw new InputException($"{path}: two outputs have this name.");
        if (Directory.Exists(real))
            throw new InputException($"{path}: this is a folder, and a file name is needed.");
        if (new WriteTarget(path).IsStream)
            return;
        var folder = Path.GetDirectoryName(real)!;
        if (foldersToMake.Contains(folder))
            return;
        if (!Directory.Exists(folder))
            throw new InputException($"{path}: its folder does not exist.");
        AtomicFile.Probe(path);
        if (ofThisRun && new FileInfo(real) is { Exists: true, Length: > 0 })
            older[real] = path;
    }

    public void AddFolder(string path)
    {
        AtomicFile.ProbeFolder(path);
        if (!Directory.Exists(path))
            foldersToMake.Add(AtomicFile.RealPath(path));
    }

    public void Dispose() => FileBatch.Committed -= Replaced;

    private void Replaced(string real) => older.TryRemove(real, out _);
}
