using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>
/// The checks that need no types: names, numbers of arguments, recursion and nesting. It is the first walk of the
/// syntax, and its limit on nesting protects the stack of every later one.
/// </summary>
internal sealed class NameChecker(Namespace names)
{
    private readonly OrderedDictionary<Def, int> heights = [];
    private readonly List<Def> callers = [];

    /// <summary>The defs that have passed, each after those that it calls.</summary>
    public IEnumerable<Def> Checked => heights.Keys;

    public void Check(Def def)
    {
        callers.Clear();
        Height(def, 0);
    }

    private static InputException TooDeep(Position position) =>
        position.Error(
            $"expressions are nested more than {LanguageLimits.Nesting} deep, counting those of the helpers called, which is the limit."
        );

    private static void RefuseRepeats(IEnumerable<Token> bound, string where)
    {
        var seen = new HashSet<string>();
        foreach (var name in bound.Where(name => !seen.Add(name.Text)))
            throw name.Position.Error($"{Words.Quote(name.Text)} is bound twice in {where}.");
    }

    private static void CheckArity(Node call, string callee, (int Least, int Most) arity)
    {
        var given = call.Children.Length - 1;
        if (given >= arity.Least && given <= arity.Most)
            return;
        var taken =
            arity.Least == arity.Most ? Words.Count(arity.Least, "argument")
            : arity.Most == Primitives.Unbounded ? $"at least {Words.Count(arity.Least, "argument")}"
            : $"{arity.Least} to {arity.Most} arguments";
        throw call.Position.Error($"{callee} takes {taken}, and is given {given}.");
    }

    // The deepest nesting inside the def, which is entered at the depth given.
    private int Height(Def def, int depth)
    {
        if (heights.TryGetValue(def, out var known))
            return known;
        if (def.Parameters.Length > LanguageLimits.Parameters)
            throw def.Position.Error($"a def has at most {LanguageLimits.Parameters} parameters.");
        RefuseRepeats(def.Parameters, "these parameters");
        callers.Add(def);
        var scope = new Scope(null, def.Assignments.SelectMany(assignment => assignment.Children[0].Names()));
        foreach (var parameter in def.Parameters)
            scope.IsBound[parameter.Text] = true;
        var (level, deepest) = (depth, depth);
        foreach (var assignment in def.Assignments)
        {
            deepest = Math.Max(deepest, Deepest(assignment.Children[1], scope, level));
            level += scope.Bind(assignment.Children[0]);
        }
        deepest = Math.Max(deepest, Deepest(def.Result, scope, level));
        callers.RemoveAt(callers.Count - 1);
        return heights[def] = deepest - depth;
    }

    private int Deepest(Node node, Scope scope, int above)
    {
        var depth = above + (node.Kind == NodeKind.Comparison ? node.Children.Length : 1);
        if (depth > LanguageLimits.Nesting)
            throw TooDeep(node.Position);
        if (node.Kind is NodeKind.Comprehension or NodeKind.Generator)
            return DeepestInLoop(node, scope, depth);
        if (node.Kind == NodeKind.Name)
            CheckValue(node, scope);
        var callsByName = node is { Kind: NodeKind.Call, Children: [{ Kind: NodeKind.Name }, ..] };
        var deepest = callsByName ? DeepestInCallee(node, scope, depth) : depth;
        foreach (var child in node.Children.Skip(callsByName ? 1 : 0))
            deepest = Math.Max(deepest, Deepest(child, scope, depth));
        return deepest;
    }

    // As in Python, only the first source is read outside the comprehension's own scope.
    private int DeepestInLoop(Node loop, Scope outer, int depth)
    {
        var clauses = loop.Children[1..];
        var targets = clauses
            .Where(clause => clause.Kind == NodeKind.For)
            .SelectMany(clause => clause.Children[0].Names())
            .ToList();
        RefuseRepeats(targets.Select(target => target.Token).Where(target => target.Text != "_"), "this comprehension");
        var scope = new Scope(outer, targets);
        var deepest = depth;
        foreach (var clause in clauses)
        {
            deepest = Math.Max(deepest, Deepest(clause.Children[^1], clause == clauses[0] ? outer : scope, depth));
            depth += clause.Kind == NodeKind.For ? scope.Bind(clause.Children[0]) : 1;
        }
        return Math.Max(deepest, Deepest(loop.Children[0], scope, depth));
    }

    private int DeepestInCallee(Node call, Scope scope, int depth)
    {
        var name = call.Children[0];
        if (scope.IsLocal(name))
            return depth;
        if (names.Find(name, callers[^1]) is not { } callee)
        {
            var arity = Primitives.Arity(name.Text)
                ?? throw Unusable(name, scope, "is not a function. Leave out the brackets.");
            var parameters = Primitives.Functions.GetValueOrDefault(name.Text)?.Parameters;
            CheckArity(call, parameters is null ? name.Text : $"{name.Text}({parameters})", arity);
            return depth;
        }
        CheckArity(call, callee.Signature, (callee.Parameters.Length, callee.Parameters.Length));
        if (callers.Contains(callee))
        {
            var cycle = callers.SkipWhile(caller => caller != callee).Append(callee).Select(def => def.Name);
            throw call.Position.Error($"there is no recursion, and here {string.Join(" calls ", cycle)}.");
        }
        var deepest = depth + Height(callee, depth);
        return deepest > LanguageLimits.Nesting ? throw TooDeep(call.Position) : deepest;
    }

    private void CheckValue(Node name, Scope scope)
    {
        if (scope.IsLocal(name))
            return;
        if (names.Find(name, callers[^1]) is { } def)
        {
            throw name.Position.Error(
                $"{Words.Quote(name.Text)} is a function, and can only be called: {def.Signature}."
            );
        }

        if (!Primitives.IsValue(name.Text))
            throw Unusable(name, scope, "is a function, and can only be called.");
    }

    private InputException Unusable(Node name, Scope scope, string ifPrimitive)
    {
        if (Primitives.Contains(name.Text))
            return name.Position.Error($"{Words.Quote(name.Text)} {ifPrimitive}");
        var hint = Primitives.Substitute(name.Text) is { } substitute
            ? $" {substitute}"
            : Spelling.Hint(name.Text, scope.Names().Concat(names.Names()));
        return name.Position.Error($"unknown name {Words.Quote(name.Text)}.{hint}");
    }

    /// <summary>As in Python, a name that a scope binds anywhere is local to all of it.</summary>
    private sealed class Scope(Scope? outer, IEnumerable<Node> targets)
    {
        private int blanks;

        public Dictionary<string, bool> IsBound { get; } =
            targets.Select(target => target.Text).Distinct().ToDictionary(name => name, _ => false);

        /// <summary>Returns how many levels of nesting the target adds.</summary>
        public int Bind(Node target)
        {
            if (target.Kind != NodeKind.Name)
                return 1 + target.Children.Sum(Bind);
            IsBound[target.Text] = true;
            blanks += target.Text == "_" ? 1 : 0;
            return 1;
        }

        public bool IsLocal(Node name)
        {
            if (!IsBound.TryGetValue(name.Text, out var isBound))
                return outer?.IsLocal(name) ?? false;
            if (name.Text == "_" && blanks > 1)
                throw name.Position.Error("\"_\" is bound twice here, and so cannot be read.");
            return isBound
                ? true
                : throw name.Position.Error($"{Words.Quote(name.Text)} is read before it is given a value.");
        }

        public IEnumerable<string> Names() => IsBound.Keys.Concat(outer?.Names() ?? []);
    }
}
