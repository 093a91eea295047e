namespace Constrained.Verification;

/// <summary>A user's mechanism that asks questions, as the branching sweep runs it.</summary>
internal sealed class UserForm(IQuestioningMechanism mechanism) : Form
{
    public override Seating Run(OpenMarket market)
    {
        var questions = new OpenQuestions(market);
        try
        {
            return questions.ToSeating(mechanism.Assign(questions));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw MechanismException.Threw(error, market.Member().ToMarket());
        }
    }

    private sealed class OpenQuestions(OpenMarket market) : MarketQuestions(market.Students, market.Quotas.Fixed)
    {
        public override int Choice(int student, int position) => market.Preferences[student].At(market.Known, position);

        public override bool Acceptable(int student, int school) =>
            school != None && market.Acceptable(student, school);

        public override bool Outranks(int school, int student, int other) =>
            market.Outranks(school, Student(student), Student(other));

        // A mechanism that was said to ignore the master list finds the students in their own order, as in a real market without one.
        public override int OnMasterList(int position) =>
            market.Lists.Master?.At(market.Known, Student(position)) ?? Student(position);

        public override bool HasSeats(int school, int seats) => market.Quotas.Capacity[school].IsAtLeast(seats);

        public override bool RegionHasSeats(int region, int seats) =>
            market.Quotas.RegionCapacity[region].IsAtLeast(seats);

        public override int Minimum(int school) => market.Quotas.Minimum[school].Decide();

        public override int Target(int school) => market.Quotas.Target[school].Decide();

        public override bool WithinCaps(int[] schoolOf)
        {
            var seating = ToSeating(schoolOf);
            return Enumerable.Range(0, Schools).All(school => market.Quotas.CapsAllow(seating, school));
        }

        public Seating ToSeating(int[] schoolOf) =>
            Checked(schoolOf)
                .Index()
                .Aggregate(default(Seating), (seating, each) => seating.Moved(each.Index, each.Item));

        private int Student(int number) =>
            (uint)number < Students
                ? number
                : throw new ArgumentOutOfRangeException(nameof(number), number, "There is no such student.");
    }
}
