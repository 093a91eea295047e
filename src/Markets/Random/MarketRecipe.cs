using System.Globalization;

namespace Constrained.Markets;

/// <summary>The kind of quota that a random market gets without being told its size.</summary>
internal enum RecipeKind
{
    Plain,
    Regional,
    Minimum,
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
}

/// <summary>The distribution of a random market. What is null gets a default that suits the size and the kind.</summary>
internal sealed record MarketRecipe(int Students, int Schools, RecipeKind? Kind = null)
{
    private const int MostLevels = 20;

    /// <summary>The weight of a school's common value in a student's utility.</summary>
    public double? Alpha { get; init; }

    /// <summary>The weight of a student's common value, which orders the master list, in a school's priorities.</summary>
    public double PriorityAlpha { get; init; }

    public int? ListLength { get; init; }

    public int? Capacity { get; init; }

    public int? Minimum { get; init; }

    /// <summary>How many outermost regions there are. <see cref="RegionCap"/> and <see cref="RegionMinimum"/> are theirs.</summary>
    public int? Regions { get; init; }

    public int? RegionCap { get; init; }

    public int? RegionMinimum { get; init; }

    /// <summary>1 for flat regions; each further level splits the regions above it in two.</summary>
    public int? Levels { get; init; }

    public bool HasRegions =>
        Kind == RecipeKind.Regional || (Regions ?? RegionCap ?? RegionMinimum ?? Levels) is not null;

    public bool HasMinimums => Kind == RecipeKind.Minimum || Minimum > 0 || RegionMinimum > 0;

    /// <summary>The value, or an <see cref="InputException"/> if the parameter cannot take it.</summary>
    public static double Checked(RecipeParameter parameter, double value)
    {
        var weight = parameter is RecipeParameter.Alpha or RecipeParameter.PriorityAlpha;
        var (least, most) = parameter switch
        {
            _ when weight => (0, 1),
            RecipeParameter.Students => (1, Limits.Students),
            RecipeParameter.Schools or RecipeParameter.Regions or RecipeParameter.ListLength => (1, Limits.Schools),
            RecipeParameter.Levels => (1, MostLevels),
            _ => (0, Limits.Students),
        };
        return value >= least && value <= most && (weight || double.IsInteger(value))
            ? value + 0.0 // Turns -0 into 0.
            : throw new InputException(
                $"{value.ToString(CultureInfo.InvariantCulture)} is not a {(weight ? "" : "whole ")}number from {least} to {Words.Number(most)}."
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
            _ => throw new ArgumentOutOfRangeException(nameof(parameter)),
        };
    }
}
