using System.Runtime.InteropServices;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// A partial assignment closed under unit propagation, with the reason for every implied literal.
/// Here variable v is the literal 2v and its negation 2v + 1. A constraint is known by its index: the formula's
/// first, then the clauses and inequalities added later.
/// </summary>
internal sealed class Propagator
{
    public const int None = -1;

    // Stands for the literals of an inequality.
    private static readonly int[] Weighted = [None];

    private readonly List<int[]> literalsOf = [];
    private readonly Counter?[] counters;
    private readonly sbyte[] value;
    private readonly int[] levelOf;
    private readonly int[] reasonOf;
    private readonly int[] positionOf;
    private readonly int[] trail;
    private readonly List<int> levelStart = [];
    private readonly Bag<Watch>[] binaries;
    private readonly Bag<Watch>[] watches;

    // For each literal, the counters that must hear of it: as one of their literals turning false, or as their condition.
    private readonly Bag<Counter>[] counting;
    private readonly Bag<Counter>[] enabling;
    private WeightedConstraints? weighted;
    private int assigned;
    private int propagated;

    public Propagator(Formula formula, CancellationToken stop)
    {
        var variables = formula.Variables + 1;
        levelOf = new int[variables];
        reasonOf = new int[variables];
        positionOf = new int[variables];
        trail = new int[variables];
        value = new sbyte[2 * variables];
        binaries = new Bag<Watch>[value.Length];
        watches = new Bag<Watch>[value.Length];
        counting = new Bag<Counter>[value.Length];
        enabling = new Bag<Counter>[value.Length];
        counters = new Counter?[formula.Count];
        Assign(Encode(Formula.True), None);
        for (var index = 0; index < formula.Count; index++)
        {
            stop.ThrowIfCancellationRequested();
            var encoded = formula.Literals(index).ToArray();
            foreach (ref var literal in encoded.AsSpan())
                literal = Encode(literal);
            if (formula.Least(index) > 1)
            {
                AddCounter(encoded, formula.Least(index), Encode(formula.When(index)));
                continue;
            }
            AddClause(encoded);
            if (encoded.Length == 0 || (encoded.Length == 1 && IsFalse(encoded[0])))
                Broken = index;
            else if (encoded.Length == 1 && IsOpen(encoded[0]))
                Assign(encoded[0], index);
        }
    }

    /// <summary>A clause of the formula that is false before any propagation, or <see cref="None"/>.</summary>
    public int Broken { get; } = None;

    public int Level => levelStart.Count;

    /// <summary>Literals and clauses visited so far: a measure of effort that is the same in every run.</summary>
    public long Work { get; private set; }

    public ReadOnlySpan<int> Trail => trail.AsSpan(0, assigned);

    public static int Encode(int literal) => literal > 0 ? 2 * literal : 1 - (2 * literal);

    public static int Decode(int literal) => (literal & 1) == 0 ? literal / 2 : -(literal / 2);

    public bool IsTrue(int literal) => value[literal] > 0;

    public bool IsFalse(int literal) => value[literal] < 0;

    public bool IsOpen(int literal) => value[literal] == 0;

    public bool? ValueOf(int literal) => IsOpen(literal) ? null : IsTrue(literal);

    /// <summary>Its variable's place on the trail.</summary>
    public int PositionOf(int literal) => positionOf[literal >> 1];

    public int LevelOf(int literal) => levelOf[literal >> 1];

    public int ReasonOf(int literal) => reasonOf[literal >> 1];

    /// <summary>The literals assigned above a level.</summary>
    public ReadOnlySpan<int> Above(int level) => level < Level ? trail.AsSpan(levelStart[level]..assigned) : [];

    /// <summary>Counts work done for the search elsewhere.</summary>
    public void Charge(long work) => Work += work;

    public void NewLevel() => levelStart.Add(assigned);

    public void Assign(int literal, int reason)
    {
        value[literal] = 1;
        value[literal ^ 1] = -1;
        levelOf[literal >> 1] = Level;
        reasonOf[literal >> 1] = reason;
        positionOf[literal >> 1] = assigned;
        trail[assigned++] = literal;
    }

    /// <summary>Keeps the array and watches its first two literals, which must be the last to have turned false.</summary>
    public int AddClause(int[] literals)
    {
        var index = literalsOf.Count;
        literalsOf.Add(literals);
        if (literals.Length >= 2)
        {
            var lists = literals.Length == 2 ? binaries : watches;
            lists[literals[0] ^ 1].Add(new Watch(literals[1], index));
            lists[literals[1] ^ 1].Add(new Watch(literals[0], index));
        }
        return index;
    }

    /// <summary>One that is not lasting is dropped when enough newer ones have come.</summary>
    public void AddInequality(Inequality inequality, bool isLasting)
    {
        weighted ??= new WeightedConstraints(this, trail.Length);
        weighted.Add(literalsOf.Count, inequality, isLasting);
        literalsOf.Add(Weighted);
    }

    /// <summary>Drops a clause of three or more literals, unless it is a reason now. Its watches go when next visited.</summary>
    public bool Forget(int clause)
    {
        if (IsTrue(literalsOf[clause][0]) && ReasonOf(literalsOf[clause][0]) == clause)
            return false;
        literalsOf[clause] = [];
        return true;
    }

    public void Backtrack(int level)
    {
        if (level >= Level)
            return;
        while (assigned > levelStart[level])
        {
            var literal = trail[--assigned];
            value[literal] = value[literal ^ 1] = 0;
            foreach (var counter in assigned < propagated ? counting[literal].Span : [])
                counter.False--;
        }
        propagated = Math.Min(propagated, assigned);
        levelStart.RemoveRange(level, Level - level);
    }

    /// <summary>Returns a constraint that is violated, or <see cref="None"/>.</summary>
    public int Propagate()
    {
        var conflict = None;
        do
        {
            while (conflict == None && propagated < assigned)
                conflict = Propagate(trail[propagated++]);
            if (conflict == None && weighted is not null)
                conflict = weighted.Propagate();
        } while (conflict == None && propagated < assigned);
        return conflict;
    }

    /// <summary>
    /// False literals of the constraint that forced <paramref name="implied"/>, or that violate it if that is
    /// <see cref="None"/>. The span may also hold the implied literal, and lasts until the next change.
    /// </summary>
    public ReadOnlySpan<int> Explain(int constraint, int implied)
    {
        if (constraint >= counters.Length || counters[constraint] is not { } counter)
            return literalsOf[constraint] == Weighted ? weighted!.Explain(implied) : literalsOf[constraint];
        // Causes[0] is the negated condition. One more false literal is needed to refute than to force.
        var refutes = implied == None ? counter.False > counter.Slack : implied == (counter.When ^ 1);
        return counter.Causes.AsSpan(0, counter.Slack + (refutes ? 2 : 1));
    }

    private int Propagate(int literal)
    {
        Work++;
        var conflict = None;
        // Backtrack undoes every count of a propagated literal, so all are taken before a conflict can return.
        foreach (var counter in counting[literal].Span)
        {
            if (counter.False <= counter.Slack)
                counter.Falsified[counter.False] = literal ^ 1;
            counter.False++;
            if (conflict == None && counter.False >= counter.Slack)
                conflict = Enforce(counter);
        }
        foreach (var counter in enabling[literal].Span)
        {
            if (conflict == None && counter.False >= counter.Slack)
                conflict = Enforce(counter);
        }
        foreach (var (other, clause) in binaries[literal].Span)
        {
            if (value[other] < 0)
                return clause;
            if (value[other] == 0)
                Assign(other, clause);
        }
        return conflict == None ? VisitWatches(literal) : conflict;
    }

    private void AddCounter(int[] literals, int least, int when)
    {
        var counter = new Counter(literalsOf.Count, literals, literals.Length - least, when);
        counters[counter.Index] = counter;
        literalsOf.Add(literals);
        enabling[when].Add(counter);
        foreach (var literal in literals)
            counting[literal ^ 1].Add(counter);
    }

    private int Enforce(Counter counter)
    {
        if (counter.False > counter.Slack)
        {
            if (value[counter.When] > 0)
                return counter.Index;
            if (value[counter.When] == 0)
                Assign(counter.When ^ 1, counter.Index);
        }
        else if (value[counter.When] > 0)
        {
            // A literal that is false but not yet counted will raise the conflict when its turn comes.
            foreach (var literal in counter.Literals)
            {
                if (value[literal] == 0)
                    Assign(literal, counter.Index);
            }
        }
        return None;
    }

    private int VisitWatches(int literal)
    {
        var list = watches[literal].Span;
        var clauses = CollectionsMarshal.AsSpan(literalsOf);
        var kept = 0;
        var conflict = None;
        Work += list.Length / 2;
        foreach (var watch in list)
        {
            if (conflict != None || value[watch.Blocker] > 0)
            {
                list[kept++] = watch;
                continue;
            }
            var clause = clauses[watch.Clause];
            if (clause.Length == 0)
                continue;
            // Of the two watched literals, the false one goes second.
            var first = clause[0] ^ clause[1] ^ (literal ^ 1);
            clause[0] = first;
            clause[1] = literal ^ 1;
            var next = value[first] > 0 ? clause.Length : 2;
            while (next < clause.Length && value[clause[next]] < 0)
                next++;
            if (next < clause.Length)
            {
                (clause[1], clause[next]) = (clause[next], clause[1]);
                watches[clause[1] ^ 1].Add(new Watch(first, watch.Clause));
                continue;
            }
            list[kept++] = new Watch(first, watch.Clause);
            if (value[first] < 0)
                conflict = watch.Clause;
            else if (value[first] == 0)
                Assign(first, watch.Clause);
        }
        watches[literal].Count = kept;
        return conflict;
    }

    private readonly record struct Watch(int Blocker, int Clause);
}
