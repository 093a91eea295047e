namespace Constrained.Definitions;

/// <summary>What a file of definitions may ask for. Past these, the stack or the memory would run out.</summary>
internal static class LanguageLimits
{
    public const int FileBytes = 200_000;

    /// <summary>Brackets open at once.</summary>
    public const int Brackets = 40;

    /// <summary>Operators, calls, clauses and assignments inside one another, counted through the helpers called.</summary>
    public const int Nesting = 400;

    public const int Parameters = 64;

    /// <summary>Types that one type is written with: a list of pairs of students has four.</summary>
    public const int TypeSize = 50;

    /// <summary>Expressions checked, with a helper counted again for each list of argument types.</summary>
    public const int Expressions = 300_000;

    /// <summary>Items in all the lists held at once. A list, a matching or a market counts as several.</summary>
    public const int ListItems = 10_000_000;
}
