namespace FlowShopMip.Solvers;

/// <summary>Improves a hybrid shop's schedule and searches its tree in rounds that grow, so that easy instances end early.</summary>
internal static class StageSearch
{
    public const ShopFeatures Supported = StageTree.Supported & StageBound.Supported;

    /// <summary>With more operations, the tree never gets back from its first dive.</summary>
    private const int MostOperationsForTree = 1000;

    private static readonly (int MovesPerJob, long NodeLimit)[] Rounds =
    [
        (200, 5000),
        (5000, 100_000),
        (40_000, long.MaxValue),
    ];

    public static void Solve(HybridFlowShopInstance instance, SolveRun run)
    {
        var shop = instance.Shop;
        var tables = shop.OperationCount <= MostOperationsForTree ? StageTable.All(shop) : null;
        foreach (var (movesPerJob, nodeLimit) in Rounds.TakeWhile(_ => tables is not null && !run.ShouldStop))
        {
            LocalSearch.BrieflyOnAllThreads(run.Share(0.15), movesPerJob);
            if (!run.ShouldStop && ExactSearch.Pass(run, _ => new StageTree(shop, tables!, run), nodeLimit: nodeLimit))
            {
                run.Standing.RaiseBound(run.Standing.Cost ?? Cost.Invalid, ExactSearch.Name);
            }
        }

        LocalSearch.UntilStopped(run);
    }
}
