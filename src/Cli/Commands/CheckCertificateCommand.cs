using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class CheckCertificateCommand : CliCommand
{
    private readonly MarketInput input;

    public CheckCertificateCommand()
        : base(
            "check-certificate",
            "Check a proof of impossibility, with no solver and no search.",
            "check-certificate examples/regional-impossibility.json proof.txt"
        ) => input = new MarketInput(this, ("FILE", "A certificate from solve --certificate."));

    public override ExitCode Execute(CommandContext context)
    {
        var (market, path) = (input.Load(context).Market, input.Second(context));
        using var file = InputFile.Open(path);
        var verdict = Certificate.Check(market, file, path);
        if (context.Json)
        {
            context.Terminal.Json(json =>
            {
                json.WriteBoolean("valid", verdict.Flaw is null);
                json.WriteStrings("require", verdict.Required?.Names() ?? []);
                json.WriteNumber("steps", verdict.Steps);
                json.WriteIfAny("reason", verdict.Flaw);
            });
        }
        else
        {
            context.Terminal.Line(
                verdict is { Flaw: null, Required: { } required }
                    ? $"Valid: no matching of this market is {required.InWords()} ({Words.Count(verdict.Steps, "step")} checked)."
                    : $"Invalid: {path} proves nothing; {verdict.Flaw}."
            );
        }
        return verdict.Flaw is null ? ExitCode.Yes : ExitCode.No;
    }
}
