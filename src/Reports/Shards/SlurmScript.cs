using Constrained.Experiments;

namespace Constrained.Reports;

/// <summary>
/// One script that submits itself twice: as the array and as the merge job. Users' text appears only in quoted shell
/// words, never in an #SBATCH line or a file-name pattern, where Slurm has rules of its own.
/// </summary>
internal static class SlurmScript
{
    // Slurm's default limit on an array is 1,001 tasks. With more shards, each task takes several.
    private const int MostTasks = 1000;
    private const ShellKind Sh = ShellKind.Posix;

    public static string Write(
        string[] shardWords,
        string[] mergeWords,
        int shards,
        string folder,
        string[] sbatchOptions
    )
    {
        var tasks = Math.Min(shards, MostTasks);
        var sbatch = Sh.Command(["sbatch", "--parsable", "--job-name", "constrained", .. sbatchOptions]);
        var shardCommand = $"{Sh.Command(["constrained", .. shardWords])} {Shard.PartOption} \"$shard/{shards}\"";
        var mergeCommand = string.Join(
            ' ',
            ["constrained merge \"$dir\"", .. mergeWords.Select(word => Sh.Quote(word))]
        );
        return $$"""
            #!/bin/sh
            # Run this with sh to submit the jobs. Run it again to resume: finished shards are skipped.
            set -eu
            work={{Sh.Quote(Environment.CurrentDirectory)}}
            dir={{Sh.Quote(folder)}}
            constrained() { {{Sh.Command(Self())}} "$@"; }

            case "${1:-submit}" in
            submit)
              script=$(cat "$0")
              mkdir -p "$dir"
              cd "$dir"
              array=$(printf '%s\n' "$script" | {{sbatch}} --array 0-{{tasks - 1}} /dev/stdin shard)
              # The merge runs even if a task fails, and then names the shards that are missing.
              merge=$(printf '%s\n' "$script" | {{sbatch}} --dependency "afterany:${array%%;*}" /dev/stdin merge)
              printf 'Submitted the array %s and the merge job %s. The result will be in %s/merged.txt.\n' "$array" "$merge" "$dir"
              ;;
            shard)
              cd "$work"
              shard=$SLURM_ARRAY_TASK_ID
              while [ "$shard" -lt {{shards}} ]; do
                {{shardCommand}} {{Shard.FolderOption}} "$dir"
                shard=$((shard + {{tasks}}))
              done
              ;;
            merge)
              cd "$work"
              {{mergeCommand}} >"$dir/merged.txt" 2>"$dir/merged.log"
              ;;
            esac

            """;
    }

    private static string[] Self() =>
        Environment.ProcessPath is { } host && Path.GetFileNameWithoutExtension(host) == "constrained"
            ? [host]
            : ["dotnet", Path.Combine(AppContext.BaseDirectory, "constrained.dll")];
}
