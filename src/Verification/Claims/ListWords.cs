namespace Constrained.Verification;

/// <summary>A list as a counterexample shows it: "s1 > s2 = s3".</summary>
internal static class ListWords
{
    public const string Over = " > ";
    public const string Tied = " = ";

    public static string Of(IEnumerable<string> names, Func<int, int> rankAt)
    {
        var joined = names.Select((name, at) => at == 0 ? name : (rankAt(at) == rankAt(at - 1) ? Tied : Over) + name);
        return string.Concat(joined.DefaultIfEmpty("(empty)"));
    }
}
