using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>CP-SAT's parameters for each kind of goal. They affect only its speed.</summary>
internal static class Strategies
{
    // These linear programs are small and nearly integral, so the whole of one is solved before any branching.
    private const string WholeProgram =
        " add_lp_constraints_lazily:false root_lp_iterations:100000 symmetry_level:0 use_sat_inprocessing:false";

    // The linear rows say everything, and the clauses would only slow the simplex method down.
    private const string RowsOnly =
        "linearization_level:1 cp_model_presolve:false cp_model_probing_level:0" + WholeProgram;

    // One round of probing fixes most pairs of a stable matching; further rounds find little.
    private const string ProbedOnce =
        CpSat.FullSearch + " max_presolve_iterations:1 find_big_linear_overlap:false" + WholeProgram;

    private static readonly Scope Assignment = new(
        ConstraintKinds.Classic
            | ConstraintKinds.ClosableSchools
            | ConstraintKinds.TypeQuotas
            | ConstraintKinds.FixedStudents,
        Properties.EveryoneAssigned,
        [Measure.Unassigned, Measure.RankSum]
    );

    public static string ClauseLearning(Goal goal) =>
        goal.Objective is null ? CpSat.PlainSearch : CpSat.PlainSearch + " optimize_with_core:true";

    public static string Linear(Goal goal) =>
        IsAssignment(goal) ? RowsOnly
        : IsStability(goal) ? ProbedOnce
        : CpSat.FullSearch;

    /// <summary>Whether it is an optimum under linear quotas and nothing else.</summary>
    public static bool IsAssignment(Goal goal) => goal.Objective is not null && Assignment.Covers(goal);

    /// <summary>Whether it asks for a stable matching under capacities alone, which is hard only with ties.</summary>
    public static bool IsStability(Goal goal) =>
        goal.Required.Has(Properties.Fair)
        && goal.ForbidsWaste
        && goal.Defined.Count == 0
        && (goal.Market.Quotas.Kinds & ~ConstraintKinds.FixedStudents) == 0;
}
