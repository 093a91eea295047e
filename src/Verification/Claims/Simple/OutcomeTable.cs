namespace Constrained.Verification;

/// <summary>The mechanism's outcomes in the markets of one frame.</summary>
internal sealed class OutcomeTable(SweepStage stage)
{
    private const sbyte NotRun = sbyte.MinValue;

    private readonly int students = stage.Size.Students;

    // For each profile and student, her school.
    private readonly sbyte[] schools = new sbyte[stage.Profiles * stage.Size.Students];

    public void Clear() => Array.Fill(schools, NotRun);

    public void Add(int profile, int[] schoolOf)
    {
        for (var student = 0; student < students; student++)
            schools[(profile * students) + student] = (sbyte)schoolOf[student];
    }

    public int[]? Find(int? profile)
    {
        if (profile is not { } number || schools[number * students] == NotRun)
            return null;
        var schoolOf = new int[students];
        for (var student = 0; student < students; student++)
            schoolOf[student] = schools[(number * students) + student];
        return schoolOf;
    }

    /// <summary>The first profile in which an agent of the stage's side gains by lying. Every profile must have been run.</summary>
    public int? FirstGainfulLie()
    {
        var step = 1;
        for (var agent = 0; agent < stage.Agents; agent++)
        {
            for (var block = 0; block < stage.Profiles; block += step * stage.Lists.Length)
            {
                for (var first = block; first < block + step; first++)
                {
                    if (FirstGainfulLie(agent, first, step) is { } profile)
                        return profile;
                }
            }

            step *= stage.Lists.Length;
        }

        return null;
    }

    // The profiles that differ in one agent's list alone give her a set of partners, and the truth must get the best of them.
    private int? FirstGainfulLie(int agent, int first, int step)
    {
        // Bit 0 stands for having no partner.
        var attainable = 0;
        for (var list = 0; list < stage.Lists.Length; list++)
            attainable |= 1 << (PartnerOf(agent, first + (list * step)) + 1);
        for (var list = 0; list < stage.Lists.Length; list++)
        {
            var profile = first + (list * step);
            foreach (var better in stage.Lists[list].Above(PartnerOf(agent, profile)))
            {
                if ((attainable & (1 << (better + 1))) != 0)
                    return profile;
            }
        }

        return null;
    }

    private int PartnerOf(int agent, int profile) =>
        stage.Side == Side.Students
            ? schools[(profile * students) + agent]
            : schools.AsSpan(profile * students, students).IndexOf((sbyte)agent);
}
