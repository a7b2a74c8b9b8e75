namespace FlowShopMip.Solvers;

/// <summary>The path of every solve: method, under supervision, then checker, then result.</summary>
internal static class Runner
{
    public static SolveResult Solve(
        Instance instance,
        Method method,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        options.Validate();
        var run = new SolveRun(instance, options, new(instance, progress));
        if (instance.Infeasibility is { } reason)
        {
            run.Standing.IsInfeasible = true;
            run.Standing.Note(reason);
            return run.Standing.Close(method.Name, options);
        }

        // These answer with a schedule however short the time.
        if (method.Name is Auto.Name or ExactSearch.Name || method.Kind == MethodKind.LocalSearch)
        {
            run.Offer(run.Catalog.QuickPlans(instance).First());
        }

        var ended = Supervisor.Run(run, method.Run, cancellation);
        if (!run.Standing.IsProved && !run.Standing.IsInfeasible)
        {
            if (!ended)
            {
                run.Standing.Note("The method did not stop when asked, so the result is what it had reported by then.");
            }

            // Added only now, so that a model or a paper's search proves by its own means.
            Starts.RaiseQuickBound(run);
        }

        return run.Standing.Close(method.Name, options);
    }
}
