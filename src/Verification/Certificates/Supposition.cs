namespace Constrained.Verification;

/// <summary>The literals that are proved, and those that the step being checked supposes beside them.</summary>
internal sealed class Supposition(int variables)
{
    private const sbyte Supposed = 1;
    private const sbyte Proved = 2;

    private readonly List<int> supposed = [];

    // By variable, and negative for false. Variable 1 is the constant true.
    private readonly sbyte[] state = [0, Proved, .. new sbyte[variables - 1]];

    /// <summary>Changes whenever any literal does.</summary>
    public long Version { get; private set; } = 1;

    public bool IsTrue(int literal) => StateOf(literal) > 0;

    public bool IsFalse(int literal) => StateOf(literal) < 0;

    public bool IsOpen(int literal) => StateOf(literal) == 0;

    public bool IsRefuted(int literal) => StateOf(literal) == -Proved;

    /// <summary>Leaves a literal that is true or false already as it is.</summary>
    public void Suppose(int literal)
    {
        if (!IsOpen(literal))
            return;
        Set(literal, Supposed);
        supposed.Add(literal);
    }

    public void Prove(int literal) => Set(literal, Proved);

    public void Retract()
    {
        foreach (var literal in supposed)
            Set(literal, 0);
        supposed.Clear();
    }

    private int StateOf(int literal) => literal > 0 ? state[literal] : -state[-literal];

    private void Set(int literal, sbyte how)
    {
        state[Math.Abs(literal)] = (sbyte)(Math.Sign(literal) * how);
        Version++;
    }
}
