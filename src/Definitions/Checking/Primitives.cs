using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Definitions;

/// <summary>A word of the vocabulary with one type for each parameter.</summary>
internal sealed record Primitive(Op Op, string Parameters, DataType Result, params DataType[] Takes);

/// <summary>The names that need no def: Python's functions, the vocabulary of markets, and what is built in.</summary>
internal static class Primitives
{
    public const int Unbounded = int.MaxValue;

    private static readonly DataType Student = DataType.Student;
    private static readonly DataType School = DataType.School;
    private static readonly DataType Markets = DataType.ListOf(DataType.Market);

    public static Dictionary<string, Primitive> Values { get; } =
        new()
        {
            ["students"] = new(Op.Students, "", DataType.ListOf(Student)),
            ["schools"] = new(Op.Schools, "", DataType.ListOf(School)),
            ["regions"] = new(Op.Regions, "", DataType.ListOf(DataType.Region)),
            ["matchings"] = new(Op.Matchings, "", DataType.ListOf(DataType.Matching)),
            ["market"] = new(Op.Market, "", DataType.Market),
        };

    /// <summary>Where load, capacity and minimum take a school they also take a region, and lies also takes schools.</summary>
    public static Dictionary<string, Primitive> Functions { get; } =
        new()
        {
            ["abs"] = new(Op.Abs, "x", DataType.Number, DataType.Number),
            ["acceptable"] = new(Op.Acceptable, "s, c", DataType.Truth, Student, School),
            ["prefers"] = new(Op.Prefers, "s, a, b", DataType.Truth, Student, School, School),
            ["outranks"] = new(Op.Outranks, "c, s, t", DataType.Truth, School, Student, Student),
            ["ahead"] = new(Op.Ahead, "s, t", DataType.Truth, Student, Student),
            ["rank"] = new(Op.Rank, "s, c", DataType.Number, Student, School),
            ["type_of"] = new(Op.TypeOf, "s", DataType.StudentType, Student),
            ["capacity"] = new(Op.Capacity, "x", DataType.Number, School),
            ["minimum"] = new(Op.Minimum, "x", DataType.Number, School),
            ["load"] = new(Op.Load, "m, x", DataType.Number, DataType.Matching, School),
            ["target"] = new(Op.Target, "c", DataType.Number, School),
            ["may_close"] = new(Op.MayClose, "c", DataType.Truth, School),
            ["members"] = new(Op.Members, "r", DataType.ListOf(School), DataType.Region),
            ["move"] = new(Op.Move, "m, s, c", DataType.Matching, DataType.Matching, Student, School),
            ["lies"] = new(Op.Lies, "x, agents", Markets, DataType.Market, DataType.ListOf(Student)),
            ["promotions"] = new(Op.Promotions, "x, s", Markets, DataType.Market, Student),
        };

    /// <summary>Those of a mechanism are not here: they are written in the language.</summary>
    public static Dictionary<string, Properties> BuiltInProperties { get; } =
        Enum.GetValues<Properties>()
            .Where(property => (property & Vocabulary.OfMechanismsOnly) == 0)
            .ToDictionary(property => Spelt.AsDef(Vocabulary.Name(property)));

    public static Dictionary<string, Measure> BuiltInMeasures { get; } =
        Enum.GetValues<Measure>().ToDictionary(measure => Spelt.AsDef(Vocabulary.Name(measure)));

    public static Dictionary<string, Mechanism> Mechanisms { get; } =
        Mechanism.All.ToDictionary(mechanism => Spelt.AsDef(mechanism.Name));

    /// <summary>Python's functions over sequences, with the least and the most arguments that each takes.</summary>
    public static Dictionary<string, (int Least, int Most)> OverSequences { get; } =
        new()
        {
            ["all"] = (1, 1),
            ["any"] = (1, 1),
            ["sum"] = (1, 2),
            ["min"] = (1, Unbounded),
            ["max"] = (1, Unbounded),
            ["len"] = (1, 1),
            ["range"] = (1, 3),
            ["combinations"] = (2, 2),
            ["permutations"] = (1, 2),
        };

    public static IEnumerable<string> Names =>
        Values
            .Keys.Concat(Functions.Keys)
            .Concat(OverSequences.Keys)
            .Concat(BuiltInProperties.Keys)
            .Concat(BuiltInMeasures.Keys)
            .Concat(Mechanisms.Keys);

    public static bool IsValue(string name) => Values.ContainsKey(name) || Mechanisms.ContainsKey(name);

    /// <summary>How many arguments the name takes, or null if it cannot be called.</summary>
    public static (int Least, int Most)? Arity(string name)
    {
        if (Functions.TryGetValue(name, out var primitive))
            return (primitive.Takes.Length, primitive.Takes.Length);
        if (BuiltInProperties.ContainsKey(name) || BuiltInMeasures.ContainsKey(name) || Mechanisms.ContainsKey(name))
            return (1, 1);
        return OverSequences.TryGetValue(name, out var arity) ? arity : null;
    }

    public static bool Contains(string name) => IsValue(name) || Arity(name) is not null;

    /// <summary>What to write in place of a function of Python's that the subset lacks.</summary>
    public static string? Substitute(string name) =>
        name switch
        {
            "list" or "tuple" => "Write [x for x in items].",
            "int" => "A truth value already counts as 0 or 1.",
            "bool" => "Write x != 0, or x is not None.",
            "product" or "map" or "filter" => "Write a comprehension.",
            "zip" or "enumerate" => "Take positions from range(len(items)).",
            "set" or "sorted" or "reversed" or "print" or "round" or "pow" => "The language does not have it.",
            _ => null,
        };
}
