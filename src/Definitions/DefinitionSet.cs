using System.Globalization;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Definitions;

/// <summary>The shipped definitions, and those of any files loaded, which hide shipped ones of the same name. Threads may share it.</summary>
public sealed class DefinitionSet
{
    private const int MostProblems = 20;

    private readonly Lock gate = new();
    private readonly Namespace names;
    private readonly NameChecker nameChecker;
    private readonly TypeChecker typeChecker;
    private readonly Dictionary<Def, Entry> entries = [];
    private readonly Dictionary<string, Definition> bound = [];

    private DefinitionSet(IReadOnlyList<SourceFile> files)
    {
        Files = [.. files.DistinctBy(file => file.Text)];
        names = new Namespace([.. Files.Select(file => new ParsedFile(file))]);
        nameChecker = new NameChecker(names);
        typeChecker = new TypeChecker(names);
        CheckFiles();
    }

    /// <summary>The shipped definitions alone.</summary>
    public static DefinitionSet Shipped { get; } = new([]);

    /// <summary>Of every property, measure, axiom and statement, as on the command line and without arguments.</summary>
    public IReadOnlyList<string> Names => [.. Entries.Select(entry => entry.Name)];

    /// <summary>The user's files, from which <see cref="Of"/> makes the same set.</summary>
    internal IReadOnlyList<SourceFile> Files { get; }

    /// <summary>All but the helpers: the user's, then the shipped ones that they do not hide.</summary>
    internal IEnumerable<Entry> Entries
    {
        get
        {
            var shipped = ShippedFiles
                .All.Where(file => file.Source.Name != ShippedFiles.BuiltIn)
                .SelectMany(file => file.Defs);
            return OwnDefs
                .Concat(shipped.Where(def => !Declares(def.Name)))
                .Select(EntryOf)
                .Where(entry => entry.Kind is not null);
        }
    }

    private IEnumerable<Def> OwnDefs => names.Files.SelectMany(file => file.Defs);

    /// <summary>Reads and checks files of definitions. Each may use the others' and the shipped ones.</summary>
    /// <exception cref="InputException">A file cannot be read or has an error. The message gives its line and column.</exception>
    public static DefinitionSet Load(params string[] paths) => Of([.. paths.Select(SourceFiles.Read)]);

    /// <summary>Checks the text of one file. <paramref name="name"/> is what errors call it.</summary>
    /// <exception cref="InputException">It has an error. The message gives its line and column.</exception>
    public static DefinitionSet Parse(string text, string name = "definitions.py") => Of([new SourceFile(name, text)]);

    /// <summary>The definition as it is named on the command line, such as "stable" or "envy-free-up-to:1".</summary>
    /// <exception cref="InputException">There is none, it is a helper, or its arguments are wrong.</exception>
    public Definition Named(string name) =>
        Find(name)
        ?? throw new InputException(
            $"unknown definition {Words.Quote(name)}.{Spelling.Hint(name.Split(':')[0], Names)}"
        );

    internal static DefinitionSet Of(IReadOnlyList<SourceFile> files) => files.Count == 0 ? Shipped : new(files);

    /// <summary>Whether the user's own files have a def of this name.</summary>
    internal bool Declares(string spelt) => names.Files.Any(file => file.Find(Spelt.AsDef(spelt)) is not null);

    /// <summary>The def of this name, helper or not.</summary>
    internal Entry? FindEntry(string spelt) =>
        names.Find(Spelt.AsDef(spelt), reason => new InputException(reason)) is { } def ? EntryOf(def) : null;

    /// <summary>Null if no def has the name. The same name and arguments always give the same object.</summary>
    internal Definition? Find(string spelt)
    {
        if (FindEntry(spelt) is not { } entry || (entry.IsShipped && entry.File.Source.Name == ShippedFiles.BuiltIn))
            return null;
        var arguments = Spelt.Arguments(spelt);
        var name = string.Join(':', [entry.Name, .. arguments]);
        lock (gate)
        {
            if (!bound.TryGetValue(name, out var definition))
                bound[name] = definition = Bind(entry, name, arguments);
            return definition;
        }
    }

    /// <summary>The text of each helper that the def needs, callees first, and then its own.</summary>
    internal IEnumerable<string> TextWithHelpers(Entry entry)
    {
        var checker = new NameChecker(names);
        checker.Check(entry.Def);
        return checker.Checked.Select(def => names.FileOf(def).TextOf(def));
    }

    private static Expr Argument(Entry entry, Variable parameter, string text)
    {
        if (parameter.Type.Kind == TypeKind.Mechanism)
            return new NamedMechanism(Mechanism.Named(Spelt.OnCommandLine(text)), entry.Def.Position);
        return long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? Conversions.Number(number, entry.Def.Position)
            : throw new InputException(
                $"{parameter.Name.ToUpperInvariant()} in {entry.Usage} must be a whole number, and is {Words.Quote(text)}."
            );
    }

    private Definition Bind(Entry entry, string name, string[] arguments)
    {
        if (entry.Signature is not { } signature)
        {
            throw entry.Def.Position.Error(
                $"{entry.Def.Signature} is a helper. A command takes a def of m that gives a truth value or a number, or a def of f "
                    + "or of nothing that gives a truth value. Any further parameters must be numbers or mechanisms."
            );
        }
        var function = typeChecker.Specialise(entry.Def, signature.Parameters);
        var further = function.Parameters.Skip(1).ToList();
        if (arguments.Length != further.Count)
        {
            throw new InputException(
                $"{entry.Name} takes {Words.Count(further.Count, "argument")}, and is given {arguments.Length}. Write {entry.Usage}."
            );
        }

        var body = function.Body;
        foreach (var (parameter, text) in further.Zip(arguments))
            body = new Let(parameter, Argument(entry, parameter, text), body);
        return new Definition(entry, name, function.Parameters.FirstOrDefault(), body);
    }

    private Entry EntryOf(Def def)
    {
        lock (gate)
        {
            if (!entries.TryGetValue(def, out var entry))
            {
                entries[def] = entry = new Entry(
                    def,
                    Signature.Of(def, typeChecker),
                    names.FileOf(def),
                    names.IsShipped(def)
                );
            }

            return entry;
        }
    }

    private void CheckFiles()
    {
        Refuse(Failures(nameChecker.Check).Take(MostProblems).Select(failure => failure.Problem));

        // A def that passes with its callers' arguments is a helper whose first parameter happens to be called m or f.
        var failures = Failures(def => EntryOf(def)).ToList();
        Refuse(failures.Where(failure => !typeChecker.HasAccepted(failure.Def)).Select(failure => failure.Problem));
        foreach (var (def, _) in failures)
            entries[def] = new Entry(def, null, names.FileOf(def), IsShipped: false);
    }

    private IEnumerable<(Def Def, string Problem)> Failures(Action<Def> check)
    {
        foreach (var def in OwnDefs)
        {
            string? problem = null;
            try
            {
                check(def);
            }
            catch (InputException error)
            {
                problem = error.Message;
            }
            if (problem is not null)
                yield return (def, problem);
        }
    }

    // A fault in a helper is met again from each of its callers, so each place is reported once.
    private static void Refuse(IEnumerable<string> problems)
    {
        var distinct = problems.DistinctBy(problem => problem.Split(": ")[0]).Take(MostProblems).ToList();
        if (distinct.Count > 0)
            throw new InputException(distinct);
    }
}
