using System.Diagnostics;
using System.Runtime.InteropServices;
using Constrained.Formats;

namespace Constrained.Cli;

/// <summary>Ctrl-C, SIGTERM and SIGHUP, all alike. One that ends the process first removes the files that are half written.</summary>
internal sealed class Signals : IDisposable
{
    // SIGXFSZ on Linux and macOS. Once it is ignored, a write past `ulimit -f` fails as one to a full disk does.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    // `timeout` signals the process and then its group, and a hang-up comes from both the terminal and the shell.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    // Never disposed: the signal is handled on another thread, possibly after the command is over, and would then end the process.
    private static PosixSignalRegistration? ignoringFileTooLarge;

    private readonly List<PosixSignalRegistration> handlers = [];
    private readonly CancellationTokenSource interrupted = new();
    private readonly Lock gate = new();
    private Stopwatch? sinceFirst;
    private bool stopsWork;

    public Signals()
    {
        foreach (var signal in new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP })
            handlers.Add(PosixSignalRegistration.Create(signal, Handle));
        if (!OperatingSystem.IsWindows())
            ignoringFileTooLarge ??= PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
    }

    /// <summary>From now on the first signal cancels this token instead of ending the process. A later one ends it.</summary>
    public CancellationToken StopWork()
    {
        lock (gate)
            stopsWork = true;
        return interrupted.Token;
    }

    public void Dispose()
    {
        lock (gate)
        {
            handlers.ForEach(handler => handler.Dispose());
            stopsWork = false;
            interrupted.Dispose();
        }
    }

    private void Handle(PosixSignalContext signal)
    {
        lock (gate)
        {
            sinceFirst ??= Stopwatch.StartNew();
            signal.Cancel = stopsWork && sinceFirst.Elapsed < Echo;
            if (signal.Cancel)
                _ = interrupted.CancelAsync();
            else
                FileBatch.AbandonAll();
        }
    }
}
