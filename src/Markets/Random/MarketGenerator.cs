namespace Constrained.Markets;

/// <summary>
/// Draws the markets of one recipe. Every list has its own random stream, so a seed gives the same market on any
/// number of cores, and the same lists under any quotas.
/// </summary>
internal sealed class MarketGenerator
{
    private const int MostPairsComplete = 2_000_000;
    private const int ShortList = 12;
    private const int PairsWorthThreads = 200_000;
    private const int Blocks = 64;

    private readonly MarketRecipe recipe;
    private readonly Quotas quotas;
    private readonly string[] studentNames,
        schoolNames;
    private readonly int length;
    private readonly double alpha;

    /// <exception cref="InputException">The recipe contradicts itself or passes a limit.</exception>
    public MarketGenerator(MarketRecipe recipe)
    {
        var (students, schools) = (recipe.Students, recipe.Schools);
        if (students > Limits.Students)
            throw Limits.Exceeded("students", Limits.Students);
        if (schools > Limits.Schools)
            throw Limits.Exceeded("schools", Limits.Schools);
        // With minimums or a ratio the mechanisms accept only complete lists.
        var complete = recipe.HasMinimums || recipe.HasRatio || (long)students * schools <= MostPairsComplete;
        length = Math.Min(schools, recipe.ListLength ?? (complete ? schools : ShortList));
        // Short lists that agree as much as complete ones would all name the same few schools, and leave most students out.
        alpha = recipe.Alpha ?? (recipe.ListLength is null ? Math.Min(0.5, (double)length / schools) : 0.5);
        if ((long)students * length > Limits.ListedPairs)
        {
            throw new InputException(
                $"{Words.Count(students, "list")} of {Words.Count(length, "school")} would pass the limit of "
                    + $"{Words.Number(Limits.ListedPairs)} listed pairs. Give a shorter list length."
            );
        }
        this.recipe = recipe;
        quotas = RecipeQuotas.Of(recipe);
        studentNames = Names('s', students);
        schoolNames = Names('c', schools);
    }

    private enum Stream
    {
        SchoolValues,
        StudentValues,
        Preferences,
        Priorities,
        PreferenceTies,
        PriorityTies,
    }

    public Market Generate(long seed)
    {
        var merit = CommonValues(seed, Stream.StudentValues, recipe.Students);
        var preferences = Preferences(seed);
        var lists = new SchoolLists(
            recipe.Students,
            Priorities(seed, preferences, merit),
            new bool[recipe.Schools],
            MasterList(merit)
        );
        return new Market(studentNames, schoolNames, quotas, preferences, lists);
    }

    private static string[] Names(char prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"{prefix}{number}")];

    private static SeededRandom Random(long seed, Stream stream, int owner = 0) =>
        SeededRandom.For(seed, ((long)stream << 32) + owner);

    private static double[] CommonValues(long seed, Stream stream, int count)
    {
        var random = Random(seed, stream);
        return [.. Enumerable.Range(0, count).Select(_ => random.Uniform())];
    }

    private RankedLists MasterList(double[] merit)
    {
        var master = new Ranking();
        for (var student = 0; student < merit.Length; student++)
            master.Add(student, merit[student]);
        master.Sort();
        var tied = recipe.Grades is null ? null : new bool[merit.Length];
        if (tied is not null)
            TieGrades(master, tied);
        return RankedLists.WithTies([0, merit.Length], master.Items.ToArray(), tied);
    }

    private RankedLists Preferences(long seed)
    {
        var sampler = new PreferenceSampler(CommonValues(seed, Stream.SchoolValues, recipe.Schools), alpha, length);
        var items = new int[recipe.Students * length];
        var tied = recipe.PreferenceTies > 0 || recipe.Tiers is not null ? new bool[items.Length] : null;
        ForEach(recipe.Students, (student, scratch) =>
        {
            sampler.Draw(Random(seed, Stream.Preferences, student), items.AsSpan(student * length, length), scratch);
            if (tied is null)
                return;
            var hers = tied.AsSpan(student * length, length);
            TieTiers(hers);
            TieByChance(Random(seed, Stream.PreferenceTies, student), recipe.PreferenceTies, hers);
        });
        return RankedLists.WithTies(
            [.. Enumerable.Range(0, recipe.Students + 1).Select(student => student * length)],
            items,
            tied
        );
    }

    // A school ranks the students who list it.
    private RankedLists Priorities(long seed, RankedLists preferences, double[] merit)
    {
        var start = new int[recipe.Schools + 1];
        var items = new int[preferences.Items.Length];
        var tied = recipe.PriorityTies > 0 || recipe.Grades is not null ? new bool[items.Length] : null;
        foreach (var school in preferences.Items)
            start[school + 1]++;
        for (var school = 0; school < recipe.Schools; school++)
            start[school + 1] += start[school];
        int[] next = [.. start];
        for (var pair = 0; pair < items.Length; pair++)
            items[next[preferences.Items[pair]]++] = pair / length;
        ForEach(recipe.Schools, (school, scratch) =>
        {
            var random = Random(seed, Stream.Priorities, school);
            var weight = recipe.PriorityAlpha;
            var applicants = items.AsSpan(start[school]..start[school + 1]);
            scratch.Clear();
            foreach (var student in applicants)
                scratch.Add(student, (weight * merit[student]) + ((1 - weight) * random.Uniform()));
            scratch.Sort();
            scratch.Items.CopyTo(applicants);
            if (tied is null)
                return;
            var its = tied.AsSpan(start[school]..start[school + 1]);
            TieGrades(scratch, its);
            TieByChance(Random(seed, Stream.PriorityTies, school), recipe.PriorityTies, its);
        });
        return RankedLists.WithTies(start, items, tied);
    }

    // Each of these marks the entries of one list that are tied with the one before. The order stays as drawn.
    private void TieTiers(Span<bool> tied)
    {
        for (var position = 1; recipe.Tiers is { } tiers && position < length; position++)
            tied[position] = (long)position * tiers / length == (position - 1L) * tiers / length;
    }

    private void TieGrades(Ranking sorted, Span<bool> tied)
    {
        for (var position = 1; recipe.Grades is { } grades && position < tied.Length; position++)
            tied[position] = (int)(sorted.Scores[position] * grades) == (int)(sorted.Scores[position - 1] * grades);
    }

    private static void TieByChance(SeededRandom random, double chance, Span<bool> tied)
    {
        for (var position = 1; position < tied.Length; position++)
            tied[position] |= random.Uniform() < chance;
    }

    private void ForEach(int owners, Action<int, Ranking> fill)
    {
        if (recipe.Students * length < PairsWorthThreads)
        {
            Fill(0, owners);
        }
        else
        {
            Parallel.For(0, Blocks, block =>
                Fill((int)((long)owners * block / Blocks), (int)((long)owners * (block + 1) / Blocks))
            );
        }

        void Fill(int first, int end)
        {
            var scratch = new Ranking();
            for (var owner = first; owner < end; owner++)
                fill(owner, scratch);
        }
    }
}
