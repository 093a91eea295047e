using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>A file of definitions. <paramref name="Name"/> is what errors call it.</summary>
internal sealed record SourceFile(string Name, string Text);

/// <summary>A place in a file of definitions. Lines and columns count from 1.</summary>
internal sealed record Position(string File, int Line, int Column)
{
    /// <summary>The shipped definition that is called here, when the place stands for one inside it.</summary>
    public string? Within { get; init; }

    public InputException Error(string reason) => new($"{this}: {(Within is null ? "" : $"in {Within}: ")}{reason}");

    public override string ToString() => $"{File}:{Line}:{Column}";
}
