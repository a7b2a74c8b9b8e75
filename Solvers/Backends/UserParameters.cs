using System.Globalization;
using System.Text.RegularExpressions;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Solvers;

/// <summary>The parameters that a user hands a backend, and what they leave of its word.</summary>
internal static partial class UserParameters
{
    /// <exception cref="InputException">The backend does not know a name, or rejects its value.</exception>
    public static void Require(SolveRun run, Backend? backend)
    {
        var who = backend?.Name() ?? "glop";
        var options = run.Options.SolverOptions;
        foreach (var (name, value) in options)
        {
            if (backend == Backend.Cbc)
            {
                throw new InputException("OR-Tools passes no solver options to cbc. Choose another backend.");
            }

            if (
                !Name().IsMatch(name)
                || value is null
                || !Value().IsMatch(value)
                || !Accepts(run, backend, new Dictionary<string, string> { [name] = value })
            )
            {
                throw new InputException(
                    $"{who} has no option '{name}', or it cannot be '{value}'. Its options look like {Example(backend)}."
                );
            }
        }

        if (options.Count > 1 && !Accepts(run, backend, options))
        {
            throw new InputException($"{who} rejects these options together: {string.Join(", ", options.Keys)}.");
        }

        if (FirstUnsound(run, backend) is { } unsound)
        {
            run.Standing.Note($"With {unsound} set, {who} may solve another problem, so its bound is not used.");
        }
    }

    /// <summary>What can still be believed of an answer.</summary>
    /// <param name="answer">The answer, taken as if there were no parameters.</param>
    /// <param name="solver">The solver that gave it.</param>
    /// <param name="backend">Its kind.</param>
    /// <param name="run">The parameters.</param>
    public static BackendAnswer Discounted(BackendAnswer answer, Solver solver, Backend? backend, SolveRun run)
    {
        // An LP's bound is worked out from its duals, whatever they are.
        if (run.Options.SolverOptions.Count == 0 || (backend is null && answer.Status != BackendStatus.Infeasible))
        {
            return answer;
        }

        if (FirstUnsound(run, backend) is not null)
        {
            return new(answer.HasSolution ? BackendStatus.Solution : BackendStatus.Nothing);
        }

        if (answer is not { Status: BackendStatus.Optimal, Bound: { } value })
        {
            return answer;
        }

        // A backend also says optimal when it is within a gap. HiGHS does not tell its bound.
        var bound =
            backend == Backend.Highs
                ? value - Math.Max(Number(run, "mip_abs_gap"), Number(run, "mip_rel_gap") * Math.Abs(value))
                : solver.Objective().BestBound();
        return bound >= value - (1e-10 * Math.Abs(value)) ? answer : new(BackendStatus.Solution, bound);
    }

    /// <summary>A parameter that loosens a tolerance, or fixes or cuts off part of the model.</summary>
    public static string? FirstUnsound(SolveRun run, Backend? backend) =>
        run.Options.SolverOptions.Keys.FirstOrDefault(name =>
            backend switch
            {
                Backend.Scip => UnsoundInScip().IsMatch(name),
                Backend.CpSat => UnsoundInCpSat().IsMatch(name),
                Backend.Highs => UnsoundInHighs().IsMatch(name),
                _ => false,
            }
        );

    private static double Number(SolveRun run, string name) =>
        !run.Options.SolverOptions.TryGetValue(name, out var text) ? 0
        : double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number
        : double.MaxValue;

    /// <summary>
    /// Tries the options beside the usual ones. HiGHS looks at them only when it solves, and CP-SAT at their values.
    /// </summary>
    private static bool Accepts(SolveRun run, Backend? backend, IReadOnlyDictionary<string, string> options)
    {
        var trial = run with { Options = run.Options with { SolverOptions = options, SolverLog = false } };
        var isAccepted = false;

        // A thread's first solve with HiGHS fixes its number of threads, and a later one with another number fails.
        Workers.JoinAll([Workers.Start(Try)]);
        return isAccepted;

        void Try()
        {
            using var probe = new LinearProgram(run.Instance, new(ModelUse.Extend, backend));
            probe.Add("probe", probe.Binary("probe") >= 1);
            var usual = BackendParameters.Usual(probe, trial, presolves: true);
            var text = BackendParameters.Text(backend, usual, probe.Tuning, trial);
            isAccepted =
                (probe.Solver.SetSolverSpecificParametersAsString(text) || backend == Backend.Highs)
                && (
                    backend is not (Backend.Highs or Backend.CpSat)
                    || probe.Solver.Solve()
                        is Solver.ResultStatus.OPTIMAL
                            or Solver.ResultStatus.FEASIBLE
                            or Solver.ResultStatus.NOT_SOLVED
                );
        }
    }

    private static string Example(Backend? backend) =>
        backend switch
        {
            Backend.Scip => "limits/gap=0.01",
            Backend.CpSat => "linearization_level=2",
            Backend.Highs => "mip_rel_gap=0.01",
            _ => "use_dual_simplex=true",
        };

    [GeneratedRegex(@"\A[\w/.-]+\z")]
    private static partial Regex Name();

    // One word, or a list in brackets: anything more could hold a second parameter.
    [GeneratedRegex(@"\A([\w/.+""-]+|\[[\w"", ]*\])\z")]
    private static partial Regex Value();

    [GeneratedRegex("^(numerics/|lp/check|reoptimization/|constraints/countsols/|misc/referencevalue)")]
    private static partial Regex UnsoundInScip();

    [GeneratedRegex("^(fix_variables_to_their_hinted_value|mip_|debug_|only_solve_ip|stop_after_(presolve|root))")]
    private static partial Regex UnsoundInCpSat();

    [GeneratedRegex("tolerance|^objective_|^solve_relaxation|^solver$|^infinite_|_matrix_value|^user_.*scale")]
    private static partial Regex UnsoundInHighs();
}
