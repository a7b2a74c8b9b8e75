namespace FlowShopMip.Solvers;

/// <summary>
/// The fastest route to a proof of a hybrid shop. The search's first rounds settle the easy ones before OR-Tools is
/// even loaded. After that neither it nor the interval model is always the faster, so they run side by side while the
/// shop is small enough for either. Only the model proves anything about longest waits.
/// </summary>
internal static class StageAuto
{
    public const ShopFeatures Supported = StageIntervals.Supported & StageWalk.Supported & StageBound.Supported;

    // The model's bounds on a sum of times are too weak for more.
    private const int MostOperationsOfASum = 80;
    private const int MostOperationsOfALargest = 200;

    // Where local search has found no schedule, the model may yet find one, or show that there is none.
    private const int MostOperationsWithoutAPlan = 1000;

    public static void Solve(SolveRun run)
    {
        var shop = ((HybridFlowShopInstance)run.Instance).Shop;
        var search = new StageSearch(shop);
        if (shop.OperationCount <= MostOperationsOfALargest || run.Standing.Plan is null)
        {
            search.Round(run, 0);
            search.Round(run.For(0.3), 1);
        }

        if (run.ShouldStop || shop.OperationCount > ModelReach(shop, run))
        {
            search.Finish(run, firstRound: 1);
        }
        else if (run.Threads == 1)
        {
            search.Round(run.Share(0.1), 1);
            Model(run.Share(0.5));
            search.Finish(run, firstRound: 2);
        }
        else
        {
            var modelThreads = run.Threads / 2;
            var model = Workers.Start(() => Model(run with { Threads = modelThreads }));
            search.Finish(run with { Threads = run.Threads - modelThreads }, firstRound: 1);
            Workers.JoinAll([model]);
        }
    }

    private static int ModelReach(Shop shop, SolveRun run) =>
        run.Standing.Plan is null ? MostOperationsWithoutAPlan
        : shop.Goal.IsLargest || shop.Goal.Objective == Objective.LateJobs || shop.Uses(ShopFeatures.MaxWaits)
            ? MostOperationsOfALargest
        : MostOperationsOfASum;

    private static void Model(SolveRun run)
    {
        try
        {
            if (!run.ShouldStop)
            {
                IntervalCp.Method.Run(run with { Options = run.Options with { WarmStart = false } });
            }
        }
        catch (InputException refusal)
        {
            run.Standing.Note($"{Auto.Name} went on without {IntervalCp.Name}. {refusal.Message}");
        }
        catch (OperationCanceledException) when (run.Token.IsCancellationRequested)
        {
            // Being stopped while the model is built is an ordinary end.
        }
    }
}
