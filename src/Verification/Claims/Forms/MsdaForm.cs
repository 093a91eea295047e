using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Its notes are the settled students, how many more belong to this stage, and whether it is the last.</summary>
internal sealed class MsdaForm : ProposalForm
{
    public override bool IsSettled(in Proposals run, int student) => Stage.Of(run).Settled.Contains(student);

    protected override int Next(OpenMarket market, ref Proposals run)
    {
        var stage = Stage.Of(run);
        if (stage.ToStart == 0)
        {
            var free = run.Waiting.Count - market.Quotas.Unmet(run.Held);
            stage = new(market.AllStudents - run.Waiting, free == 0 ? run.Waiting.Count : free, IsLast: free == 0);

            // The settled never apply again, so where they did is forgotten, and more runs merge.
            run.Tried = default;
        }

        run.Notes = (stage with { ToStart = stage.ToStart - 1 }).ToNotes();
        return market.FirstOnMasterList(run.Waiting);
    }

    protected override int Rejected(OpenMarket market, in Proposals run, int school)
    {
        var stage = Stage.Of(run);
        var seats = stage.IsLast ? market.Quotas.HardMinimum[school] : market.Quotas.Capacity[school];
        return seats.IsAtLeast(run.Held.Load(school))
            ? Matching.None
            : market.Lowest(school, run.Held.At(school) - stage.Settled);
    }

    private readonly record struct Stage(Set Settled, int ToStart, bool IsLast)
    {
        private const int FieldBits = 8;

        public static Stage Of(in Proposals run) =>
            new(new((byte)run.Notes), (byte)(run.Notes >> FieldBits), run.Notes >> (2 * FieldBits) != 0);

        public ulong ToNotes() =>
            (ulong)(Settled.Bits | (ToStart << FieldBits) | ((IsLast ? 1 : 0) << (2 * FieldBits)));
    }
}
