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

    /// <summary>Sentences that name no other student unless <paramref name="nameOthers"/>.</summary>
    public string InWords(bool nameOthers) =>
        Cause + (nameOthers && Lowest is not null ? $" The lowest it admitted is {Lowest}." : "");

    private string Cause =>
        (Reason, Complaint) switch
        {
            (Reason.NotAcceptable, _) => "It does not list her, so it cannot take her.",
            (Reason.Full, _) when Cutoff is null => "It has no seats.",
            (Reason.Full, _) =>
                $"It is full of students with higher priority. The cutoff is priority {Cutoff}, and hers is {Priority}.",
            (Reason.Lottery, _) =>
                $"It is full, and she is tied at its cutoff, priority {Cutoff}. The lottery, or whatever else broke ties, decided.",
            (Reason.RegionFull, _) =>
                $"It has a free seat, but its region {Region} is full at {Words.Count(Region!.Value.Capacity!.Value, "student")}.",
            (Reason.Minimum, _) =>
                $"It has a free seat, but without her {(Region is null ? Own : $"the region {Region}")} would fall below its minimum of {Region?.Minimum ?? Own?.Minimum}.",
            (_, ViolationKind.Envy) =>
                $"She has a real complaint: her priority is {Priority}, and it admitted a student {(Cutoff is null ? "who is not acceptable" : $"of priority {Cutoff}")}.",
            (_, ViolationKind.Claim) =>
                "She has a real complaint: it has a free seat, and moving her there breaks no quota.",
            _ =>
                $"She has a real complaint: its region {Region} is full, but she is in that region already, and moving her breaks no quota.",
        };
}
