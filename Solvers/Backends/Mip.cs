using Google.OrTools.LinearSolver;

namespace FlowShopMip.Solvers;

/// <summary>The methods and bounds that come from the linear formulations.</summary>
internal static class Mip
{
    public const string StrongName = Formulations.StrongName;

    public static Method Method(LinearMethod linear) =>
        new(linear.Name, MethodKind.Exact, linear.Summary, run => Solve(run, linear))
        {
            Backends = linear.Backends,
            Formulate = linear.Formulate,
        };

    /// <summary>Hands the backend a complete start, or its cost as a cutoff if the backend cannot take one.</summary>
    public static void WarmStart(LinearProgram program, Assignment values, Cost cost, SolveRun run)
    {
        var backend = program.Settings.Backend!.Value;
        if (backend is Backend.Scip or Backend.CpSat)
        {
            using var variables = new MPVariableVector(program.Variables);
            program.Solver.SetHint(variables, [.. program.Variables.Select(variable => values[variable])]);
        }
        else
        {
            // A hint crashes HiGHS, and CBC ignores it. The start stays feasible, so infeasible is never a proof.
            program.Add("cutoff", program.Objective <= (cost.IsExact ? cost.Value + 0.5 : cost.Value * (1 + 1e-6)));
            run.Standing.Note($"{backend.Name()} takes no hint, so the warm start's value served as a cutoff.");
        }
    }

    /// <summary>
    /// Solves, and if need be once more without presolve, which can fail or call a feasible model infeasible. OR-Tools
    /// cannot switch off CBC's.
    /// </summary>
    public static BackendAnswer SolveWithRetry(LinearProgram program, SolveRun run, Action? keep = null)
    {
        var answer = BackendCall.Solve(program, run, keep);
        if (
            answer.Status == BackendStatus.Failed
            && program.Settings is { Backend: Backend.Highs, Use: ModelUse.Solve }
        )
        {
            program.MakeTimesWhole();
        }

        if (
            answer.Status is BackendStatus.Infeasible or BackendStatus.Failed
            && program.Settings.Backend != Backend.Cbc
        )
        {
            answer = BackendCall.Solve(program, run, keep, presolves: false);
        }

        return answer;
    }

    /// <summary>
    /// Where work waits for a gap in the downtime, CBC's cuts remove the optimum of a few shops in a thousand, and
    /// OR-Tools cannot switch them off. HiGHS has done the same on such a line, and a hybrid shop has rows of that
    /// kind.
    /// </summary>
    public static bool MayCutOffOptimum(Backend backend, Instance instance) =>
        instance is IShopInstance { Shop: var shop }
        && shop.Uses(ShopFeatures.NoResume)
        && (backend == Backend.Cbc || (backend == Backend.Highs && shop.Uses(FeatureSets.Line | ShopFeatures.Stages)));

    /// <summary>Turns a backend's failure into a note.</summary>
    public static BackendAnswer Noted(BackendAnswer answer, Backend? backend, SolveRun run)
    {
        if (answer.Status != BackendStatus.Failed)
        {
            return answer;
        }

        run.Standing.Note($"{backend?.Name() ?? "glop"} gave up without an answer.");
        return new(BackendStatus.Nothing);
    }

    /// <summary>The bound that an infeasible model gives, unless the instance is known to have a schedule.</summary>
    public static Cost NoSchedule(SolveRun run, string who) =>
        Starts.KnownCost(run) is null
            ? Cost.Invalid
            : throw new ContradictionException($"{who} calls the model infeasible, but the instance has schedules.");

    /// <exception cref="InputException">The user's parameters are not this backend's.</exception>
    public static void RecordBackend(SolveRun run, Backend backend)
    {
        run.Standing.OrToolsVersion = NativeSolvers.RequireVersion();
        run.Standing.Backend = backend.Name();
        UserParameters.Require(run, backend);
    }

    public static ModelSettings Settings(SolveRun run, Backend? backend) =>
        new(ModelUse.Solve, backend) { KnownCost = Starts.KnownCost(run), Stop = run.Token };

    private static void Solve(SolveRun run, LinearMethod linear)
    {
        var backend = run.Options.Backend ?? linear.Backends[0];
        RecordBackend(run, backend);
        if (run.Options.WarmStart)
        {
            Starts.Warm(run);
        }

        SolveOn(backend, linear, run, takesStart: run.Options.WarmStart || run.Options.Start is not null);
    }

    private static void SolveOn(Backend backend, LinearMethod linear, SolveRun run, bool takesStart)
    {
        var name = linear.Name;
        using var model = linear.Formulate(run.Instance, Settings(run, backend));
        if (name == StrongName)
        {
            RootRelaxation.Tighten(model.Program, run);
            if (WindowNarrowing.Pays(run.Instance))
            {
                WindowNarrowing.Apply(model.Program, run.Share(0.15));
            }
        }

        if (run.Standing.IsProved)
        {
            return;
        }

        if (takesStart && run.Standing.Plan is { } start)
        {
            WarmStart(model.Program, model.Encode(start), run.Standing.Cost!.Value, run);
        }

        var isScaled = backend == Backend.Cbc && !run.Instance.HasExactCosts;
        if (isScaled)
        {
            model.Program.Solver.Minimize(Cbc.CostFactor(run.Instance) * model.Program.Objective);
        }

        var answer = SolveWithRetry(
            model.Program,
            run,
            () => run.Offer(model.Decode(Assignment.Solved(model.Program)))
        );
        answer = isScaled ? Cbc.Unscaled(answer, run.Instance) : answer;
        if (
            answer.Status is BackendStatus.Optimal or BackendStatus.Infeasible
            && MayCutOffOptimum(backend, run.Instance)
        )
        {
            run.Standing.Note(
                $"{backend.Name()} proves wrong optima on some shops where work does not resume, so scip checked its answer."
            );
            SolveOn(Backend.Scip, linear, run.WithoutParameters(), takesStart: true);
            return;
        }

        if (answer.Status == BackendStatus.Infeasible)
        {
            run.Standing.RaiseBound(NoSchedule(run, $"{name} on {backend.Name()}"), name);
        }

        if (
            Noted(answer, backend, run).Status is BackendStatus.Nothing or BackendStatus.Infeasible
            || run.Standing.Plan is null
        )
        {
            return;
        }

        if (backend is Backend.Scip or Backend.Cbc)
        {
            run.Standing.CountNodes(model.Program.Solver.Nodes());
        }

        if (answer.Bound is { } bound)
        {
            run.Standing.RaiseBound(Believed(bound, answer, run), name);
        }

        if (answer.Status == BackendStatus.Optimal && !run.Standing.IsProved)
        {
            run.Standing.Note(
                $"{backend.Name()} finished, but its tolerances leave a gap to the checked value. Use auto for a proof."
            );
        }
    }

    // With real costs, a bound that is above the schedule by no more than the backend's tolerance only meets it.
    private static Cost Believed(double bound, BackendAnswer answer, SolveRun run)
    {
        var best = run.Standing.Cost!.Value;
        return best.IsExact ? SolverValues.RoundedUp(bound)
            : answer.Status != BackendStatus.Optimal ? SolverValues.Relaxed(run.Instance, bound)
            : Cost.Real(bound < best.Value * (1 + 1e-7) ? Math.Clamp(bound, 0, best.Value) : bound);
    }
}
