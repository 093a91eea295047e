using System.Buffers;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>
/// The user's program as a mechanism: started once, sent one market a line, answering one matching a line.
/// It takes one market at a time, so that a failure has one market to blame, and is for one thread only.
/// </summary>
internal sealed class ExternalMechanism(string command, TimeSpan patience, CancellationToken cancellation)
    : IMechanism,
        IDisposable
{
    private const int LongestAnswer = 1 << 26,
        ErrorLines = 8,
        ErrorKept = 2000;
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly MemoryStream question = new();
    private readonly ArrayBufferWriter<byte> answer = new(1 << 12);
    private readonly SemaphoreSlim asked = new(0),
        answered = new(0);
    private volatile string errorTail = "";
    private volatile bool closed;
    private Process? process;
    private Task errorsRead = Task.CompletedTask;

    public Matching Match(Market market)
    {
        process ??= Start();
        question.SetLength(0);
        MarketJsonWriter.Write(market, question, spaced: false);
        asked.Release();
        if (!answered.Wait((int)Math.Min(patience.TotalMilliseconds, int.MaxValue), cancellation))
        {
            throw Failure(
                market,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"gave no answer in {patience.TotalSeconds} s. It must end each answer with a line break and flush it; --answer-time-limit allows longer."
                )
            );
        }

        if (closed)
        {
            // Ctrl-C reaches the program too, and may end it before this process has heard.
            cancellation.WaitHandle.WaitOne(Grace);
            cancellation.ThrowIfCancellationRequested();
            throw Failure(
                market,
                process.HasExited
                    ? $"ended with exit code {process.ExitCode} instead of answering."
                    : "closed its input or output instead of answering."
            );
        }
        var line = answer.WrittenSpan.TrimEnd("\r\n"u8).ToArray();
        try
        {
            return line.Contains((byte)'\n') ? throw new InputException("It is more than one line.")
                : line.Length >= LongestAnswer ? throw new InputException("The line does not end.")
                : MatchingJson.Read(new MemoryStream(line), "the answer", market);
        }
        catch (InputException error)
        {
            throw Failure(
                market,
                $"answered {Words.Quote(Encoding.UTF8.GetString(line))}, which is not a matching of the market.\n{error.Message}"
            );
        }
    }

    public void Dispose()
    {
        if (process is null)
            return;
        closed = true;
        asked.Release();
        if (!process.WaitForExit(Grace))
            process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    // The pipes are served by threads of their own, since a blocked read or write cannot be given a time limit.
    private static Task InBackground(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private Process Start()
    {
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\"")
            : new ProcessStartInfo("/bin/sh", ["-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        var started = Process.Start(start)!;
        var (input, output, errors) = (
            started.StandardInput.BaseStream,
            started.StandardOutput.BaseStream,
            started.StandardError
        );
        errorsRead = InBackground(() => KeepTail(errors));
        InBackground(() => Converse(input, output));
        return started;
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
            using Stream ownedOutput = output,
                ownedInput = input;
            for (asked.Wait(CancellationToken.None); !closed; asked.Wait(CancellationToken.None))
            {
                question.WriteTo(input);
                input.Flush();
                answer.ResetWrittenCount();
                for (
                    var read = 0;
                    !answer.WrittenSpan[^read..].Contains((byte)'\n') && answer.WrittenCount < LongestAnswer;
                    answer.Advance(read)
                )
                {
                    read = output.ReadAtLeast(answer.GetSpan(1 << 12), 1);
                }

                answered.Release();
            }
        }
        catch (IOException)
        {
            closed = true;
            answered.Release();
        }
    }

    private MechanismException Failure(Market market, string what)
    {
        process!.Kill(entireProcessTree: true);
        Task.WaitAny([errorsRead], Grace);
        var said = errorTail
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .TakeLast(ErrorLines)
            .Select(line => $"\n  {line}");
        return new(
            $"the program {what}{(said.Any() ? "\nIts standard error ended with:" : "")}{string.Concat(said)}",
            market
        );
    }
}
