using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Constrained.Formats;

namespace Constrained.Reports;

/// <summary>
/// Standard output and error, as plain UTF-8 without colour. Every line is escaped here, so that a name cannot
/// move the cursor or forge a line.
/// </summary>
internal sealed class Terminal : IDisposable
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    private readonly ForgivingStream output;
    private readonly ForgivingStream error;
    private readonly BufferedStream buffered;
    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();
    private readonly Lock gate = new();

    public Terminal(Stream output, Stream error)
    {
        this.output = new(output);
        this.error = new(error);
        buffered = new(this.output, 1 << 16);
    }

    /// <summary>Why standard output could not be written, if what has been flushed could not.</summary>
    public string? OutputFailure => output.Failure;

    /// <summary>Standard output, for a document that has its own escaping.</summary>
    public Stream Raw => buffered;

    public static string Escape(string text) =>
        text.Any(IsUnsafe)
            ? string.Concat(text.Select(unit => IsUnsafe(unit) ? $"\\u{(int)unit:x4}" : unit.ToString()))
            : text;

    public void Line(string text = "")
    {
        lock (gate)
            Write(buffered, text);
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            Line(line);
    }

    /// <summary>An empty line, then the lines.</summary>
    public void Paragraph(params IEnumerable<string> lines) => Lines(lines.Prepend(""));

    /// <summary>The command's one JSON object.</summary>
    public void Json(Action<Utf8JsonWriter> members)
    {
        lock (gate)
            JsonText.WriteObject(buffered, members);
    }

    /// <summary>A line on standard error.</summary>
    public void Note(string text)
    {
        lock (gate)
        {
            buffered.Flush();
            Write(error, text);
        }
    }

    public void Warning(string text) => Note($"warning: {text}");

    public void Error(string text) => Note($"error: {text}");

    public void Errors(IEnumerable<string> problems)
    {
        foreach (var problem in problems)
            Error(problem);
    }

    /// <summary>A line on standard error, at most every two seconds, so a short run prints none. Any thread may call it.</summary>
    public void Progress(string text)
    {
        lock (gate)
        {
            if (sinceProgress.Elapsed < ProgressInterval)
                return;
            sinceProgress.Restart();
            Note(text);
        }
    }

    /// <summary>Shows what has been printed so far, before more slow work.</summary>
    public void Flush()
    {
        lock (gate)
            buffered.Flush();
    }

    public void Dispose()
    {
        buffered.Dispose();
        output.Dispose();
        error.Dispose();
    }

    // Controls, line separators and the marks that reorder text.
    private static bool IsUnsafe(char unit) =>
        char.IsControl(unit) || unit is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static void Write(Stream stream, string line) => stream.Write(Encoding.UTF8.GetBytes(Escape(line) + "\n"));
}
