using Constrained.Formats;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>Says on standard error how the user's mechanism failed, and on which market.</summary>
internal static class MechanismFailureText
{
    public static void Write(Terminal terminal, MechanismException failure)
    {
        var lines = failure.Message.Split('\n');
        terminal.Error(lines[0]);
        string[] notes = [.. lines[1..], "The market was:", .. MarketFile.ToJson(failure.Market).TrimEnd().Split('\n')];
        foreach (var note in notes)
            terminal.Note(note);
    }
}
