using Constrained.Markets;

namespace Constrained.Verification;

internal enum Reason
{
    NotAcceptable,

    /// <summary>Every seat is held by a higher priority.</summary>
    Full,

    /// <summary>The school is full, and its lowest priority is tied with hers.</summary>
    Lottery,
    RegionFull,

    /// <summary>Her own school, or a region around it, would fall below its minimum.</summary>
    Minimum,

    /// <summary>She has justified envy or can claim a seat.</summary>
    Complaint,

    /// <summary>The school takes other types only.</summary>
    NotEligible,

    /// <summary>The school holds nobody, and she alone does not reach its minimum.</summary>
    Closed,

    /// <summary>A cap on her type is reached.</summary>
    TypeFull,
    Ceilings,
    Ratio,
}

/// <summary>Why a student is not at a school that she prefers. Ranks and priorities count from 1, a tie taking one position.</summary>
internal sealed record Explanation(School School, int Rank, School? Own)
{
    public Reason Reason { get; init; }

    public ViolationKind? Complaint { get; init; }

    /// <summary>Hers at the school, if it lists her.</summary>
    public int? Priority { get; init; }

    /// <summary>The lowest priority that the school admitted, if it holds anyone and lists them all.</summary>
    public int? Cutoff { get; init; }

    /// <summary>A student at the cutoff.</summary>
    public Student? Lowest { get; init; }

    /// <summary>The region that is full, or whose minimum holds her.</summary>
    public Region? Region { get; init; }

    /// <summary>For a closed school, how many acceptable students prefer it to what they have.</summary>
    public int Wanting { get; init; }

    /// <summary>Whether everyone she envies there holds a seat reserved for another type.</summary>
    public bool LostToReserves { get; init; }

    /// <summary>Sentences that name no other student unless <paramref name="nameOthers"/>.</summary>
    public string InWords(bool nameOthers) =>
        Cause + (nameOthers && Lowest is not null ? $" The lowest it admitted is {Lowest}." : "");

    private string Cause =>
        Reason switch
        {
            Reason.NotAcceptable => "It does not list her, so it cannot take her.",
            Reason.NotEligible => $"She is not eligible: it takes {EligibleTypes}.",
            Reason.Full when Cutoff is null && School.Capacity > 0 && Lowest is null =>
                "Its seats were all given in advance.",
            Reason.Full when Cutoff is null => "It has no seats.",
            Reason.Full =>
                $"It is full of students with higher priority. The cutoff is priority {Cutoff}, and hers is {Priority}.",
            Reason.Lottery =>
                $"It is full, and she is tied at its cutoff, priority {Cutoff}. The lottery, or whatever else broke ties, decided.",
            Reason.Closed => ClosedSchool,
            Reason.RegionFull => $"It has a free seat, but its region {Region} is full at {RegionSeats}.",
            Reason.TypeFull => FullType,
            Reason.Minimum =>
                $"It has a free seat, but without her {Holder} would fall below its minimum of {Region?.Minimum ?? Own?.Minimum}.",
            Reason.Ceilings =>
                "It has a free seat, but with her there the schools' loads would fit under none of the ceilings.",
            Reason.Ratio =>
                "It has a free seat, but moving her there would break the ratio between the emptiest and the fullest school.",
            _ => Grievance,
        };

    private string Grievance =>
        Complaint switch
        {
            ViolationKind.Envy when Region is not null => $"{FullType} {AcrossTypes}",
            ViolationKind.Envy when LostToReserves => $"It reserves seats for other types than hers. {AcrossTypes}",
            ViolationKind.Envy =>
                $"She has a real complaint: her priority is {Priority}, and it admitted a student {Envied}.",
            ViolationKind.Claim =>
                "She has a real complaint: it has a free seat, and moving her there breaks no quota.",
            _ when Region is null =>
                "She has a real complaint: once her own seat is given up, the loads fit under a ceiling with her there.",
            _ =>
                $"She has a real complaint: its region {Region} is full, but she is in that region already, and moving her breaks no quota.",
        };

    private string ClosedSchool =>
        Wanting < School.Minimum
            ? $"Too few chose it, so it is closed. It needs {School.Minimum} students, and only {Wanting} would rather be there."
            : $"It is closed, and she alone cannot open it. It needs {School.Minimum} students; {Wanting} would rather be there.";

    private string FullType => $"Its seats for her type, {Region?.Type}, are full: {Region} takes {RegionSeats}.";

    private string AcrossTypes =>
        $"Her priority is {Priority}, and it admitted a student of another type {Envied}, which counts as envy.";

    private string Envied => Cutoff is null ? "who is not acceptable" : $"of priority {Cutoff}";

    private string Holder => Region is null ? $"{Own}" : $"the region {Region}";

    private string RegionSeats => Words.Count(Region?.Capacity ?? 0, "student");

    private string EligibleTypes =>
        School.Eligible is [_, ..] types ? $"only students of type {Words.List(types, "or")}" : "no type of student";
}
