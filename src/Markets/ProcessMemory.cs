using System.Globalization;

namespace Constrained.Markets;

/// <summary>How much memory this process uses, native code included, and how much it may safely use.</summary>
internal static class ProcessMemory
{
    // The rest is for what is allocated between two looks at the use, and for writing the answer.
    private const double SafeShare = 0.75;
    private const string StatusFile = "/proc/self/status";

    private static readonly long? DataLimit = ResourceLimit("Max data size");

    /// <summary>In bytes. A limit on data counts pages that were never touched, so under one they count here too.</summary>
    public static long InUse => (DataLimit is null ? null : Status("VmData:")) ?? Environment.WorkingSet;

    /// <summary>A safe share of the least of the machine's memory, the control groups' limits and the resource limits.</summary>
    public static long DefaultLimit
    {
        get
        {
            // The runtime reserves much address space that it never uses, so only what is left of that counts.
            var byAddressSpace = ResourceLimit("Max address space") - Status("VmSize:") + InUse;
            var machine = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
            long?[] limits = [machine, DataLimit, byAddressSpace, ControlGroupLimit(Lines)];
            return (long)(SafeShare * limits.Min()!.Value);
        }
    }

    /// <summary>The least limit of this process's control group and of those above it, in either version of the hierarchy.</summary>
    /// <param name="read">A file's lines; none if it is missing.</param>
    public static long? ControlGroupLimit(Func<string, string[]> read)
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

    private static long? ResourceLimit(string name) => Field("/proc/self/limits", name);

    private static long? Status(string name) => Field(StatusFile, name) * 1024;

    private static long? Field(string file, string name) =>
        Array.Find(Lines(file), line => line.StartsWith(name, StringComparison.Ordinal)) is { } found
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
