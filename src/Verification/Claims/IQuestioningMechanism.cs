using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>
/// A mechanism that learns about a market by asking. A sweep then runs it once for each class of markets that give it the
/// same answers, instead of once a market, so the less it asks the further the sweep reaches.
/// </summary>
public interface IQuestioningMechanism : IMechanism
{
    /// <summary>
    /// Each student's school, or <see cref="MarketQuestions.None"/>. It must depend on the answers alone, and may be called
    /// from several threads at once.
    /// </summary>
    int[] Assign(MarketQuestions market);

    /// <inheritdoc/>
    Matching IMechanism.Match(Market market)
    {
        ArgumentNullException.ThrowIfNull(market);
        var questions = new RealQuestions(market);
        return new(market, questions.Checked(Assign(questions)));
    }
}

/// <summary>What a mechanism may ask. Students, schools and regions are numbered from 0, in the market's order.</summary>
public abstract class MarketQuestions
{
    /// <summary>No school, or no type.</summary>
    public const int None = -1;

    private readonly Quotas shape;

    private protected MarketQuestions(int students, Quotas shape)
    {
        Students = students;
        this.shape = shape;
    }

    /// <summary>How many there are.</summary>
    public int Students { get; }

    /// <summary>How many there are.</summary>
    public int Schools => shape.Capacity.Length;

    /// <summary>How many there are.</summary>
    public int Regions => shape.Regions.Length;

    /// <summary>Whether the region contains the school.</summary>
    public bool Contains(int region, int school) => shape.Regions[region].Schools.Contains(school);

    /// <summary>Her type, from 0, or <see cref="None"/>.</summary>
    public int TypeOf(int student) => shape.Roster.TypeOf(student);

    /// <summary>The school at this position of her list, from 0, or <see cref="None"/> past its end.</summary>
    public abstract int Choice(int student, int position);

    /// <summary>Whether each lists the other.</summary>
    public abstract bool Acceptable(int student, int school);

    /// <summary>Whether the first student has strictly higher priority at the school.</summary>
    public abstract bool Outranks(int school, int student, int other);

    /// <summary>The student at this position of the master list, from 0.</summary>
    public abstract int OnMasterList(int position);

    /// <summary>Whether the school's capacity is at least this.</summary>
    public abstract bool HasSeats(int school, int seats);

    /// <summary>Whether the region's cap is at least this.</summary>
    public abstract bool RegionHasSeats(int region, int seats);

    /// <summary>The school's minimum.</summary>
    public abstract int Minimum(int school);

    /// <summary>The school's target, or 0.</summary>
    public abstract int Target(int school);

    /// <summary>Whether placing the students so passes no capacity of a school or region, and fits a ceiling.</summary>
    public abstract bool WithinCaps(int[] schoolOf);

    internal int[] Checked(int[]? schoolOf) =>
        schoolOf?.Length == Students && Array.TrueForAll(schoolOf, school => school >= None && school < Schools)
            ? [.. schoolOf]
            : throw new InvalidOperationException("An assignment must have a school, or None, for each student.");
}
