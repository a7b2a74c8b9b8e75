namespace FlowShopMip.Solvers;

/// <summary>
/// Improves the schedule, the prices and the tree in rounds that grow, so that easy instances end early.
/// </summary>
internal static class FlexibleSearch
{
    // With more jobs the table is so coarse that prices on time give the better bound.
    private const int MostJobsForTableAlone = 60;
    private const int MostJobsForTable = 200;
    private const int MostPriceSteps = 5000;
    private const int StepsPerReport = 100;

    // From further off, one pass may well end with nothing, where a rising ceiling leaves a better bound.
    private const double WidestGapForOnePass = 0.015;

    private static readonly (int MovesPerJob, int PriceSteps, long NodeLimit)[] Rounds =
    [
        (0, 0, 30_000),
        (5000, 40, 400_000),
        (40_000, 300, long.MaxValue),
    ];

    public static Cost SlotBound(FlexibleMaintenanceInstance instance, SolveRun run) =>
        instance.JobCount > MostJobsForTable
            ? new SpanPrices(instance.Shop, run.Standing.Plan!).Improve(MostPriceSteps, run)
            : Cost.Exact(new SlotPrices(instance.Shop, run).Improve(MostPriceSteps, run));

    public static Cost? TableBound(FlexibleMaintenanceInstance instance, SolveRun run) =>
        instance.JobCount <= MostJobsForTable
            ? Cost.Exact(NewTable(instance.Shop, run.Share(0.3)).Improve(steps: 300, run))
            : throw new InputException($"This bound is for at most {MostJobsForTable} jobs.");

    public static void Solve(FlexibleMaintenanceInstance instance, SolveRun run)
    {
        var (shop, jobs) = (instance.Shop, instance.JobCount);
        LocalSearch.Briefly(run.Share(0.05), movesPerJob: 10 * jobs);
        if (jobs > MostJobsForTableAlone)
        {
            var (spans, tuning) = (
                new SpanPrices(shop, run.Standing.Plan!),
                run.Share(jobs > MostJobsForTable ? 0.85 : 0.1)
            );
            for (var steps = 0; steps < MostPriceSteps && !tuning.ShouldStop; steps += StepsPerReport)
            {
                run.Standing.RaiseBound(spans.Improve(StepsPerReport, tuning), ExactSearch.Name);
            }

            if (jobs > MostJobsForTable)
            {
                LocalSearch.UntilStopped(run);
                return;
            }

            run.Standing.RaiseBound(SlotBound(instance, run), ExactSearch.Name);
        }

        LagTable? table = null;
        PeriodTable? periods = null;
        foreach (var (movesPerJob, steps, nodeLimit) in Rounds)
        {
            if (run.ShouldStop)
            {
                return;
            }

            LocalSearch.Briefly(run.Share(0.1), movesPerJob);
            table ??= NewTable(shop, run.Share(0.2));
            run.Standing.RaiseBound(Cost.Exact(table.Improve(steps, run.Share(0.4))), ExactSearch.Name);
            if (steps > 0 && !run.ShouldStop && PeriodTable.Suits(shop))
            {
                periods ??= new(shop, run.Standing.Plan!);
                run.Standing.RaiseBound(Cost.Exact(periods.Improve(2 * steps, run.Share(0.3))), ExactSearch.Name);
            }

            ISearchTree NewTree(DominanceMemo memo) => new BackwardTree(shop, table, periods, run, memo);
            if (
                nodeLimit == long.MaxValue
                && periods is not null
                && run.Standing.Bound!.Value.Value < (1 - WidestGapForOnePass) * run.Standing.UpperRank
            )
            {
                LocalSearch.UntilStopped(run.Share(0.1));
                RisingCeiling.Paced(NewTree).Raise(run);
            }
            else if (!run.ShouldStop)
            {
                ExactSearch.Pass(run, NewTree, nodeLimit: nodeLimit);
            }
        }
    }

    // What a job pays for its slots is close to its best price in the table, and far cheaper to tune.
    private static LagTable NewTable(FlexibleShop shop, SolveRun run)
    {
        var slots = new SlotPrices(shop, run);
        slots.Improve(steps: 6 * shop.JobCount, run);
        return new(shop, slots.JobPrices());
    }
}
