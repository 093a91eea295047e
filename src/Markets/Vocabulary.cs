using System.Text.Json;

namespace Constrained.Markets;

/// <summary>The names that commands and files give to enum members: StronglyNonwasteful is strongly-nonwasteful.</summary>
internal static class Vocabulary
{
    public const Properties DefaultRequired = Properties.Fair | Properties.StronglyNonwasteful;
    public const Properties OfMechanismsOnly = Properties.Strategyproof | Properties.SchoolStrategyproof;

    public static string Name<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    /// <summary>The member with this name. <paramref name="what"/> is the noun for the error, such as "measure".</summary>
    public static T Parse<T>(string name, string what)
        where T : struct, Enum
    {
        var members = Enum.GetValues<T>();
        var names = members.Select(Name).ToList();
        var index = names.FindIndex(known => known.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? members[index]
            : throw new InputException(
                $"unknown {what} {Words.Quote(name)}.{Spelling.Hint(name, names)} The choices are {Words.List(names)}."
            );
    }

    public static bool Has(this Properties set, Properties wanted) => (set & wanted) == wanted;
}
