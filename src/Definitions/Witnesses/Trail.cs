using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>The reasons that a traced evaluation has found so far, as a stack, and the witnesses made of them.</summary>
internal sealed class Trail(int most)
{
    // A witness is for a person to read, and helpers that call each other twice would double it at each level.
    private const int MostReasons = 100;

    private readonly List<Witness> reasons = [];

    public List<Witness> Found { get; } = [];

    public int Mark => reasons.Count;

    public void Insert(int mark, Variable variable, object? value)
    {
        if (reasons.Count - mark >= MostReasons)
            Drop(mark + MostReasons - 1, Mark);
        reasons.Insert(mark, new Witness([new Binding(variable.Name, variable.Type, value)]));
    }

    public void AddFailure(Properties property, Assignment matching) =>
        reasons.Add(new Witness([], property, matching));

    public void Drop(int start, int end) => reasons.RemoveRange(start, end - start);

    public Witness[] Take(int mark)
    {
        Witness[] taken = [.. reasons.Skip(mark).Take(MostReasons)];
        Drop(mark, Mark);
        return taken;
    }

    public void Restore(Witness[] taken) => reasons.AddRange(taken);

    /// <summary>Makes a witness of the reasons from the mark on. Returns whether there are now enough.</summary>
    public bool Emit(int mark)
    {
        var taken = Take(mark);
        var bindings = new List<Binding>();
        foreach (var binding in taken.SelectMany(reason => reason.Bindings).Distinct())
        {
            // A helper's variable may have the name of its caller's.
            var name = binding.Name;
            while (bindings.Exists(earlier => earlier.Name == name))
                name += "'";
            bindings.Add(binding with { Name = name });
        }
        var failure = Array.Find(taken, reason => reason.BuiltIn is not null);
        Found.Add(new Witness(bindings, failure?.BuiltIn, failure?.BuiltInOf));
        return Found.Count >= most;
    }
}
