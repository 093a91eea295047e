using Constrained.Markets;

namespace Constrained.Experiments;

/// <summary>Reads all the shards of one run, or refuses with every file that is missing, damaged or foreign.</summary>
internal static class ShardFolder
{
    private const int MostNamed = Problems.MostShown - 1;

    /// <param name="folder">Where the shard files are.</param>
    /// <param name="reading">Told of each file before it is read.</param>
    public static List<Shard> Read(string folder, Func<string, string> reading)
    {
        if (!Directory.Exists(folder))
            throw new InputException($"{folder}: there is no such folder.");
        var files = Directory
            .EnumerateFiles(folder, Shard.Pattern)
            .Order(StringComparer.Ordinal)
            .Select(path => (Path: path, Shard: Shard.Load(reading(path))))
            .ToList();
        if (files.Count == 0)
            throw new InputException($"{folder}: there are no shard files here.");

        // The run is the one that most shards belong to.
        var run = files
            .Select(file => file.Shard)
            .OfType<Shard>()
            .GroupBy(shard => shard.Identity)
            .MaxBy(same => same.Count());
        var problems = new Problems(_ => null);
        foreach (var (path, shard) in files.Where(file => file.Shard is null || file.Shard.Identity != run!.Key))
        {
            problems.Add(
                0,
                shard is null
                    ? $"{path}: this shard is damaged. Run it again."
                    : $"{path}: this shard belongs to another run than {Shard.FileName(run!.First().Index, run!.First().Count)}. Move it away."
            );
        }
        var count = run?.First().Count ?? 0;
        var present = files.Select(file => Path.GetFileName(file.Path)).ToHashSet();
        var missing = Enumerable
            .Range(0, count)
            .Where(index => !present.Contains(Shard.FileName(index, count)))
            .Take(MostNamed + 1)
            .ToList();
        foreach (var index in missing.Take(MostNamed))
        {
            problems.Add(
                1,
                $"{Path.Combine(folder, Shard.FileName(index, count))}: this shard is missing. Run {Shard.PartOption} {index}/{count}."
            );
        }

        if (missing.Count > MostNamed)
        {
            problems.Add(
                2,
                $"more are missing: the folder has {Words.Count(run!.Count(), "good shard")} of {Words.Number(count)}."
            );
        }

        problems.ThrowIfAny();
        return [.. run!.OrderBy(shard => shard.Index)];
    }
}
