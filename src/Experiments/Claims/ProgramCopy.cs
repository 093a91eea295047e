using System.Buffers;
using System.Diagnostics;
using System.Globalization;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Experiments;

/// <summary>The lines that a program answered, and what went wrong with the next one, if anything.</summary>
/// <param name="Lines">One for each market, or fewer beside a failure.</param>
/// <param name="Failure">Completes the sentence "the program ...".</param>
internal sealed record Answers(List<byte[]> Lines, string? Failure);

/// <summary>One running copy of the user's program, which reads a market a line and answers a line. It serves one thread at a time.</summary>
internal sealed class ProgramCopy : IDisposable
{
    public const int LongestAnswer = 1 << 26;

    private const int ErrorLines = 8;
    private const int ErrorKept = 2000;
    private const int ReadSize = 1 << 12;
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly Process process;
    private readonly Task errorsRead;
    private readonly MemoryStream question = new();
    private readonly SemaphoreSlim asked = new(0);
    private readonly SemaphoreSlim answered = new(0);

    // The thread that converses adds to it, under its lock.
    private readonly List<byte[]> lines = [];
    private int expected;
    private volatile string errorTail = "";
    private volatile bool closed;

    public ProgramCopy(string command)
    {
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\"")
            : new ProcessStartInfo("/bin/sh", ["-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Process.Start(start)!;
        var input = process.StandardInput.BaseStream;
        var output = process.StandardOutput.BaseStream;
        var errors = process.StandardError;
        errorsRead = InBackground(() => KeepTail(errors));
        InBackground(() => Converse(input, output));
    }

    /// <summary>Sends all the markets, then waits. The program has <paramref name="patience"/> for each answer.</summary>
    public Answers Ask(IReadOnlyList<Market> markets, TimeSpan patience, CancellationToken cancellation)
    {
        question.SetLength(0);
        foreach (var market in markets)
            MarketJsonWriter.Write(market, question, spaced: false);
        expected = markets.Count;
        lines.Clear();
        asked.Release();
        var seen = 0;
        while (!answered.Wait((int)Math.Min(patience.TotalMilliseconds, int.MaxValue), cancellation))
        {
            var sofar = LinesSoFar();
            if (sofar.Count == seen && seen < expected)
                return new(sofar, NoAnswerIn(patience));
            seen = sofar.Count;
        }

        if (!closed)
            return new(LinesSoFar(), null);

        // Ctrl-C reaches the program too, and may end it before this process has heard.
        cancellation.WaitHandle.WaitOne(Grace);
        cancellation.ThrowIfCancellationRequested();
        var ending = process.HasExited ? $"ended with exit code {process.ExitCode}" : "closed its input or output";
        return new(LinesSoFar(), $"{ending} instead of answering.");
    }

    /// <summary>Ends the program, and returns the last lines of its standard error as the end of a message.</summary>
    public string Stop()
    {
        process.Kill(entireProcessTree: true);
        Task.WaitAny([errorsRead], Grace);
        var said = errorTail.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).TakeLast(ErrorLines).ToList();
        return said.Count == 0
            ? ""
            : $"\nIts standard error ended with:{string.Concat(said.Select(line => $"\n  {line}"))}";
    }

    public void Dispose()
    {
        closed = true;
        asked.Release();
        if (!process.WaitForExit(Grace))
            process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    // The pipes are served by threads of their own, since a blocked read or write cannot be given a time limit.
    private static Task InBackground(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static string NoAnswerIn(TimeSpan patience) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"gave no answer in {patience.TotalSeconds} s. It must end each answer with a line break and flush it; --answer-time-limit allows longer."
        );

    private List<byte[]> LinesSoFar()
    {
        lock (lines)
            return [.. lines];
    }

    // A program that fills its error pipe would otherwise block.
    private void KeepTail(StreamReader errors)
    {
        using var owned = errors;
        var buffer = new char[ErrorKept];
        int read;
        while ((read = errors.Read(buffer)) > 0)
        {
            errorTail = string.Concat(
                errorTail.AsSpan(Math.Max(0, errorTail.Length + read - ErrorKept)),
                buffer.AsSpan(0, read)
            );
        }
    }

    // Closing the program's input at the end lets it finish by itself.
    private void Converse(Stream input, Stream output)
    {
        try
        {
            using var ownedOutput = output;
            using var ownedInput = input;
            var received = new ArrayBufferWriter<byte>(ReadSize);
            for (asked.Wait(CancellationToken.None); !closed; asked.Wait(CancellationToken.None))
            {
                Send(input);
                Receive(output, received);
                answered.Release();
            }
        }
        catch (IOException)
        {
            closed = true;
            answered.Release();
        }
    }

    private void Send(Stream input)
    {
        try
        {
            question.WriteTo(input);
            input.Flush();
        }
        catch (IOException)
        {
            // The program has stopped reading. What it answered before shows on which market.
        }
    }

    // Whatever came with the last answer stays in it, so that a second line is noticed and not taken for the next answer.
    private void Receive(Stream output, ArrayBufferWriter<byte> received)
    {
        received.ResetWrittenCount();
        var start = 0;
        var scanned = 0;
        while (lines.Count < expected)
        {
            var lineBreak = received.WrittenSpan[scanned..].IndexOf((byte)'\n');
            if (lineBreak < 0 && received.WrittenCount - start < LongestAnswer)
            {
                scanned = received.WrittenCount;
                received.Advance(output.ReadAtLeast(received.GetSpan(ReadSize), 1));
                continue;
            }

            var isLast = lineBreak < 0 || lines.Count == expected - 1;
            scanned = isLast ? received.WrittenCount : scanned + lineBreak + 1;
            lock (lines)
                lines.Add(received.WrittenSpan[start..scanned].TrimEnd("\r\n"u8).ToArray());
            if (isLast)
                return;
            start = scanned;
        }
    }
}
