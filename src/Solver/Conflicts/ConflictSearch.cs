using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// Explains an impossible goal by the simplest cause there is: the quotas alone, else the students who must be
/// placed, else envy and claims. The first two are counting arguments, which flows settle and clause learning does not.
/// </summary>
internal sealed class ConflictSearch(Goal goal, bool boundedWork, CancellationToken stop)
{
    // In listed pairs.
    private const int LargestSmallMarket = 5_000,
        LargestEncoded = 200_000;

    // Those that can be named as requirements. A conflict that left out any other would blame the wrong ones.
    private const Properties HandledProperties =
        Properties.Fair | Properties.Nonwasteful | Properties.StronglyNonwasteful | Properties.EveryoneAssigned;
    private const ConstraintKinds HandledKinds =
        ConstraintKinds.RegionalCaps
        | ConstraintKinds.NestedRegions
        | ConstraintKinds.OverlappingRegions
        | ConstraintKinds.Minimums;

    private static readonly TimeSpan LongestByDefault = TimeSpan.FromSeconds(10);

    private readonly Market market = goal.Market;

    /// <summary>Null if the goal turns out to be possible. Without a time limit the work is fixed, and so is the answer.</summary>
    public static Conflict? Find(Goal goal, TimeSpan? timeLimit, CancellationToken cancellationToken)
    {
        if ((goal.Market.Quotas.Kinds & ~HandledKinds) != 0 || !HandledProperties.Has(goal.Required))
            throw new InputException("the search for a conflict does not take these constraints and properties.");
        using var stop = Deadline.After(timeLimit ?? LongestByDefault, cancellationToken);
        return new ConflictSearch(goal, boundedWork: timeLimit is null, stop.Token).Run();
    }

    /// <summary>For a goal that was just found impossible. Another engine does this search, so it is also a second opinion.</summary>
    public static Conflict After(Goal goal, TimeSpan? timeLimit, CancellationToken cancellationToken) =>
        Find(goal, timeLimit, cancellationToken)
        ?? throw new InconsistencyException(
            $"the solver found no matching that is {goal.Required.InWords()}, but the search for a conflict found one."
        );

    private Conflict? Run()
    {
        // With nested regions feasibility is one flow, which is always worth its time.
        var feasible = IsPossible(
            new Goal(market, Properties.Feasible),
            market.Quotas.Tree is null ? stop : CancellationToken.None
        );
        if (feasible == false || (feasible is null && goal.Required == Properties.Feasible))
            return Shrink([.. Quotas()], kept => new Goal(market.With(Only(kept)), Properties.Feasible));
        if (
            goal.Required.Has(Properties.EveryoneAssigned)
            && IsPossible(new Goal(market, Properties.EveryoneAssigned), stop) == false
        )
        {
            return Shrink(
                [
                    .. market.Students.Select(student => new Requirement
                    {
                        Kind = RequirementKind.Assigned,
                        Student = student,
                    }),
                ],
                kept => new Goal(market, Properties.Feasible)
                {
                    MustPlace = kept.Select(each => each.Student!.Value.Index).ToHashSet(),
                }
            );
        }
        return IsWorthShrinking()
            ? new CoreShrinking(goal, boundedWork, stop).Run()
            : new Conflict([.. market.Students.SelectMany(AskedOf)], isMinimal: false);
    }

    // The default work finds a core in a large market only if the contradiction needs no case split.
    private bool IsWorthShrinking() =>
        !stop.IsCancellationRequested
        && (
            !boundedWork
            || market.PairPriority.Length <= LargestSmallMarket
            || (
                market.PairPriority.Length <= LargestEncoded
                && CutoffSearch.Handles(goal)
                && Portfolio.RuledOut(goal, Methods.Bounds, stop) is null
            )
        );

    private IEnumerable<Requirement> AskedOf(Student student)
    {
        if (!goal.MayLeaveOut(student.Index))
            yield return new Requirement { Kind = RequirementKind.Assigned, Student = student };
        for (
            var pair = market.Preferences.Start[student.Index];
            pair < market.Preferences.Start[student.Index + 1];
            pair++
        )
        {
            var about = new Requirement
            {
                Student = student,
                School = new School(market, market.Preferences.Items[pair]),
            };
            if (market.IsAcceptable(pair) && goal.Required.Has(Properties.Fair))
            {
                yield return about with
                {
                    Kind = RequirementKind.NoEnvy,
                };
            }

            if (market.IsAcceptable(pair) && goal.ForbidsWaste)
            {
                yield return about with
                {
                    Kind = RequirementKind.NoClaim,
                };
            }
        }
    }

    private static bool? IsPossible(Goal question, CancellationToken limit) =>
        new Lexicographic(question, new SolveOptions { Methods = Methods.Branching }, null, limit).Run().Status switch
        {
            SolveStatus.Impossible => false,
            SolveStatus.Unknown => null,
            _ => true,
        };

    // Drops whole runs of requirements while it can, then ever shorter ones, down to one at a time.
    private Conflict Shrink(List<Requirement> kept, Func<List<Requirement>, Goal> question)
    {
        for (var run = kept.Count; ; run = (run + 1) / 2)
        {
            for (var end = kept.Count; end > 0; end -= run)
            {
                List<Requirement> without = [.. kept[..Math.Max(0, end - run)], .. kept[end..]];
                switch (IsPossible(question(without), stop))
                {
                    case null:
                        return new Conflict(kept, isMinimal: false);
                    case false:
                        kept = without;
                        break;
                }
            }
            if (run <= 1)
                return new Conflict(kept, isMinimal: true);
        }
    }

    private IEnumerable<Requirement> Quotas() =>
        market
            .Schools.Select(school => (Holder: new Requirement { School = school }, Capped: true, school.Minimum))
            .Concat(
                market.Regions.Select(region =>
                    (Holder: new Requirement { Region = region }, Capped: region.Capacity is not null, region.Minimum)
                )
            )
            .SelectMany(each =>
                new[] { (RequirementKind.Capacity, each.Capped), (RequirementKind.Minimum, each.Minimum > 0) }
                    .Where(quota => quota.Item2)
                    .Select(quota => each.Holder with { Kind = quota.Item1 })
            );

    private Quotas Only(List<Requirement> kept)
    {
        var set = kept.ToHashSet();
        bool Has(RequirementKind kind, School? school = null, Region? region = null) =>
            set.Contains(
                new Requirement
                {
                    Kind = kind,
                    School = school,
                    Region = region,
                }
            );
        return new Quotas(
            [
                .. market.Schools.Select(school =>
                    Has(RequirementKind.Capacity, school) ? school.Capacity : int.MaxValue
                ),
            ],
            [.. market.Schools.Select(school => Has(RequirementKind.Minimum, school) ? school.Minimum : 0)],
            regions:
            [
                .. market.Regions.Zip(market.Quotas.Regions, (region, quota) =>
                    quota with
                    {
                        Capacity = Has(RequirementKind.Capacity, region: region)
                            ? quota.Capacity
                            : RegionQuota.Unlimited,
                        Minimum = Has(RequirementKind.Minimum, region: region) ? quota.Minimum : 0,
                    }
                ),
            ]
        );
    }
}
