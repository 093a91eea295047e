using FsCheck;
using FsCheck.Fluent;

namespace Constrained.Tests;

/// <summary>Random well-typed files, each with a def <c>drawn(m)</c> and the helpers that it calls.</summary>
internal sealed class RandomDefinitions
{
    public const string Name = "drawn";

    private readonly Random random;
    private readonly bool mayFail;
    private readonly bool overMatchings;
    private readonly List<string> defs = [];
    private List<(string Name, Sort Sort)> scope = [];
    private int names;

    private RandomDefinitions(int seed, bool mayFail, bool overMatchings)
    {
        random = new Random(seed);
        this.mayFail = mayFail;
        this.overMatchings = overMatchings;
    }

    private enum Sort
    {
        Truth,
        Number,
        Student,
        School,

        /// <summary>A school or None.</summary>
        Place,
        Region,

        /// <summary>A school or a region.</summary>
        Holder,
        Matching,
    }

    /// <param name="mayFail">Whether it may divide by zero, take the least of nothing, or use None as a school.</param>
    /// <param name="overMatchings">Whether it may range over <c>matchings</c>.</param>
    public static Gen<string> Properties(bool mayFail = false, bool overMatchings = false) =>
        Files(Sort.Truth, mayFail, overMatchings);

    /// <inheritdoc cref="Properties"/>
    public static Gen<string> Measures(bool mayFail = false, bool overMatchings = false) =>
        Files(Sort.Number, mayFail, overMatchings);

    private static Gen<string> Files(Sort result, bool mayFail, bool overMatchings) =>
        Gen.Choose(0, int.MaxValue - 1)
            .Select(seed => new RandomDefinitions(seed, mayFail, overMatchings).File(result));

    private string File(Sort result)
    {
        // Polymorphic helpers, which are called at several types.
        defs.Add("def same(a, b):\n    return a == b\n");
        defs.Add("def pick(test, a, b):\n    return a if test else b\n");
        Def(Name, [("m", Sort.Matching)], result, depth: 4);
        return string.Join('\n', defs);
    }

    private void Def(string name, (string Name, Sort Sort)[] parameters, Sort result, int depth)
    {
        var outer = scope;
        scope = [.. parameters];
        var body = "";
        while (random.Next(4) == 0)
        {
            var sort = Pick(Sort.Truth, Sort.Number);
            var value = Of(sort, depth - 1);
            var target = Fresh(sort);
            body += $"    {target} = {value}\n";
            body += random.Next(4) == 0 ? $"    {target} = {Of(sort, 1)}\n" : "";
        }
        var returned = random.Next(3) > 0 && depth > 2 ? Fold(result, depth) : Of(result, depth);
        defs.Add(
            $"def {name}({string.Join(", ", parameters.Select(parameter => parameter.Name))}):\n{body}    return {returned}\n"
        );
        scope = outer;
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string One(params Func<string>[] choices) => Pick(choices)();

    private string Fresh(Sort sort)
    {
        scope.Add(($"{char.ToLowerInvariant(sort.ToString()[0])}{++names}", sort));
        return scope[^1].Name;
    }

    private bool Has(Sort sort) => scope.Exists(variable => variable.Sort == sort);

    private string Variable(Sort sort) =>
        Pick([.. scope.Where(variable => variable.Sort == sort).Select(variable => variable.Name)]);

    private string Of(Sort sort, int depth)
    {
        if (Has(sort) && (sort > Sort.Number ? depth <= 0 || random.Next(5) > 0 : random.Next(5) == 0))
            return Variable(sort);
        if (depth > 0 && random.Next(10) == 0)
            return Wrapped(sort, depth - 1);
        return sort switch
        {
            Sort.Truth => depth <= 0 || random.Next(4) == 0 ? Fact(depth - 1) : Truth(depth - 1),
            Sort.Number => depth <= 0 || random.Next(4) == 0 ? Quantity(depth - 1) : Number(depth - 1),
            Sort.Student => $"students[{Pick("0", "-1", mayFail ? "1" : "0")}]",
            Sort.School => mayFail && random.Next(6) == 0 ? Of(Sort.Place, 0) : $"schools[{Pick(0, -1)}]",
            Sort.Place => One(
                () => Of(Sort.School, depth - 1),
                () => Placed(depth),
                () => Placed(depth),
                () => Placed(depth),
                () => "None"
            ),
            _ => $"move({Of(Sort.Matching, depth - 1)}, {Of(Sort.Student, 0)}, {Of(Sort.Place, depth - 1)})",
        };
    }

    private string Placed(int depth) => $"{Of(Sort.Matching, depth - 1)}[{Of(Sort.Student, depth - 1)}]";

    private string Wrapped(Sort sort, int depth) =>
        One(
            () => $"({Of(sort, depth)} if {Test(depth)} else {Of(sort, depth)})",
            () => $"({Of(sort, 0)} if {Test(0)} else {Of(sort, 0)} if {Test(0)} else {Of(sort, 0)})",
            () => $"pick({Of(Sort.Truth, depth)}, {Of(sort, depth)}, {Of(sort, depth)})",
            () => $"[{Of(sort, depth)}, {Of(sort, depth)}][{Of(Sort.Truth, depth)}]",
            () => $"({Of(Sort.Number, 0)}, {Of(sort, depth)})[1]",
            () => Helper(sort, depth)
        );

    private string Helper(Sort sort, int depth)
    {
        var name = $"helper{++names}";
        var parameters = scope.Where(variable => variable.Name == "m" || random.Next(3) > 0).ToArray();
        Def(name, parameters, sort, depth);
        return $"{name}({string.Join(", ", parameters.Select(parameter => parameter.Name))})";
    }

    private string Test(int depth) => Of(Pick(Sort.Truth, Sort.Truth, Sort.Truth, Sort.Number, Sort.Place), depth);

    private string Numeric(int depth) => Of(random.Next(5) == 0 ? Sort.Truth : Sort.Number, depth);

    private string Holder(int depth) =>
        Pick(Sort.Region, Sort.Holder) is var sort && Has(sort) ? Variable(sort) : Of(Sort.School, depth);

    private string Fact(int depth)
    {
        string S() => Of(Sort.Student, depth);
        string P() => Of(Sort.Place, depth);
        string M() => Of(Sort.Matching, depth);
        return One(
            () => $"acceptable({S()}, {P()})",
            () => $"prefers({S()}, {P()}, {P()})",
            () => $"prefers({S()}, {P()}, {Placed(depth)})",
            () => $"outranks({Of(Sort.School, depth)}, {S()}, {One(S, S, () => "None")})",
            () => $"ahead({S()}, {S()})",
            () => $"({Placed(depth)} {Pick("is", "is not")} None)",
            () => $"({Placed(depth)} {Pick("==", "!=")} {P()})",
            () => $"(type_of({S()}) == type_of({S()}))",
            () => $"may_close({Of(Sort.School, depth)})",
            () => $"({Quantity(depth)} {Comparator()} {Quantity(depth)})",
            () => $"{Pick("feasible", "feasible", "fair")}({M()})",
            () => $"feasible(move({M()}, {S()}, {P()}))",
            () => $"({M()} {Pick("==", "!=")} {M()})",
            () => Pick("True", "False")
        );
    }

    private string Quantity(int depth) =>
        One(
            () => $"{random.Next(-1, 4)}",
            () => $"load({Of(Sort.Matching, depth)}, {Holder(depth)})",
            () => $"load({Of(Sort.Matching, depth)}, {Holder(depth)})",
            () => $"{Pick("capacity", "minimum")}({Holder(depth)})",
            () => $"target({Of(Sort.School, depth)})",
            () => $"rank({Of(Sort.Student, depth)}, {Of(Sort.Place, depth)})",
            () => $"{Pick("rank_sum", "unassigned")}({Of(Sort.Matching, depth)})"
        );

    private string Comparator() => Pick("<", "<=", ">", ">=", "==", "!=");

    private string Truth(int depth)
    {
        var sort = Pick(Sort.Number, Sort.Student, Sort.Place);
        return One(
            () => $"(not {Test(depth)})",
            () => $"({Pick("", "not ")}{Of(Sort.Truth, depth)} {Pick("and", "or")} {Of(Sort.Truth, depth)})",
            () =>
                $"({Fact(0)} {Pick("and", "or")} {Pick("", "not ")}{Fact(0)} {Pick("and", "or")} {Of(Sort.Truth, depth)})",
            () => $"({Numeric(depth)} {Comparator()} {Numeric(depth)})",
            () => $"({Numeric(0)} {Comparator()} {Numeric(depth)} {Comparator()} {Numeric(0)})",
            () => $"({Of(sort, depth)} {Pick("in", "not in")} {List(sort, depth)})",
            () => $"same({Of(sort, depth)}, {Of(sort, depth)})",
            () => $"([x for x in {List(sort, depth)}] == [x for x in {List(sort, depth)}])",
            () => $"{Pick("min", "max")}({Of(Sort.Truth, depth)}, {Of(Sort.Truth, depth)})",
            () => Fold(Sort.Truth, depth),
            () => Fold(Sort.Truth, depth)
        );
    }

    private string Number(int depth) =>
        One(
            () => $"({Numeric(depth)} {Pick("+", "-", "*")} {Numeric(depth)})",
            () =>
                $"({Pick("", "-")}{Numeric(0)} {Pick("+", "-", "*")} {Numeric(0)} {Pick("+", "-", "*")} {Numeric(0)} // {Pick(2, -2, 3)})",
            () => $"({Numeric(depth)} // {(mayFail ? Numeric(depth) : $"(abs({Numeric(depth)}) + 1)")})",
            () => $"{Pick("min", "max")}({Of(Sort.Number, depth)}, {Of(Sort.Number, depth)}{Pick("", ", 2")})",
            () => $"({Of(Sort.Number, depth)} {Pick("and", "or")} {Of(Sort.Number, depth)})",
            () => $"abs({Numeric(depth)})",
            () => $"len({List(Pick(Sort.Student, Sort.Place, Sort.Number), depth)})",
            () => Fold(Sort.Number, depth),
            () => Fold(Sort.Number, depth)
        );

    private string Fold(Sort sort, int depth)
    {
        if (sort > Sort.Number)
            return Of(sort, depth);
        var function = sort == Sort.Truth ? Pick("all", "any", "not any") : Pick("sum", "sum", "min", "max");
        var items = Comprehension(
            () =>
                sort == Sort.Truth ? Test(depth - 1)
                : function == "sum" ? Numeric(depth - 1)
                : Of(sort, depth - 1),
            depth
        );
        return function is "min" or "max" && !mayFail ? $"{function}([1] + [{items}])"
            : random.Next(5) == 0 ? $"({function}([{items}]))"
            : $"({function}({items}))";
    }

    private string List(Sort sort, int depth) =>
        (sort, random.Next(depth > 0 ? 6 : 3)) switch
        {
            (_, 3) => $"[{Comprehension(() => Of(sort, depth - 1), depth - 1)}]",
            (_, 4) => $"([{Of(sort, depth - 1)}] + [{Of(sort, 0)}, {Of(sort, 0)}])",
            (Sort.Student, _) => "students",
            (Sort.Number, 0) => $"range({random.Next(4)}, {random.Next(-2, 3)}, {Pick(1, -1, -2)})",
            (Sort.Number, _) => $"range(min(3, {Of(Sort.Number, 0)}))",
            (Sort.Place, 0) => "(schools + [None])",
            _ => Has(Sort.Region) ? $"members({Variable(Sort.Region)})" : "schools",
        };

    private string Comprehension(Func<string> item, int depth)
    {
        var outer = scope.Count;
        var clauses = "";
        do
        {
            clauses += $" {For(depth)}";
            clauses += random.Next(3) == 0 ? $" if {Test(Math.Min(depth - 1, 1))}" : "";
        } while (random.Next(3) == 0 && scope.Count < outer + 2);
        var text = item() + clauses;
        scope.RemoveRange(outer, scope.Count - outer);
        return text;
    }

    private string For(int depth)
    {
        var sort = Pick(Sort.Student, Sort.Student, Sort.Student, Sort.School, Sort.School, Sort.Place, Sort.Number);
        var choice = random.Next(12);
        if (choice == 0)
            return $"for {Fresh(Sort.Region)} in regions";
        if (choice == 4)
            return $"for {Fresh(Sort.Holder)} in {Pick("schools + regions", "regions + schools")}";
        if (choice == 1 && overMatchings && scope.Count(variable => variable.Sort == Sort.Matching) == 1)
            return $"for {Fresh(Sort.Matching)} in matchings";
        var list = List(sort, depth - 1);
        return choice switch
        {
            2 => $"for {Fresh(sort)}, {Fresh(sort)} in {Pick("combinations", "permutations")}({list}, 2)",
            3 => $"for ({Fresh(Sort.Student)}, {Fresh(Sort.Place)}) in [(x, m[x]) for x in students]",
            _ => $"for {Fresh(sort)} in {list}",
        };
    }
}
