namespace FlowShopMip.Solvers;

/// <summary>Improves the schedule and searches the tree in rounds that grow, so that easy instances end early.</summary>
internal static class ShopSearch
{
    /// <summary>With more jobs, bounding the children of a single node takes longer than a run.</summary>
    private const int MostJobs = 2000;

    private static readonly (int MovesPerJob, long NodeLimit)[] Rounds =
    [
        (200, 5000),
        (5000, 100_000),
        (40_000, long.MaxValue),
    ];

    public static void Solve(FlowShopInstance instance, SolveRun run)
    {
        var shop = instance.Shop;
        Starts.Constructions(run);
        if (shop.JobCount > MostJobs)
        {
            LocalSearch.UntilStopped(run);
            return;
        }

        var tables = new Lazy<BoundTables>(() => new(shop));
        foreach (var (movesPerJob, nodeLimit) in Rounds)
        {
            LocalSearch.Briefly(run.Share(0.15), movesPerJob);
            if (run.ShouldStop)
            {
                return;
            }

            if (
                ExactSearch.Pass(
                    run,
                    memo => shop.IsPlainMakespan ? new TwoEndedTree(shop, run) : new ShopTree(tables.Value, run, memo),
                    nodeLimit: nodeLimit
                )
            )
            {
                // The whole tree held nothing better than the best schedule, or nothing at all.
                run.Standing.RaiseBound(run.Standing.Cost ?? Cost.Invalid, ExactSearch.Name);
                return;
            }
        }
    }
}
