namespace Constrained.Cli;

/// <summary>A command that takes <see cref="ShardOptions"/>.</summary>
internal interface IShardable
{
    /// <summary>Throws what every shard of this run would, without doing any of the work.</summary>
    void Validate(CommandContext context);
}
