namespace Constrained.Markets;

/// <summary>Everyone is placed, and the least load is at least this fraction of the greatest.</summary>
internal readonly record struct Ratio(int Numerator, int Denominator)
{
    public bool Allows(int least, int greatest) => (long)least * Denominator >= (long)greatest * Numerator;

    /// <summary>The least load that every school needs beside one with this load.</summary>
    public int LeastBeside(int greatest) => (int)((((long)greatest * Numerator) + Denominator - 1) / Denominator);

    /// <summary>Whether some way of placing all the students meets it, capacities aside. The most even way is the best.</summary>
    public bool IsAttainable(int students, int schools) =>
        schools == 0 ? students == 0 : Allows(students / schools, (students + schools - 1) / schools);

    /// <summary>The most students that one school can hold. The ratio must be attainable.</summary>
    public int LargestLoad(int students, int schools)
    {
        var load = students;
        while (load + ((schools - 1L) * LeastBeside(load)) > students)
            load--;
        return load;
    }

    public override string ToString() => $"{Numerator}/{Denominator}";
}
