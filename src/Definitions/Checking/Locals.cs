using System.Collections.Immutable;
using Constrained.Markets;
using static Constrained.Definitions.Conversions;

namespace Constrained.Definitions;

/// <summary>The variables in scope at one place of a body. <paramref name="Loops"/> counts the loops around that place.</summary>
internal sealed record Locals(ImmutableDictionary<string, Locals.Local> ByName, int Loops)
{
    public static readonly Locals Empty = new([], 0);

    public bool HoldsUnreadGenerator => ByName.Values.Any(local => local.Variable.Type.IsGenerator && !local.IsRead);

    public Locals With(Variable variable) =>
        this with
        {
            ByName = ByName.SetItem(variable.Name, new Local(variable, Loops)),
        };

    /// <summary>Null if the name is not local. Python's generators are empty when read again, so that is refused.</summary>
    public Read? Read(string name, Position at)
    {
        if (!ByName.TryGetValue(name, out var local))
            return null;
        if (local.Variable.Type.IsGenerator && (local.IsRead || Loops > local.Loops))
        {
            throw at.Error(
                $"{Words.Quote(name)} is a generator, which can be read only once. Make it a list: [x for x in ...]."
            );
        }

        local.IsRead = true;
        return new Read(local.Variable, at);
    }

    /// <summary>Gives the target's names their parts of the value, by adding to <paramref name="binds"/>.</summary>
    public Locals Bind(Node target, Expr value, List<Bind> binds)
    {
        if (target.Kind == NodeKind.Name)
        {
            binds.Add(new Bind(new Variable(target.Text, value.Type), value));
            return With(binds[^1].Variable);
        }
        var (count, at) = (target.Children.Length, value.Position);
        if (!value.Type.IsTuple)
        {
            var list = AsList(value, $"what is unpacked into {Words.Count(count, "name")}");
            value = new Apply(Op.Sized, [list, Number(count, at)], list.Type, at);
        }
        else if (value.Type.Parts.Length != count)
        {
            throw at.Error($"{value.Type} cannot be unpacked into {Words.Count(count, "name")}.");
        }
        binds.Add(new Bind(Variable.Unnamed(value.Type), value));
        var whole = new Read(binds[^1].Variable, at);
        var locals = this;
        for (var index = 0; index < count; index++)
        {
            var part = value.Type.IsTuple
                ? Part(whole, index)
                : new Apply(Op.Index, [whole, Number(index, at)], value.Type.Item, at);
            locals = locals.Bind(target.Children[index], part, binds);
        }
        return locals;
    }

    internal sealed record Local(Variable Variable, int Loops)
    {
        public bool IsRead { get; set; }
    }
}
