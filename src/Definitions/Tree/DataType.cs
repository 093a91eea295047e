using Constrained.Markets;

namespace Constrained.Definitions;

internal enum TypeKind
{
    Truth,
    Number,

    // These four are indices, and any value of them may be None.
    Student,
    School,
    Region,
    StudentType,
    None,
    Matching,
    Mechanism,
    Market,
    List,
    Tuple,

    /// <summary>An item of the empty list. There is no such value.</summary>
    Nothing,
}

/// <summary>Which of Python's sequences a list stands for. They differ in what may be done with them.</summary>
internal enum Flavour
{
    List,
    Tuple,
    Range,
    Generator,

    /// <summary>No sequence, but <see cref="DataType.SchoolOrRegion"/>.</summary>
    Either,
}

/// <summary>The type of an expression. Types compare by structure.</summary>
internal sealed record DataType(TypeKind Kind)
{
    public static readonly DataType Truth = new(TypeKind.Truth);
    public static readonly DataType Number = new(TypeKind.Number);
    public static readonly DataType Student = new(TypeKind.Student);
    public static readonly DataType School = new(TypeKind.School);
    public static readonly DataType Region = new(TypeKind.Region);
    public static readonly DataType StudentType = new(TypeKind.StudentType);
    public static readonly DataType None = new(TypeKind.None);
    public static readonly DataType Matching = new(TypeKind.Matching);
    public static readonly DataType Mechanism = new(TypeKind.Mechanism);
    public static readonly DataType Market = new(TypeKind.Market);
    public static readonly DataType Nothing = new(TypeKind.Nothing);

    /// <summary>An item of schools + regions. It is held as a tuple of a school and a region, at least one of them None.</summary>
    public static readonly DataType SchoolOrRegion = TupleOf([School, Region]) with { Flavour = Flavour.Either };

    /// <summary>The types of a tuple's parts, or the one type of a list's items.</summary>
    public DataType[] Parts { get; private init; } = [];

    public Flavour Flavour { get; private init; }

    /// <summary>How many types it is written with, itself included.</summary>
    public int Size { get; private init; } = 1;

    /// <summary>The parameter that this type is only assumed for, while its function's kind is being found.</summary>
    public int? AssumedFor { get; init; }

    public DataType Item => Parts[0];

    public bool IsNumeric => Kind is TypeKind.Truth or TypeKind.Number;

    public bool MayBeNone =>
        Kind is TypeKind.Student or TypeKind.School or TypeKind.Region or TypeKind.StudentType or TypeKind.None;

    public bool IsSequence => Kind is TypeKind.List or TypeKind.Tuple;

    /// <summary>A tuple to the user too.</summary>
    public bool IsTuple => Kind == TypeKind.Tuple && Flavour != Flavour.Either;

    public bool IsGenerator => Flavour == Flavour.Generator;

    public static DataType ListOf(DataType item, Flavour flavour = Flavour.List) =>
        new(TypeKind.List)
        {
            Parts = [item],
            Flavour = flavour,
            Size = item.Size + 1,
        };

    public static DataType TupleOf(DataType[] parts) =>
        new(TypeKind.Tuple) { Parts = parts, Size = parts.Sum(part => part.Size) + 1 };

    public bool Equals(DataType? other) =>
        other is not null
        && Kind == other.Kind
        && Flavour == other.Flavour
        && AssumedFor == other.AssumedFor
        && Parts.SequenceEqual(other.Parts);

    public override int GetHashCode() => Parts.Aggregate(HashCode.Combine(Kind, Flavour), HashCode.Combine);

    /// <summary>As in a sentence: "a list of students".</summary>
    public override string ToString() =>
        Kind switch
        {
            TypeKind.None => "None",
            TypeKind.Nothing => "nothing",
            TypeKind.List when Item.Kind == TypeKind.Nothing => $"an empty {Noun}",
            TypeKind.List => $"a {Noun} of {Item.Plural}",
            TypeKind.Tuple when IsTuple =>
                $"a tuple of {Words.List(Parts.Select(part => part.ToString()).DefaultIfEmpty("nothing"))}",
            _ => $"a {Noun}",
        };

    private string Plural => Kind == TypeKind.List ? $"{Noun}s of {Item.Plural}" : $"{Noun.Replace(" or ", "s or ")}s";

    private string Noun =>
        Kind switch
        {
            TypeKind.Truth => "truth value",
            TypeKind.StudentType => "type",
            TypeKind.Tuple when !IsTuple => "school or region",
            TypeKind.None => "None",
            TypeKind.List => Vocabulary.Name(Flavour),
            _ => Vocabulary.Name(Kind),
        };
}
