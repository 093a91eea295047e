namespace Constrained.Tests;

/// <summary>Paths in the checkout, and in the optional folder of large and third-party data beside it.</summary>
internal static class Repo
{
    public static string Root { get; } = FindRoot();

    public static string Path(params string[] parts) => System.IO.Path.Combine([Root, .. parts]);

    public static string Example(string name) => Path("examples", name + ".json");

    public static string Shared(params string[] parts) => System.IO.Path.GetFullPath(Path(["..", "shared", .. parts]));

    public static bool HasProgram(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(System.IO.Path.PathSeparator)
            .Any(folder => File.Exists(System.IO.Path.Combine(folder, name)));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(System.IO.Path.Combine(folder.FullName, "Constrained.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
