using System.Runtime.InteropServices;
using Constrained.Markets;
using Google.OrTools.Sat;

namespace Constrained.Solver;

/// <summary>Loads the native half of OR-Tools, and says what is missing if that fails.</summary>
internal static class NativeSolver
{
    private const int MillisecondsBetweenInterrupts = 10;

    private static readonly Lazy<bool> Loaded = new(Load);

    public static void Require() => _ = Loaded.Value;

    /// <summary>Runs a search. An interrupt does nothing before the search has started, so once the token fires it is repeated.</summary>
    public static T Run<T>(Func<T> search, Action interrupt, CancellationToken stop)
    {
        var repeat = new Timer(_ => interrupt());
        try
        {
            using (stop.Register(() => repeat.Change(0, MillisecondsBetweenInterrupts)))
                return search();
        }
        finally
        {
            // This waits for an interrupt that is under way, which must not outlive the solver.
            repeat.DisposeAsync().AsTask().Wait(CancellationToken.None);
        }
    }

    private static bool Load()
    {
        try
        {
            return NativeLibrary.Load("google-ortools-native", typeof(CpSolver).Assembly, null) != 0;
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // The loader gives one reason for each place it tried; those about the library's own name being absent say least.
            var reasons = error
                .Message.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Skip(OperatingSystem.IsWindows() ? 0 : 1)
                .ToList();
            var reason = reasons.FirstOrDefault(line =>
                !line.Contains("google-ortools-native", StringComparison.Ordinal)
                || !line.Contains("o such file", StringComparison.Ordinal)
            );
            var needs =
                OperatingSystem.IsWindows() ? "the Microsoft Visual C++ runtime"
                : OperatingSystem.IsLinux() ? "glibc and libstdc++"
                : "the system's C++ library";
            throw new SolverUnavailableException(
                $"the CP-SAT solver cannot load on {RuntimeInformation.RuntimeIdentifier}: {reason ?? "its library google-ortools-native is missing"}. "
                    + $"It needs the OR-Tools files for this platform, which reinstalling restores, and {needs}.",
                error
            );
        }
    }
}
