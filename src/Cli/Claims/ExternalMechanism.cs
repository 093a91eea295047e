using System.Buffers;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Cli;

/// <summary>
/// The user's program as a mechanism: started once, sent one market a line, answering one matching a line.
/// It takes one market at a time, so that a failure has one market to blame, and is for one thread only.
/// </summary>
internal sealed class ExternalMechanism(string command, TimeSpan patience, CancellationToken cancellation) : IMechanism, IDisposable
{
    private const int LongestAnswer = 1 << 26, ErrorLines = 8, ErrorKept = 2000;
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly MemoryStream question = new();
    private readonly ArrayBufferWriter<byte> answer = new(1 << 12);
    private volatile string errorTail = "";
    private Process? process;
    private Task errorsRead = Task.CompletedTask;

    public Matching Match(Market market)
    {
        process ??= Start();
        question.SetLength(0);
        MarketJsonWriter.Write(market, question, spaced: false);
        try
        {
            var exchange = Exchange(process);
            if (!exchange.Wait(TimeSpan.FromMilliseconds(Math.Min(patience.TotalMilliseconds, int.MaxValue)), cancellation))
                throw Failure(market, string.Create(CultureInfo.InvariantCulture, $"gave no answer in {patience.TotalSeconds} s. It must end each answer with a line break and flush it; --answer-time-limit allows longer."));
        }
        catch (AggregateException error) when (error.InnerException is IOException)
        {
            // Ctrl-C reaches the program too, and may end it before this process has heard.
            cancellation.WaitHandle.WaitOne(Grace);
            cancellation.ThrowIfCancellationRequested();
            throw Failure(market, process.HasExited ? $"ended with exit code {process.ExitCode} instead of answering." : "closed its input or output instead of answering.");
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
            throw Failure(market, $"answered {Words.Quote(Encoding.UTF8.GetString(line))}, which is not a matching of the market.\n{error.Message}");
        }
    }

    public void Dispose()
    {
        if (process is null)
            return;
        // The end of its input lets a sound program finish by itself.
        process.StandardInput.BaseStream.Dispose();
        if (!process.WaitForExit(Grace))
            process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    private Process Start()
    {
        var start = OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\"") : new ProcessStartInfo("/bin/sh", ["-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        var started = Process.Start(start)!;
        errorsRead = KeepTail(started.StandardError);
        return started;
    }

    // A program that fills its error pipe would otherwise block.
    private async Task KeepTail(StreamReader errors)
    {
        var buffer = new char[ErrorKept];
        for (int read; (read = await errors.ReadAsync(buffer).ConfigureAwait(false)) > 0;)
            errorTail = string.Concat(errorTail.AsSpan(Math.Max(0, errorTail.Length + read - ErrorKept)), buffer.AsSpan(0, read));
    }

    private async Task Exchange(Process program)
    {
        await program.StandardInput.BaseStream.WriteAsync(question.GetBuffer().AsMemory(0, (int)question.Length)).ConfigureAwait(false);
        await program.StandardInput.BaseStream.FlushAsync().ConfigureAwait(false);
        answer.ResetWrittenCount();
        for (var read = 0; !answer.WrittenSpan[^read..].Contains((byte)'\n') && answer.WrittenCount < LongestAnswer; answer.Advance(read))
        {
            read = await program.StandardOutput.BaseStream.ReadAsync(answer.GetMemory(1 << 12)).ConfigureAwait(false);
            if (read == 0)
                throw new EndOfStreamException();
        }
    }

    private MechanismException Failure(Market market, string what)
    {
        process!.Kill(entireProcessTree: true);
        Task.WaitAny([errorsRead], Grace);
        var said = errorTail.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).TakeLast(ErrorLines).Select(line => $"\n  {line}");
        return new($"the program {what}{(said.Any() ? "\nIts standard error ended with:" : "")}{string.Concat(said)}", market);
    }
}
