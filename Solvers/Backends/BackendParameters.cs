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

    /// <summary>Exact gaps, no signal handlers and no output unless asked, in each backend's own words.</summary>
    public static MPSolverParameters Apply(LinearProgram program, SolveRun run, bool presolves)
    {
        var parameters = new MPSolverParameters();
        var settings = program.Settings;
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
        if (!run.Instance.HasExactCosts && settings.Backend == Backend.Scip)
        {
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-9);
        }

        if (Text(settings.Backend, Usual(program, run, presolves), program.Tuning, run) is var text and not "")
        {
            // HiGHS applies the text when it solves, and answers false here whatever it says.
            _ = program.Solver.SetSolverSpecificParametersAsString(text);
        }

        if (run.Options.SolverLog)
        {
            program.Solver.EnableOutput();
        }

        return parameters;
    }

    public static Dictionary<string, string> Usual(LinearProgram program, SolveRun run, bool presolves) =>
        program.Settings.Backend switch
        {
            Backend.Scip => Scip(run),
            Backend.Highs => Highs(run, presolves),

            // Every variable that reaches CP-SAT is whole and within the range, and it would cut them off at 1e7.
            Backend.CpSat => new(CpSat(run, program.Range, presolves))
            {
                ["mip_max_bound"] = Invariant($"{Math.Max(1e7, program.Range):F0}"),
            },
            _ => [],
        };

    /// <summary>Presolve is off where sums come near <see cref="ModelLimits.MaxPresolvedSum"/>.</summary>
    public static Dictionary<string, string> CpSat(SolveRun run, double largestTime, bool presolves) =>
        new()
        {
            ["num_workers"] = Invariant($"{run.Threads}"),
            ["random_seed"] = Invariant($"{Seed(run)}"),
            ["catch_sigint_signal"] = "false",
            ["relative_gap_limit"] = "0",
            ["absolute_gap_limit"] = "0",
            ["log_search_progress"] = Truth(run.Options.SolverLog),
            ["cp_model_presolve"] = Truth(
                presolves && 4 * largestTime * run.Instance.JobCount < ModelLimits.MaxPresolvedSum
            ),
        };

    /// <summary>The usual parameters, overridden by those that suit the formulation, and those by the user's.</summary>
    public static string Text(
        Backend? backend,
        Dictionary<string, string> usual,
        IReadOnlyDictionary<string, string> tuning,
        SolveRun run
    )
    {
        // CP-SAT has two names for its number of workers, and rejects both at once.
        if (run.Options.SolverOptions.ContainsKey("num_search_workers"))
        {
            usual.Remove("num_workers");
        }

        foreach (var (name, value) in tuning.Concat(run.Options.SolverOptions))
        {
            usual[name] = value;
        }

        return string.Join('\n', usual.Select(parameter => Line(backend, parameter.Key, parameter.Value)));
    }

    private static string Line(Backend? backend, string name, string value) =>
        backend switch
        {
            Backend.Scip => $"{name} = {value}",
            Backend.Highs => $"{name}={value}",
            _ => $"{name}:{value}",
        };

    private static Dictionary<string, string> Scip(SolveRun run)
    {
        var parameters = new Dictionary<string, string>
        {
            ["misc/catchctrlc"] = "FALSE",
            ["randomization/randomseedshift"] = Invariant($"{Seed(run) % 1_000_000}"),

            // These cuts take most of its time on our models, and gain little.
            ["separating/aggregation/freq"] = "-1",
        };
        if (!run.Instance.HasExactCosts)
        {
            parameters["separating/maxroundsroot"] = parameters["separating/maxrounds"] = "0";
        }

        return parameters;
    }

    private static Dictionary<string, string> Highs(SolveRun run, bool presolves) =>
        new()
        {
            ["output_flag"] = Truth(run.Options.SolverLog),
            ["threads"] = "1",
            ["random_seed"] = Invariant($"{Seed(run)}"),
            ["presolve"] = presolves ? "choose" : "off",
            ["mip_rel_gap"] = "0",

            // With no gap at all, it chases gains within its tolerance and then rejects its own solution.
            ["mip_abs_gap"] = "1e-5",
            ["mip_feasibility_tolerance"] = "1e-7",
        };

    private static int Seed(SolveRun run) => run.Options.Seed & int.MaxValue;

    private static string Truth(bool value) => value ? "true" : "false";
}
