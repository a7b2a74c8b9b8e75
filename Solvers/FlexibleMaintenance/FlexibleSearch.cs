namespace FlowShopMip.Solvers;

/// <summary>
/// Improves the schedule, the prices and the tree in rounds that grow, so that easy instances end early.
/// </summary>
internal static class FlexibleSearch
{
    // With more jobs the table is so coarse that prices on time give the better bound.
    private const int MostJobsForTableAlone = 60;
    private const int MostJobsForTable = 200;

    private static readonly (int MovesPerJob, int PriceSteps, long NodeLimit)[] Rounds =
    [
        (0, 0, 30_000),
        (5000, 40, 400_000),
        (40_000, 300, long.MaxValue),
    ];

    public static Cost SlotBound(FlexibleMaintenanceInstance instance, SolveRun run) =>
        Cost.Exact(new SlotPrices(instance.Shop, run).Improve(steps: 5000, run));

    public static Cost? TableBound(FlexibleMaintenanceInstance instance, SolveRun run) =>
        instance.JobCount <= MostJobsForTable
            ? Cost.Exact(NewTable(instance.Shop, run.Share(0.3)).Improve(steps: 300, run))
            : throw new InputException($"This bound is for at most {MostJobsForTable} jobs.");

    public static void Solve(FlexibleMaintenanceInstance instance, SolveRun run)
    {
        var (shop, jobs) = (instance.Shop, instance.JobCount);
        LocalSearch.Briefly(run.Share(0.05), movesPerJob: 10 * jobs);
        if (jobs > MostJobsForTableAlone && SlotPrices.IsWorthwhile(jobs))
        {
            run.Standing.RaiseBound(SlotBound(instance, run), ExactSearch.Name);
        }

        if (jobs > MostJobsForTable)
        {
            LocalSearch.UntilStopped(run);
            return;
        }

        LagTable? table = null;
        foreach (var (movesPerJob, steps, nodeLimit) in Rounds)
        {
            if (run.ShouldStop)
            {
                return;
            }

            LocalSearch.Briefly(run.Share(0.1), movesPerJob);
            table ??= NewTable(shop, run.Share(0.2));
            run.Standing.RaiseBound(Cost.Exact(table.Improve(steps, run.Share(0.4))), ExactSearch.Name);
            if (ExactSearch.Pass(run, memo => new BackwardTree(shop, table, run, memo), nodeLimit: nodeLimit))
            {
                return;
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
