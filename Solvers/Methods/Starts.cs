namespace FlowShopMip.Solvers;

/// <summary>The schedules and bounds that exact methods begin with.</summary>
internal static class Starts
{
    private const double WarmStartShare = 0.2;

    /// <summary>Up to this much time goes to the heuristics first, since little else can be done in it.</summary>
    public static readonly TimeSpan ShortLimit = TimeSpan.FromSeconds(3);

    /// <summary>The quick plans, the user's heuristics and the quick bounds, once a run. True if that settles it.</summary>
    public static bool Quick(SolveRun run)
    {
        if (run.Standing.ClaimQuickStart())
        {
            QuickPlans(run);
            RaiseQuickBound(run);
            UserHeuristics(run);
        }

        return run.Standing.IsProved || run.Standing.IsInfeasible;
    }

    public static void QuickPlans(SolveRun run)
    {
        foreach (var plan in run.Catalog.QuickPlans(run.Instance))
        {
            run.Offer(plan);
        }
    }

    public static void RaiseQuickBound(SolveRun run)
    {
        foreach (var bound in run.Catalog.Bounds)
        {
            if (bound.IsQuick && !run.Standing.HasQuickBound)
            {
                run.Standing.RaiseBound(bound.Compute(run)!.Value, bound.Name);
            }
        }

        run.Standing.HasQuickBound = true;
    }

    /// <summary>
    /// The best of every heuristic, the user's too, and a brief local search. It takes no bound for granted.
    /// </summary>
    public static void Warm(SolveRun run)
    {
        QuickPlans(run);
        PaperHeuristics(run, WarmStartShare);

        // Near the limit of a model's reach, a start at the optimum saves far more time than it takes.
        var jobs = run.Instance.JobCount;
        LocalSearch.Briefly(run.Share(WarmStartShare), jobs is > 5 and <= 30 ? 4 * jobs * jobs * jobs : 500);
    }

    /// <summary>A good schedule, at whose cost the Lagrangian bounds aim and from which models take their horizons.</summary>
    public static void ForBounds(SolveRun run)
    {
        QuickPlans(run);
        LocalSearch.Briefly(run.Share(0.1), movesPerJob: 2000);
    }

    /// <summary>The best of the paper's heuristics and the user's, in that share of a long time.</summary>
    public static void PaperHeuristics(SolveRun run, double share)
    {
        Constructions(run, share);
        UserHeuristics(run);
    }

    /// <summary>The best of the paper's heuristics, in that share of the time or in all of a short limit.</summary>
    public static void Constructions(SolveRun run, double share = WarmStartShare)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(run.Token);
        timer.CancelAfter(run.Remaining * share > ShortLimit ? run.Remaining * share : ShortLimit);

        // Run apart, so that a heuristic's notes do not become this run's.
        var apart = run with
        {
            Standing = new(run.Instance),
            Token = timer.Token,
        };
        foreach (var method in run.Catalog.Methods.Where(method => method.Kind == MethodKind.Construction))
        {
            if (run.Standing.Plan is null || !timer.IsCancellationRequested)
            {
                method.Run(apart);
                if (apart.Standing.Plan is { } plan)
                {
                    run.Offer(plan);
                }
            }
        }
    }

    /// <exception cref="InputException">The user's start is no schedule of the instance.</exception>
    public static int[]? UsersPlan(SolveRun run) =>
        run.Options.Start is not { } start ? null
        : run.Instance.Check(start).Violations is [_, ..] violations
            ? throw new InputException($"The start is not a valid schedule: {string.Join(" ", violations.Take(3))}")
        : run.Instance.PlanOf(start);

    /// <summary>The user's plan and the heuristics' best, found apart from the run, which must not see them unchecked.</summary>
    public static IEnumerable<int[]> Unchecked(SolveRun run)
    {
        if (UsersPlan(run) is { } own)
        {
            yield return own;
        }

        var apart = run with { Standing = new(run.Instance) };
        if (run.Options.WarmStart)
        {
            Warm(apart);
        }

        if (apart.Standing.Plan is { } plan)
        {
            yield return plan;
        }
    }

    /// <summary>A cost that some schedule has, for a model's horizon. It is data, not a start.</summary>
    public static double? KnownCost(SolveRun run) =>
        (run.Standing.Cost ?? run.Instance.Evaluate(Best(run))) is var cost && cost != Cost.Invalid ? cost.Value : null;

    /// <summary>The best plan so far or, while there is none, a quick one that may be invalid.</summary>
    public static int[] Best(SolveRun run) =>
        run.Standing.Plan ?? run.Instance.Cheapest(run.Catalog.QuickPlans(run.Instance));

    private static void UserHeuristics(SolveRun run)
    {
        var instance = run.Standing.Instance;
        foreach (var heuristic in run.Options.Heuristics)
        {
            var schedule = heuristic.Solve(instance, run.Token);
            Standing.RequireValid(instance, schedule, heuristic.Name);
            run.Offer(instance.PlanOf(schedule));
        }
    }
}
