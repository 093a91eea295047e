using Constrained.Formats;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class CheckCertificateCommand : CliCommand
{
    private readonly MarketInput input;

    public CheckCertificateCommand()
        : base(
            "check-certificate",
            "Check a proof of impossibility or optimality, with no solver and no search.",
            "check-certificate examples/regional-impossibility.json proof.txt"
        ) => input = new MarketInput(this, ("FILE", "A certificate from solve --certificate."));

    public override ExitCode Execute(CommandContext context)
    {
        var (market, path) = (input.Load(context).Market, input.Second(context));
        using var file = InputFile.Open(path);
        var verdict = CertificateReader.Check(market, file, path);
        context.Print(new CertificateReport(path, verdict));
        return verdict.Flaw is null ? ExitCode.Yes : ExitCode.No;
    }
}
