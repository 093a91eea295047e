using System.Globalization;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Definitions;

/// <summary>Writes out a witness that was found in a <see cref="MarketWorld"/>.</summary>
internal static class WitnessText
{
    // Of a list or a matching. Each level of nesting shows a quarter as many, so that the text stays short.
    private const int MostItems = 100;
    private const int FewerInside = 4;

    /// <summary>"s = Ann, c = Optics", or nothing if the witness has no variables.</summary>
    public static string Of(Witness witness, Market market) =>
        string.Join(", ", witness.Bindings.Select(binding => $"{binding.Name} = {Value(binding, market)}"));

    /// <summary>"no-vacant-school fails for s = Ann, c = Optics"</summary>
    public static string Failure(string name, Witness witness, Market market)
    {
        var instance = witness.Bindings.Count > 0 ? $" for {Of(witness, market)}" : "";
        var cause = witness.BuiltIn is { } property ? $", since {Vocabulary.Name(property)} does" : "";
        return $"{name} fails{instance}{cause}";
    }

    public static string Value(Binding binding, Market market) => Value(binding.Value, binding.Type, market);

    private static string Value(object? value, DataType type, Market market, int most = MostItems) =>
        value switch
        {
            bool truth => truth ? "True" : "False",
            long number => number.ToString(CultureInfo.InvariantCulture),
            Matching.None => "None",
            int index => NameOf(index, type.Kind, market),
            Assignment matching =>
                $"{{{Joined(matching.StudentCount, most, student => Pair(student, matching[student], market))}}}",
            MarketReport report => Lie(report.Market, market),
            object[] either when type == DataType.SchoolOrRegion => either[1] is Matching.None
                ? Value(either[0], DataType.School, market)
                : Value(either[1], DataType.Region, market),
            Array parts when type.Kind == TypeKind.Tuple =>
                $"({Joined(parts.Length, most, index => Value(parts.GetValue(index), type.Parts[index], market, most))})",
            Array items =>
                $"[{Joined(items.Length, most, index => Value(items.GetValue(index), type.Item, market, most / FewerInside))}]",
            Mechanism mechanism => mechanism.Name,
            _ => "the mechanism",
        };

    private static string NameOf(int index, TypeKind kind, Market market) =>
        kind switch
        {
            TypeKind.Student => market.StudentNames[index],
            TypeKind.School => market.SchoolNames[index],
            TypeKind.Region => market.Quotas.Regions[index].Name,
            _ => market.Roster.TypeNames[index],
        };

    private static string Pair(int student, int school, Market market) =>
        $"{market.StudentNames[student]}: {Value(school, DataType.School, market)}";

    private static string Joined(int count, int most, Func<int, string> item)
    {
        var shown = Enumerable.Range(0, Math.Min(count, most)).Select(item);
        return string.Join(", ", count > most ? shown.Append($"{Words.Number(count - most)} more") : shown);
    }

    private static string Lie(Market reported, Market truth)
    {
        var changes = Misreports.Differences(truth, reported).Select(list => Change(list, truth)).ToList();
        return changes.Count == 0 ? "the true market" : $"the market in which {Words.List(changes)}";
    }

    private static string Change(ReportedList list, Market market)
    {
        var (owners, items) = list.IsSchool
            ? (market.SchoolNames, market.StudentNames)
            : (market.StudentNames, market.SchoolNames);
        var groups = list.Groups.Select(group => string.Join(" = ", group.Select(item => items[item])));
        return $"{owners[list.Agent]} lists {string.Join(" > ", groups.DefaultIfEmpty(list.IsSchool ? "nobody" : "nothing"))}";
    }
}
