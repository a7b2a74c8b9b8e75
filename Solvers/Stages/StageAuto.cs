namespace FlowShopMip.Solvers;

/// <summary>
/// The fastest route to a proof of a hybrid shop. The search's first rounds settle the easy ones before OR-Tools is even
/// loaded. Small shops then go to the interval model, which also takes longest waits, and large ones to local search.
/// </summary>
internal static class StageAuto
{
    public const ShopFeatures Supported = StageIntervals.Supported & StageWalk.Supported & StageBound.Supported;

    private const int MostOperationsForModel = 200;

    public static void Solve(SolveRun run)
    {
        var shop = ((HybridFlowShopInstance)run.Instance).Shop;
        var search = new StageSearch(shop);
        if (shop.OperationCount <= MostOperationsForModel)
        {
            search.Round(run, 0);
            search.Round(run, 1);
            Model(run);
        }

        search.BoundAndImprove(run);
    }

    private static void Model(SolveRun run)
    {
        if (!run.ShouldStop)
        {
            IntervalCp.Method.Run(run with { Options = run.Options with { WarmStart = false } });
        }
    }
}
