namespace Constrained.Benchmarks;

/// <summary>Deferred acceptance as textbooks give it: in each round every school sorts all its applicants afresh.</summary>
internal static class TextbookDa
{
    public static Matching Match(Market market)
    {
        var priority = market.Schools.ToDictionary(
            school => school,
            school => school.Priorities.Index().ToDictionary(each => each.Item, each => each.Index)
        );
        var untried = market.Students.ToDictionary(
            student => student,
            student => new Queue<School>(student.Preferences.Where(school => priority[school].ContainsKey(student)))
        );
        var held = market.Schools.ToDictionary(school => school, _ => new List<Student>());
        var free = market.Students.ToList();
        while (free.Count > 0)
        {
            foreach (var student in free.Where(student => untried[student].Count > 0))
                held[untried[student].Dequeue()].Add(student);
            free = [];
            foreach (var school in market.Schools)
            {
                var ranked = held[school].OrderBy(student => priority[school][student]).ToList();
                held[school] = [.. ranked.Take(school.Capacity)];
                free.AddRange(ranked.Skip(school.Capacity));
            }
        }
        return new Matching(
            market,
            held.SelectMany(each => each.Value, (each, student) => (student, each.Key)).ToDictionary()
        );
    }
}
