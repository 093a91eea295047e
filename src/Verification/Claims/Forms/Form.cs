using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>
/// A mechanism's second form: its rule as questions to an undecided market. It asks as little as it can, and takes
/// ties in the order listed. The sweep holds the real mechanism to its outcomes.
/// </summary>
internal abstract class Form
{
    // A mechanism that is not here gets the simple sweep.
    private static readonly Dictionary<Mechanism, Form> BuiltIn = new()
    {
        [Mechanism.Named("da")] = new DaForm(),
        [Mechanism.Named("school-da")] = new SchoolDaForm(),
        [Mechanism.Named("boston")] = new BostonForm(),
        [Mechanism.Named("acda")] = new AcdaForm(),
        [Mechanism.Named("fda")] = new FdaForm(),
        [Mechanism.Named("esda")] = new EsdaForm(),
        [Mechanism.Named("msda")] = new MsdaForm(),
        [Mechanism.Named("sd")] = new SdForm(),
        [Mechanism.Named("plda")] = new PldaForm(),
        [Mechanism.Named("ttc")] = new TtcForm(),
        [Mechanism.Named("ada")] = new AdaForm(),
        [Mechanism.Named("cutoff")] = new CutoffForm(),
        [Mechanism.Named("qrda")] = new QrdaForm(),
        [Mechanism.Named("eadam")] = new EadamForm(),
        [Mechanism.Named("quota-da")] = new QuotaDaForm(),
        [Mechanism.Named("reserve-da")] = new ReserveDaForm(),
    };

    public static Form? Of(IMechanism? mechanism) =>
        mechanism switch
        {
            Mechanism builtIn => BuiltIn.GetValueOrDefault(builtIn),
            IQuestioningMechanism questioning => new UserForm(questioning),
            _ => null,
        };

    public abstract Seating Run(OpenMarket market);
}
