using static System.FormattableString;

namespace FlowShopMip.Solvers;

/// <summary>The path of every solve: method, under supervision, then checker, then result.</summary>
internal static class Runner
{
    private static readonly TimeSpan ClosingTimePerOperation = TimeSpan.FromMicroseconds(4.5);
    private static readonly TimeSpan ClosingTimePerEntry = TimeSpan.FromMicroseconds(2.5);
    private static readonly TimeSpan NegligibleTime = TimeSpan.FromSeconds(0.5);

    public static SolveResult Solve(
        Instance instance,
        Method method,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation,
        UserObjectives? goals = null
    )
    {
        options.Validate();
        var run = new SolveRun(instance, options, new(instance, goals is null ? progress : null));
        Run(method, run, goals, cancellation);
        var result = run.Standing.Close(method.Name, options);
        return goals?.Close(result) ?? result;
    }

    private static void Run(Method method, SolveRun run, UserObjectives? goals, CancellationToken cancellation)
    {
        var instance = run.Instance;
        if (instance.Infeasibility is { } reason)
        {
            run.Standing.IsInfeasible = true;
            run.Standing.Note(reason);
            return;
        }

        // A model with the user's constraints has to try the start against them first.
        if (Starts.UsersPlan(run) is { } start && method.Kind is MethodKind.Exact or MethodKind.LocalSearch)
        {
            run.Offer(start);
        }

        // These answer with a schedule however short the time.
        if (method.Name is Auto.Name or ExactSearch.Name || method.Kind == MethodKind.LocalSearch)
        {
            run.Offer(run.Catalog.QuickPlans(instance).First());
        }

        var shortened = LeavingTimeToClose(run);
        var (allowed, kept) = (shortened.Remaining, run.Remaining - shortened.Remaining);
        var ended = Supervisor.Run(shortened, method.Run, cancellation);
        if (!(goals?.IsProved ?? run.Standing.IsProved) && !run.Standing.IsInfeasible)
        {
            if (!ended)
            {
                run.Standing.Note("The method did not stop when asked, so the result is what it had reported by then.");
            }

            if (shortened.IsOutOfTime && kept > NegligibleTime && kept > allowed / 3)
            {
                run.Standing.Note(
                    Invariant(
                        $"A schedule this large takes time to check, so {method.Name} had only {allowed.TotalSeconds:0.0} s of the time limit."
                    )
                );
            }

            if (run.Standing.Plan is null && goals?.HasSchedule != true)
            {
                run.Standing.Note(WhyUnknown(method, run, cancellation));
            }

            // Added only now, so that a model or a paper's search proves by its own means.
            if (goals is null)
            {
                Starts.RaiseQuickBound(run);
            }
        }
    }

    // Building and checking a timeline takes seconds once it has a million entries.
    private static SolveRun LeavingTimeToClose(SolveRun run)
    {
        var closing =
            (ClosingTimePerOperation * run.Instance.OperationCount)
            + (ClosingTimePerEntry * run.Instance.ExpectedEntries);
        return closing < NegligibleTime ? run : run.Share(Math.Max(0.5, 1 - (closing / run.Remaining)));
    }

    private static string WhyUnknown(Method method, SolveRun run, CancellationToken cancellation)
    {
        var who = run.Standing.Backend is { } backend ? $"{method.Name} on {backend}" : method.Name;
        if (cancellation.IsCancellationRequested)
        {
            return $"The run was stopped before {who} had found a schedule.";
        }

        // A backend's own limit is a little short of the run's.
        if (run.Remaining > run.Options.TimeLimit / 5)
        {
            return $"{who} ended without a valid schedule, and without showing that there is none.";
        }

        var reason = run.Standing.Backend == Backend.Highs.Name() ? " It returns none unless it finishes." : "";
        var remedy = run.Options.WarmStart ? "Allow more time." : "Allow more time, or use the warm start.";
        return $"The time limit came before {who} had given a schedule.{reason} {remedy}";
    }
}
