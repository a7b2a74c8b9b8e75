using System.Diagnostics;

namespace FlowShopMip.Solvers;

/// <summary>The steps that a hybrid shop's search and auto share, and the search itself.</summary>
internal sealed class StageSearch(Shop shop)
{
    public const ShopFeatures Supported = StageTree.Supported & StageBound.Supported & StagePrices.Supported;

    /// <summary>With more operations, the tree seldom gets back from its first dive.</summary>
    private const int MostOperationsForTree = 200;

    /// <summary>With more, it is unlikely to end, so local search gets most of the time.</summary>
    private const int ProofReach = 60;

    private const double PricesShare = 0.3;

    private static readonly (int MovesPerJob, int PriceSteps, long NodeLimit)[] Rounds =
    [
        (100, 0, 2000),
        (2000, 2000, 50_000),
        (20_000, 10_000, 1_000_000),
        (200_000, 0, long.MaxValue),
    ];

    private StageTable[]? tables;
    private StagePrices? prices;

    private bool HasTree => shop.OperationCount <= MostOperationsForTree && shop.UsesOnly(StageTree.Supported);

    public static void Solve(HybridFlowShopInstance instance, SolveRun run) =>
        new StageSearch(instance.Shop).Finish(run, firstRound: 0);

    /// <summary>
    /// Uses all the time. Local search gets the end of it, in case the tree was stuck under a poor schedule.
    /// </summary>
    public void Finish(SolveRun run, int firstRound)
    {
        var share = run.Share(shop.OperationCount <= ProofReach ? 0.9 : 0.4);
        for (var round = firstRound; round < Rounds.Length && HasTree; round++)
        {
            Round(share, round);
        }

        BoundAndImprove(run);
    }

    /// <summary>
    /// Improves the schedule and the bound, and searches the tree. Each round does more, so that easy shops end early.
    /// </summary>
    public void Round(SolveRun run, int round)
    {
        var (movesPerJob, priceSteps, nodeLimit) = Rounds[round];
        if (!run.ShouldStop)
        {
            LocalSearch.BrieflyOnAllThreads(run.Share(0.15), movesPerJob);
            RaisePrices(run.Share(0.15), priceSteps);
            SearchTree(run, nodeLimit);
        }
    }

    private void SearchTree(SolveRun run, long nodeLimit)
    {
        if (HasTree && !run.ShouldStop)
        {
            tables ??= StageTable.All(shop);
            if (ExactSearch.Pass(run, _ => new StageTree(shop, tables, run), nodeLimit: nodeLimit))
            {
                // The whole tree held nothing better than the best schedule, or nothing at all.
                run.Standing.RaiseBound(run.Standing.Cost ?? Cost.Invalid, ExactSearch.Name);
            }
        }
    }

    /// <summary>Gives all the time to local search, but for some of one thread's to the bound.</summary>
    private void BoundAndImprove(SolveRun run) =>
        Workers.Run(
            run.ShouldStop ? 1 : run.Threads,
            worker =>
            {
                if (worker == 0 && !run.ShouldStop && StagePrices.Pays(shop, run.Standing.UpperRank))
                {
                    LocalSearch.Briefly(run.Share(0.03), movesPerJob: 100);
                    RaisePrices(run.Share(Math.Min(0.6, PricesShare * run.Threads)), long.MaxValue);
                }

                Improve(run, worker);
            }
        );

    /// <summary>
    /// An annealing that is cut off is wasted, so the pace so far sets how many moves the rest of the time holds.
    /// </summary>
    private static void Improve(SolveRun run, int worker)
    {
        var (improver, clock) = (run.ShouldStop ? null : run.Catalog.Improver(run, worker), Stopwatch.StartNew());
        while (improver is not null && !run.ShouldStop)
        {
            var fitting = improver.Moves * run.Remaining.TotalSeconds / clock.Elapsed.TotalSeconds;
            var moves = clock.Elapsed * 30 < run.Remaining ? 2.0 * improver.Moves : 0.9 * fitting;
            improver.Run(improver.Moves + (long)Math.Max(1000, moves), () => run.ShouldStop);
        }
    }

    private void RaisePrices(SolveRun run, long steps)
    {
        if (steps > 0 && !run.ShouldStop && StagePrices.Pays(shop, run.Standing.UpperRank))
        {
            prices ??= new(shop, run.Standing.UpperRank, LaneChoice.RegisterBits);
            prices.Raise(
                () => run.Standing.Bound?.Ticks ?? 0,
                steps,
                () => run.ShouldStop,
                bound => run.Standing.RaiseBound(Cost.Exact(bound), StagePrices.Name)
            );
        }
    }
}
