using Google.OrTools.LinearSolver;
using static System.FormattableString;

namespace FlowShopMip.Solvers;

internal static class BackendParameters
{
    /// <summary>
    /// A little short of the run's limit, so that a backend which obeys it hands back its schedule in time.
    /// </summary>
    public static SolveRun TimeLimit(SolveRun run) =>
        run.Share(1 - Math.Min(0.05, 0.5 / Math.Max(1, run.Remaining.TotalSeconds)));

    /// <summary>Exact gaps, no output and no signal handlers, in each backend's own words.</summary>
    public static MPSolverParameters Apply(LinearProgram program, SolveRun run, bool presolves)
    {
        var parameters = new MPSolverParameters();
        var (settings, seed) = (program.Settings, run.Options.Seed & int.MaxValue);
        if (settings.Backend is not null)
        {
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        }

        if (!presolves && settings.Backend is (null or Backend.Scip))
        {
            parameters.SetIntegerParam(
                MPSolverParameters.IntegerParam.PRESOLVE,
                (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF
            );
        }

        // Real costs have no whole tick to absorb the usual tolerance of 1e-6.
        var isReal = !run.Instance.HasExactCosts;
        if (isReal && settings.Backend == Backend.Scip)
        {
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-9);
        }

        var specific = settings.Backend switch
        {
            // SCIP's aggregation cuts take most of its time on these models, and gain little.
            Backend.Scip => Invariant($"misc/catchctrlc = FALSE\nrandomization/randomseedshift = {seed % 1_000_000}")
                + "\nseparating/aggregation/freq = -1"
                + (isReal ? "\nseparating/maxroundsroot = 0\nseparating/maxrounds = 0" : ""),

            // With no gap at all, HiGHS chases gains within its tolerance and then rejects its own solution.
            Backend.Highs => Invariant($"output_flag=false\nmip_rel_gap=0\nthreads=1\nrandom_seed={seed}")
                + "\nmip_abs_gap=1e-5\nmip_feasibility_tolerance=1e-7"
                + (presolves ? "" : "\npresolve=off"),

            // Every variable that reaches CP-SAT is whole and within the range, and it would cut them off at 1e7.
            Backend.CpSat => CpSat(run, program.Range, presolves)
                + Invariant($" mip_max_bound:{Math.Max(1e7, program.Range):F0}"),
            _ => null,
        };
        if (specific is not null)
        {
            // HiGHS applies the text when it solves, and answers false here whatever it says.
            _ = program.Solver.SetSolverSpecificParametersAsString(specific);
        }

        return parameters;
    }

    /// <summary>Presolve is off where sums come near <see cref="ModelLimits.MaxPresolvedSum"/>.</summary>
    public static string CpSat(SolveRun run, double largestTime, bool presolves) =>
        Invariant($"num_workers:{run.Threads} random_seed:{run.Options.Seed & int.MaxValue} ")
        + "catch_sigint_signal:false relative_gap_limit:0 absolute_gap_limit:0"
        + (
            presolves && 4 * largestTime * run.Instance.JobCount < ModelLimits.MaxPresolvedSum
                ? ""
                : " cp_model_presolve:false"
        );
}
