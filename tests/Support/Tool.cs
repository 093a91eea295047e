using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Constrained.Tests;

internal sealed record ToolResult(int Exit, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out);

    /// <summary>Asserts the exit code, showing the output if it differs.</summary>
    public ToolResult Exits(int code)
    {
        Assert.True(Exit == code, $"exit {Exit}, not {code}\n{Error}\n{Out[..Math.Min(Out.Length, 3000)]}");
        return this;
    }
}

/// <summary>Runs the command, in this process or as the built executable.</summary>
internal static class Tool
{
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "constrained.exe" : "constrained");

    public static ToolResult Run(params string[] args)
    {
        using MemoryStream output = new(),
            error = new();
        var exit = Cli.Program.Run(args, output, error);
        return new(exit, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public static Process Start(string program, IEnumerable<string> args, string folder = null) =>
        Process.Start(
            new ProcessStartInfo(program, args)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = folder ?? Repo.Root,
            }
        );

    public static ToolResult Finish(Process process)
    {
        using (process)
        {
            var error = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, error.Result);
        }
    }

    public static ToolResult Spawn(string program, params string[] args) => Finish(Start(program, args));
}
