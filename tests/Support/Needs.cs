namespace Constrained.Tests;

/// <summary>What a test needs beyond the SDK: <see cref="Shared"/>, <see cref="Root"/>, or the name of a program on the PATH.</summary>
internal static class Needs
{
    public const string Shared = "../shared",
        Root = "root";

    public static string Missing(string[] needs) =>
        needs.Where(need => !IsMet(need)).Select(need => $"needs {need}").FirstOrDefault();

    private static bool IsMet(string need) =>
        need switch
        {
            Shared => Directory.Exists(Repo.Shared("data")),
            Root => Environment.IsPrivilegedProcess,
            _ => Repo.HasProgram(need),
        };
}

public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] needs) => Skip = Needs.Missing(needs);
}

public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] needs) => Skip = Needs.Missing(needs);
}
