using System.Globalization;

namespace Constrained.Markets;

/// <summary>The kind of quota that a random market gets without being told its size. These are the scopes of a sweep.</summary>
internal enum RecipeKind
{
    Plain,
    Regional,
    Minimum,
    Targets,
    Nested,
    Pairs,
    Hereditary,
    MConvex,
    Ratio,
    Closable,
    TypeCaps,
    TypeQuotas,
    Reserves,
}

/// <summary>The numbers in a recipe, as options and experiment files name them.</summary>
internal enum RecipeParameter
{
    Students,
    Schools,
    Alpha,
    PriorityAlpha,
    ListLength,
    Capacity,
    Minimum,
    Regions,
    RegionCap,
    RegionMinimum,
    Levels,
    Ceilings,
    Ratio,
    Types,
    TypeCap,
    TypeMinimum,
    Reserve,
    Restricted,
    Fixed,
    PreferenceTies,
    PriorityTies,
    Tiers,
    Grades,
}

/// <summary>The distribution of a random market. What is null gets a default that suits the size and the kind.</summary>
internal sealed record MarketRecipe(int Students, int Schools, RecipeKind? Kind = null)
{
    private const int MostLevels = 20;
    private const int UsualTypes = 2;

    /// <summary>The weight of a school's common value in a student's utility.</summary>
    public double? Alpha { get; init; }

    /// <summary>The weight of a student's common value, which orders the master list, in a school's priorities.</summary>
    public double PriorityAlpha { get; init; }

    public int? ListLength { get; init; }

    public int? Capacity { get; init; }

    public int? Minimum { get; init; }

    /// <summary>How many outermost regions, or pairs, there are. <see cref="RegionCap"/> and <see cref="RegionMinimum"/> are theirs.</summary>
    public int? Regions { get; init; }

    public int? RegionCap { get; init; }

    public int? RegionMinimum { get; init; }

    /// <summary>1 for flat regions; each further level splits the regions above it in two.</summary>
    public int? Levels { get; init; }

    /// <summary>How many there are, or at most if they are to be convex.</summary>
    public int? Ceilings { get; init; }

    public double? Ratio { get; init; }

    public int? Types { get; init; }

    /// <summary>For each type at each school, as is <see cref="TypeMinimum"/>.</summary>
    public int? TypeCap { get; init; }

    public int? TypeMinimum { get; init; }

    /// <summary>For the first type at each school.</summary>
    public int? Reserve { get; init; }

    /// <summary>How many schools take one type only.</summary>
    public int? Restricted { get; init; }

    /// <summary>How many students are placed beforehand.</summary>
    public int? Fixed { get; init; }

    /// <summary>The chance that a school in a student's list is tied with the one before it.</summary>
    public double PreferenceTies { get; init; }

    /// <summary>The chance that a student in a school's list is tied with the one before her.</summary>
    public double PriorityTies { get; init; }

    /// <summary>Cuts each student's list into this many ties of equal length.</summary>
    public int? Tiers { get; init; }

    /// <summary>Rounds the scores behind the priorities and the master list to this many steps.</summary>
    public int? Grades { get; init; }

    public bool HasRegions =>
        Kind is RecipeKind.Regional or RecipeKind.Targets or RecipeKind.Nested
        || (Regions ?? RegionCap ?? RegionMinimum ?? Levels) is not null;

    /// <summary>Of any kind, also at schools that may close.</summary>
    public bool HasMinimums =>
        Kind is RecipeKind.Minimum or RecipeKind.Nested or RecipeKind.Closable
        || Minimum > 0
        || RegionMinimum > 0
        || HasTypeMinimums;

    public bool HasCeilings => Kind is RecipeKind.Hereditary or RecipeKind.MConvex || Ceilings is not null;

    public bool HasRatio => Kind == RecipeKind.Ratio || Ratio is not null;

    public bool HasTypeCaps => Kind is RecipeKind.TypeCaps or RecipeKind.TypeQuotas || TypeCap is not null;

    public bool HasTypeMinimums => Kind == RecipeKind.TypeQuotas || TypeMinimum > 0;

    public bool HasReserves => Kind == RecipeKind.Reserves || Reserve is not null;

    /// <summary>0 when students have no types.</summary>
    public int TypeCount => Types ?? (HasTypeCaps || HasTypeMinimums || HasReserves || Restricted > 0 ? UsualTypes : 0);

    /// <summary>The students whom the measures count.</summary>
    public int FreeStudents => Students - (Fixed ?? 0);

    /// <summary>The value, or an <see cref="InputException"/> if the parameter cannot take it.</summary>
    public static double Checked(RecipeParameter parameter, double value)
    {
        var isFraction =
            parameter
            is RecipeParameter.Alpha
                or RecipeParameter.PriorityAlpha
                or RecipeParameter.Ratio
                or RecipeParameter.PreferenceTies
                or RecipeParameter.PriorityTies;
        var (least, most) = parameter switch
        {
            _ when isFraction => (0, 1),
            RecipeParameter.Students or RecipeParameter.Grades => (1, Limits.Students),
            RecipeParameter.Schools or RecipeParameter.Regions or RecipeParameter.ListLength => (1, Limits.Schools),
            RecipeParameter.Ceilings or RecipeParameter.Types or RecipeParameter.Tiers => (1, Limits.Schools),
            RecipeParameter.Levels => (1, MostLevels),
            _ => (0, Limits.Students),
        };
        return value >= least && value <= most && (isFraction || double.IsInteger(value))
            ? value + 0.0 // Turns -0 into 0.
            : throw new InputException(
                $"{value.ToString(CultureInfo.InvariantCulture)} is not a {(isFraction ? "" : "whole ")}number from {least} to {Words.Number(most)}."
            );
    }

    public MarketRecipe With(RecipeParameter parameter, double value)
    {
        var count = (int)Checked(parameter, value);
        return parameter switch
        {
            RecipeParameter.Students => this with { Students = count },
            RecipeParameter.Schools => this with { Schools = count },
            RecipeParameter.Alpha => this with { Alpha = value },
            RecipeParameter.PriorityAlpha => this with { PriorityAlpha = value },
            RecipeParameter.ListLength => this with { ListLength = count },
            RecipeParameter.Capacity => this with { Capacity = count },
            RecipeParameter.Minimum => this with { Minimum = count },
            RecipeParameter.Regions => this with { Regions = count },
            RecipeParameter.RegionCap => this with { RegionCap = count },
            RecipeParameter.RegionMinimum => this with { RegionMinimum = count },
            RecipeParameter.Levels => this with { Levels = count },
            RecipeParameter.Ceilings => this with { Ceilings = count },
            RecipeParameter.Ratio => this with { Ratio = value },
            RecipeParameter.Types => this with { Types = count },
            RecipeParameter.TypeCap => this with { TypeCap = count },
            RecipeParameter.TypeMinimum => this with { TypeMinimum = count },
            RecipeParameter.Reserve => this with { Reserve = count },
            RecipeParameter.Restricted => this with { Restricted = count },
            RecipeParameter.Fixed => this with { Fixed = count },
            RecipeParameter.PreferenceTies => this with { PreferenceTies = value },
            RecipeParameter.PriorityTies => this with { PriorityTies = value },
            RecipeParameter.Tiers => this with { Tiers = count },
            RecipeParameter.Grades => this with { Grades = count },
            _ => throw new ArgumentOutOfRangeException(nameof(parameter)),
        };
    }
}
