namespace FlowShopMip.Solvers;

/// <summary>Solves a model that holds a user's constraints. No schedule is kept unless the model accepts it.</summary>
internal static class ExtendedMip
{
    private const double Tolerance = 1e-6;

    public static void Solve(MipModel model, SolveRun run) =>
        model.WhileSolving(() => Solve(model.Formulation, model.Method, run));

    /// <summary>The best heuristic plan, found apart from the run, whose standing must not see it unchecked.</summary>
    public static int[] UncheckedStart(SolveRun run)
    {
        var apart = run with { Standing = new(run.Instance) };
        Starts.Warm(apart);
        return apart.Standing.Plan!;
    }

    /// <summary>Whether the model has a solution with the formulation's own variables fixed at these values.</summary>
    public static bool Accepts(Formulation model, Assignment values, SolveRun run)
    {
        var variables = model.Program.Variables;
        var bounds = variables.Select(variable => (Lower: variable.Lb(), Upper: variable.Ub())).ToArray();
        if (
            variables
                .Where(
                    (variable, index) =>
                        values[variable] < bounds[index].Lower || values[variable] > bounds[index].Upper
                )
                .Any()
        )
        {
            return false;
        }

        try
        {
            foreach (var variable in variables)
            {
                variable.SetBounds(values[variable], values[variable]);
            }

            return BackendCall.Solve(model.Program, run).Status is BackendStatus.Optimal or BackendStatus.Solution;
        }
        finally
        {
            foreach (var (index, variable) in variables.Index())
            {
                variable.SetBounds(bounds[index].Lower, bounds[index].Upper);
            }

            // SCIP would keep treating an integer that was fixed at 0 or 1 as a binary.
            model.Program.Solver.Reset();
        }
    }

    private static void Solve(Formulation model, string name, SolveRun run)
    {
        Mip.RecordBackend(run, model.Program.Settings.Backend!.Value);
        if (
            run.Options.WarmStart
            && Repaired(model, UncheckedStart(run)) is var start
            && Accepts(model, model.Encode(start), run)
        )
        {
            run.Offer(start);
            Mip.WarmStart(model.Program, model.Encode(start), run.Standing.Cost!.Value, run);
        }

        var answer = Mip.SolveWithRetry(model.Program, run);
        if (answer.Status == BackendStatus.Infeasible)
        {
            run.Standing.IsInfeasible = run.Standing.Plan is null
                ? true
                : throw new ContradictionException($"{name} calls the model infeasible, after accepting a schedule.");
        }
        else if (answer.Status != BackendStatus.Nothing)
        {
            KeepSolution(model, name, run);
        }

        if (answer.Bound is { } bound && run.Standing.Cost is { } best)
        {
            // The user's constraints can put the optimum between ticks, so the bound is not rounded up.
            var cost = model.Program.CostOf(bound);
            var meets = answer.Status == BackendStatus.Optimal && Math.Abs(cost - best.Value) <= Slack(model, best);
            run.Standing.RaiseBound(meets ? best : Cost.Real(Math.Max(0, cost - Slack(model, best))), name);
        }
    }

    private static double Slack(Formulation model, Cost best) =>
        best.IsExact
            ? Math.Min(Tolerance * (1 + best.Value), model.Program.CostOf(1e-5))
            : Cost.RelativeTolerance * best.Value;

    // The route model judges only routes, so what it accepts is their schedule by Jackson's rule.
    private static int[] Repaired(Formulation model, int[] plan) =>
        model is RouteModel && model.Instance is VersatileMachinesInstance { Shop: var shop }
            ? shop.JacksonPlan(shop.RoutesOf(plan))
            : plan;

    private static void KeepSolution(Formulation model, string name, SolveRun run)
    {
        var (plan, asSolved) = (model.Decode(), model.DecodeTimes());

        // Starting everything as early as possible is tidier, if the constraints allow it. Without times in the model,
        // the public accessors cannot forbid it.
        if (Accepts(model, model.Encode(plan), run with { Token = default }) || (asSolved is null && run.IsOutOfTime))
        {
            run.Offer(plan);
        }
        else
        {
            run.Standing.Offer(
                asSolved
                    ?? throw new InputException(
                        $"The added constraints force waiting, which {name} cannot express here."
                    ),
                name
            );
        }
    }
}
