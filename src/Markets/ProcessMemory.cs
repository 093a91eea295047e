using System.Globalization;

namespace Constrained.Markets;

/// <summary>How much memory this process uses, native code included, and how much it may safely use.</summary>
internal static class ProcessMemory
{
    // The rest is for what is allocated between two looks at the use, and for writing the answer.
    private const double SafeShare = 0.75;
    private const string DataLimit = "Max data size";

    private static readonly bool IsDataLimited = ResourceLimit(Lines, DataLimit) is not null;

    /// <summary>In bytes. A limit on data counts pages that were never touched, so under one they count here too.</summary>
    public static long InUse => (IsDataLimited ? Status(Lines, "VmData:") : null) ?? Environment.WorkingSet;

    /// <summary>A safe share of the least of the machine's memory, the control groups' limits and the resource limits.</summary>
    public static long DefaultLimit => (long)(SafeShare * Math.Min(Machine, LeastLimit(Lines, InUse) ?? Machine));

    // On Windows this heeds the limit of a job object.
    private static long Machine => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The least of the limits that Linux sets this process, if there are any.</summary>
    /// <param name="read">A file's lines; none if it is missing.</param>
    /// <param name="inUse">As <see cref="InUse"/>.</param>
    public static long? LeastLimit(Func<string, string[]> read, long inUse)
    {
        // The runtime reserves much address space that it never uses, so only what is left of that counts.
        var byAddressSpace = ResourceLimit(read, "Max address space") - Status(read, "VmSize:") + inUse;
        return new[] { ResourceLimit(read, DataLimit), byAddressSpace, ControlGroupLimit(read) }.Min();
    }

    /// <summary>The least limit of this process's control group and of those above it, in either version of the hierarchy.</summary>
    private static long? ControlGroupLimit(Func<string, string[]> read)
    {
        var files = new List<string>();
        foreach (var line in read("/proc/self/cgroup"))
        {
            if (line.Split(':', 3) is not [_, var controllers, var group])
                continue;
            if (controllers.Length == 0)
                files.AddRange(Ancestors(group).Select(each => $"/sys/fs/cgroup{each}/memory.max"));
            else if (controllers.Split(',').Contains("memory"))
                files.AddRange(Ancestors(group).Select(each => $"/sys/fs/cgroup/memory{each}/memory.limit_in_bytes"));
        }
        return files.SelectMany(read).Min(FirstNumber);
    }

    private static IEnumerable<string> Ancestors(string group)
    {
        var names = group.Split('/', StringSplitOptions.RemoveEmptyEntries);
        return Enumerable
            .Range(0, names.Length + 1)
            .Select(depth => string.Concat(names.Take(depth).Select(name => "/" + name)));
    }

    private static long? ResourceLimit(Func<string, string[]> read, string name) =>
        Field(read("/proc/self/limits"), name);

    private static long? Status(Func<string, string[]> read, string name) =>
        Field(read("/proc/self/status"), name) * 1024;

    private static long? Field(string[] lines, string name) =>
        Array.Find(lines, line => line.StartsWith(name, StringComparison.Ordinal)) is { } found
            ? FirstNumber(found[name.Length..])
            : null;

    /// <summary>Null for a word such as "unlimited" or "max".</summary>
    private static long? FirstNumber(string text) =>
        long.TryParse(text.Trim().Split(' ')[0], NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private static string[] Lines(string file)
    {
        try
        {
            return OperatingSystem.IsLinux() && File.Exists(file) ? File.ReadAllLines(file) : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
