using System.Text;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Experiments;

/// <summary>What became of a shard's work.</summary>
internal enum ShardStatus
{
    Finished,

    /// <summary>Its file was there already.</summary>
    Skipped,

    /// <summary>It was stopped, and nothing was saved.</summary>
    Unknown,

    /// <summary>It is finished, but its file could not be written.</summary>
    Unsaved,
}

/// <summary>One shard that is still to be done, and its place in the run's folder.</summary>
internal sealed class ShardJob
{
    private readonly string folder;
    private readonly Shard shard;

    public ShardJob(string folder, Shard shard)
    {
        if (folder.Length == 0)
            throw new InputException($"{Shard.FolderOption} is empty.");
        AtomicFile.CreateFolder(folder);
        this.folder = folder;
        this.shard = shard;
        Path = System.IO.Path.Combine(folder, Shard.FileName(shard.Index, shard.Count));
    }

    public string Path { get; }

    /// <summary>"2/4"</summary>
    public string Name => $"{shard.Index}/{shard.Count}";

    /// <summary>What the file holds or should hold, once this job has done the work.</summary>
    public string? Content { get; private set; }

    /// <summary>Does the work unless its file is there. The work returns null if it was stopped, and the saving false if it failed.</summary>
    public ShardStatus Run<TResult>(Func<TResult?> work, Func<Action, bool> save, Action<string> warn)
        where TResult : class
    {
        // One other shard is enough to show, before hours of work, that the folder belongs to another run.
        if (Directory.EnumerateFiles(folder, Shard.Pattern).Min(StringComparer.Ordinal) is { } other)
            IsIntact(other);
        if (File.Exists(Path))
        {
            if (IsIntact(Path))
                return ShardStatus.Skipped;
            warn($"{Path} is damaged, and is made again.");
        }

        if (work() is not { } result)
            return ShardStatus.Unknown;
        Content = (shard with { Result = Shard.Pack(result) }).ToText();
        var saved = save(() => AtomicFile.Write(Path, stream => stream.Write(Encoding.UTF8.GetBytes(Content + "\n"))));
        return saved ? ShardStatus.Finished : ShardStatus.Unsaved;
    }

    /// <exception cref="InputException">The file is intact, but of another run.</exception>
    private bool IsIntact(string file)
    {
        if (Shard.Load(file) is not { } found)
            return false;
        if (found.Identity != shard.Identity)
        {
            throw new InputException(
                $"{file}: this shard belongs to another run, or to another number of shards. Use an empty folder."
            );
        }

        return true;
    }
}
