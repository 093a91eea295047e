using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Cli;

internal sealed class ExamplesCommand : CliCommand
{
    private const string Prefix = "examples/";

    private readonly Argument<string> folder = new("FOLDER")
    {
        Description = "Where to write them. Default: examples.",
        DefaultValueFactory = _ => "examples",
    };

    public ExamplesCommand()
        : base(
            "examples",
            "Write the example markets and experiments that the help and the manual use.",
            "examples",
            "compare examples/laboratories.json"
        ) => Add(folder);

    public override ExitCode Execute(CommandContext context)
    {
        var assembly = typeof(ExamplesCommand).Assembly;
        var files = assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name =>
            {
                using var content = new MemoryStream();
                using (var resource = assembly.GetManifestResourceStream(name)!)
                    resource.CopyTo(content);
                return (Path: Path.Combine(context.Get(folder)!, name[Prefix.Length..]), Content: content.ToArray());
            })
            .ToList();
        var changed = files
            .Where(file => File.Exists(file.Path) && !File.ReadAllBytes(file.Path).AsSpan().SequenceEqual(file.Content))
            .ToList();
        if (changed.Count > 0)
        {
            throw new InputException([
                .. changed.Select(file =>
                    $"{file.Path}: this file exists and differs from the example, so nothing was written. Name another folder."
                ),
            ]);
        }

        context.OutputFolder(context.Get(folder)!);
        AtomicFile.Together(() =>
        {
            foreach (var (path, content) in files.Where(file => !File.Exists(file.Path)))
            {
                AtomicFile.CreateFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
                AtomicFile.Write(path, stream => stream.Write(content));
            }
        });
        context.Print(new FileListReport([.. files.Select(file => file.Path)]));
        return ExitCode.Yes;
    }
}
