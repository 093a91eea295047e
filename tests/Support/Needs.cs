namespace Constrained.Tests;

/// <summary>What a test needs beyond the SDK: <see cref="Shared"/>, or the name of a program on the PATH.</summary>
internal static class Needs
{
    public const string Shared = "../shared";

    public static string Missing(string[] needs) =>
        needs.Where(need => need == Shared ? !Directory.Exists(Repo.Shared("data")) : !Repo.HasProgram(need)).Select(need => $"needs {need}").FirstOrDefault();
}

public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] needs) => Skip = Needs.Missing(needs);
}

public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] needs) => Skip = Needs.Missing(needs);
}
