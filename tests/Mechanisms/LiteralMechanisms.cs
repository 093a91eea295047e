namespace Constrained.Tests;

/// <summary>The mechanisms as their descriptions read, choosing afresh in every round. Lists must be strict.</summary>
internal static partial class LiteralMechanisms
{
    private delegate IEnumerable<(Student S, int Part)> Choice(List<(Student S, int Part)> applications);

    public static School?[] Run(string name, Market market) =>
        name switch
        {
            "da" => Da(market, market.Students, c => c.Capacity),
            "school-da" => SchoolDa(market),
            "boston" => Boston(market),
            "acda" => Acda(market),
            "fda" => Fda(market),
            "esda" => Esda(market),
            "msda" => Msda(market),
            "sd" => Sd(market),
            "plda" => Plda(market),
            "ttc" => Ttc(market),
            "ada" => Ada(market),
            "cutoff" => Cutoff(market),
            "qrda" => Qrda(market),
            "eadam" => Eadam(market),
            "quota-da" => QuotaDa(market),
            "reserve-da" => ReserveDa(market),
            _ => throw new ArgumentException($"{name} has no literal twin"),
        };

    private static IEnumerable<School> Options(Student s) => s.Preferences.Where(c => Definitions.Acceptable(s, c));

    private static int Hard(School c) => c.MayClose ? 0 : c.Minimum;

    // School c is split into the parts c × parts and up, which every student lists in that order.
    private static School?[] Rounds(
        Market market,
        IEnumerable<Student> students,
        Choice choose,
        int parts = 1,
        Func<Student, IEnumerable<School>> options = null
    )
    {
        var left = students.ToDictionary(
            s => s,
            s => new Queue<int>((options ?? Options)(s).SelectMany(c => Enumerable.Range(c.Index * parts, parts)))
        );
        while (true)
        {
            var applications = left.Where(entry => entry.Value.Count > 0)
                .Select(entry => (S: entry.Key, Part: entry.Value.Peek()))
                .ToList();
            var rejected = applications.Except(choose(applications)).ToList();
            rejected.ForEach(application => left[application.S].Dequeue());
            if (rejected.Count == 0)
            {
                return
                [
                    .. market.Students.Select(s =>
                        left.GetValueOrDefault(s) is { Count: > 0 } queue
                            ? market.Schools[queue.Peek() / parts]
                            : (School?)null
                    ),
                ];
            }
        }
    }

    private static Queue<(Student S, int Part)> Line(List<(Student S, int Part)> applications, School c, int part) =>
        new(applications.Where(a => a.Part == part).OrderBy(a => c.PriorityOf(a.S)));

    private static School?[] Da(Market market, IEnumerable<Student> students, Func<School, int> capacity) =>
        Rounds(market, students, all => market.Schools.SelectMany(c => Line(all, c, c.Index).Take(capacity(c))));

    private static List<(Student, int)> Turns(
        int cap,
        IEnumerable<(Queue<(Student, int)> Line, int Target, int Capacity)> schools
    )
    {
        var lines = schools.Select(c => (Line: new Queue<(Student, int)>(c.Line.Take(c.Capacity)), c.Target)).ToList();
        var kept = new List<(Student, int)>();
        foreach (var (line, target) in lines)
        {
            for (var seat = 0; seat < target && line.Count > 0; seat++)
                kept.Add(line.Dequeue());
        }
        while (kept.Count < cap && lines.Any(c => c.Line.Count > 0))
        {
            foreach (var (line, _) in lines.Where(c => c.Line.Count > 0 && kept.Count < cap))
                kept.Add(line.Dequeue());
        }
        return kept;
    }

    private static School?[] Fda(Market market) =>
        Rounds(market, market.Students, all =>
            market
                .Schools.GroupBy(c =>
                    market
                        .Regions.Where(r => r.Capacity is not null && r.Schools.Contains(c))
                        .Select(r => (Region?)r)
                        .FirstOrDefault()
                )
                .SelectMany(group =>
                    Turns(
                        group.Key?.Capacity ?? int.MaxValue,
                        group.Select(c => (Line(all, c, c.Index), c.Target ?? 0, c.Capacity))
                    )
                )
        );

    private static School?[] Esda(Market market) =>
        Rounds(
            market,
            market.Students,
            all =>
                market
                    .Schools.SelectMany(c => Line(all, c, 2 * c.Index).Take(Hard(c)))
                    .Concat(
                        Turns(
                            market.Students.Count - market.Schools.Sum(Hard),
                            market.Schools.Select(c => (Line(all, c, (2 * c.Index) + 1), 0, c.Capacity - Hard(c)))
                        )
                    ),
            parts: 2
        );

    private static School?[] Acda(Market market)
    {
        if (market.Ratio is null && market.Schools.Any(c => c.Target is not null))
            return Da(market, market.Students, c => c.Target ?? c.Capacity);
        var caps = market.Schools.ToDictionary(c => c, c => c.Capacity);
        void Deal(List<School> schools, int seats)
        {
            schools.ForEach(c => caps[c] = Hard(c));
            while (seats > 0 && schools.Any(c => caps[c] < c.Capacity))
            {
                foreach (var c in schools.OrderBy(c => c.Index).Where(c => caps[c] < c.Capacity && seats > 0))
                    (caps[c], seats) = (caps[c] + 1, seats - 1);
            }
        }
        if (market.Ratio is not null || market.Schools.Any(c => Hard(c) > 0))
            Deal([.. market.Schools], market.Students.Count - market.Schools.Sum(Hard));
        foreach (var region in market.Regions.Where(r => r.Capacity is not null))
            Deal([.. region.Schools], region.Capacity.Value);
        return Da(market, market.Students, c => caps[c]);
    }

    private static School?[] Msda(Market market)
    {
        var at = new School?[market.Students.Count];
        int Unmet(School c) => Math.Max(0, Hard(c) - Definitions.Count(at, c));
        var left = market.MasterList.ToList();
        while (left.Count > 0)
        {
            var last = left.Count == market.Schools.Sum(Unmet);
            var stage = last ? left : [.. left.SkipLast(market.Schools.Sum(Unmet))];
            var result = Da(market, stage, c => last ? Unmet(c) : c.Capacity - Definitions.Count(at, c));
            stage.ForEach(s => at[s.Index] = result[s.Index]);
            left = [.. left.Skip(stage.Count)];
        }
        return at;
    }

    private static School?[] Sd(Market market)
    {
        var at = new School?[market.Students.Count];
        int Unmet(int[] loads) =>
            market
                .Schools.Where(c => !c.MayClose || loads[c.Index] > 0)
                .Sum(c => Math.Max(0, c.Minimum - loads[c.Index]));
        foreach (var (position, s) in market.MasterList.Index())
        {
            var after = market.Students.Count - position - 1;
            at[s.Index] = Options(s)
                .Where(c =>
                    Plus(Loads(market, at), c) is var loads && WithinCaps(market, loads) && Unmet(loads) <= after
                )
                .Select(c => (School?)c)
                .FirstOrDefault();
        }
        return at;
    }

    private static School?[] Plda(Market market)
    {
        // Every way to fill the schools: with minimums, the feasible placements of all students; otherwise any within the caps.
        var withMinimums = market.Schools.Any(c => Hard(c) > 0) || market.Regions.Any(r => r.Minimum > 0);
        var fillings = AllLoads(market.Schools.Select(c => c.Capacity))
            .Where(counts => !withMinimums || counts.Sum() == market.Students.Count)
            .Where(counts => market.Schools.All(c => counts[c.Index] >= Hard(c)))
            .Where(counts => market.Regions.All(r => r.Schools.Sum(c => counts[c.Index]) >= r.Minimum))
            .Where(counts => WithinCaps(market, counts))
            .ToList();
        return Rounds(market, market.Students, all =>
        {
            var kept = new List<(Student S, int Part)>();
            foreach (var application in all.OrderBy(a => market.Schools[a.Part].PriorityOf(a.S)).ThenBy(a => a.Part))
            {
                kept.Add(application);
                if (
                    !fillings.Any(counts => kept.CountBy(a => a.Part).All(school => school.Value <= counts[school.Key]))
                )
                {
                    kept.Remove(application);
                }
            }
            return kept;
        });
    }

    private static School?[] SchoolDa(Market market)
    {
        var left = market.Schools.ToDictionary(
            c => c,
            c => c.Priorities.Where(s => Definitions.Acceptable(s, c)).ToList()
        );
        while (true)
        {
            var offers = market
                .Schools.SelectMany(c => left[c].Take(c.Capacity).Select(s => (S: s, C: c)))
                .ToLookup(offer => offer.S, offer => offer.C);
            var declined = offers
                .SelectMany(hers => hers.OrderBy(hers.Key.RankOf).Skip(1).Select(c => (S: hers.Key, C: c)))
                .ToList();
            declined.ForEach(offer => left[offer.C].Remove(offer.S));
            if (declined.Count == 0)
                return [.. market.Students.Select(s => offers[s].Select(c => (School?)c).FirstOrDefault())];
        }
    }

    private static School?[] Boston(Market market)
    {
        var at = new School?[market.Students.Count];
        for (var round = 1; round <= market.Schools.Count; round++)
        {
            foreach (var c in market.Schools)
            {
                foreach (
                    var s in c
                        .Priorities.Where(s =>
                            at[s.Index] is null && s.RankOf(c) == round && Definitions.Acceptable(s, c)
                        )
                        .Take(c.Capacity - Definitions.Count(at, c))
                )
                {
                    at[s.Index] = c;
                }
            }
        }
        return at;
    }

    private static School?[] Ttc(Market market)
    {
        var at = new School?[market.Students.Count];
        var left = market.Students.ToList();
        IEnumerable<School> Open(Student s) => Options(s).Where(c => Definitions.Count(at, c) < c.Capacity);
        while (true)
        {
            left.RemoveAll(s => !Open(s).Any());
            if (left.Count == 0)
                return at;
            var pointsTo = left.ToDictionary(s => s, s => Open(s).First());
            Student Next(Student s) => pointsTo[s].Priorities.First(left.Contains);
            var onCycles = left.Select(s => left.Aggregate(s, (t, _) => Next(t))).Distinct().ToList();
            onCycles.ForEach(s => at[s.Index] = pointsTo[s]);
            left.RemoveAll(onCycles.Contains);
        }
    }
}
