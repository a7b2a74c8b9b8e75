using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// The local search of a hybrid shop. Job orders are annealed under each way to time them, and the better way gets
/// most of the moves. The best schedule is then annealed operation by operation.
/// </summary>
internal sealed class StageImprover : IImprover
{
    private const int FirstRoundMovesPerJob = 30;
    private const double RoundGrowth = 1.5;
    private const int LaggardDivisor = 8;

    private readonly Shop shop;
    private readonly Func<int[]> bestKnown;
    private readonly Action<int[]> report;
    private readonly long seed;
    private readonly List<Annealer> ofOrders = [];
    private Annealer? ofSteps;
    private double roundMoves;

    /// <param name="shop">The shop.</param>
    /// <param name="orders">Job orders to start from.</param>
    /// <param name="bestKnown">Gives the best plan that any thread has found, which may be invalid.</param>
    /// <param name="seed">The seed of its random choices.</param>
    /// <param name="report">Told of each plan that may be better.</param>
    public StageImprover(Shop shop, IEnumerable<int[]> orders, Func<int[]> bestKnown, long seed, Action<int[]> report)
    {
        (this.shop, this.bestKnown, this.seed, this.report) = (shop, bestKnown, seed, report);
        roundMoves = FirstRoundMovesPerJob * Math.Min(shop.JobCount, 100);
        var start = StagePlans.OrderOf(shop, bestKnown());
        ofOrders.Add(new(new ShopNeighbourhood(shop), start, seed, order => report(StagePlans.JobByJob(shop, order))));
        if (shop.UsesOnly(ArrivalOrder.Supported))
        {
            var arrivals = new ArrivalOrder(shop);
            ofOrders.Add(new(arrivals, start, ~seed, order => report(arrivals.StepsOf(order))));
        }

        foreach (var order in orders)
        {
            ofOrders.ForEach(annealer => annealer.Adopt(order));
        }
    }

    public long Moves => ofOrders.Sum(annealer => annealer.Moves) + (ofSteps?.Moves ?? 0);

    public long MovesAtLastGain => ofOrders.Sum(annealer => annealer.MovesAtLastGain) + (ofSteps?.MovesAtLastGain ?? 0);

    public void Run(long moveLimit, Func<bool> shouldStop)
    {
        for (; Moves < moveLimit && !shouldStop(); roundMoves *= RoundGrowth)
        {
            foreach (var (rank, annealer) in ofOrders.OrderBy(annealer => annealer.BestCost).ToArray().Index())
            {
                Spend(annealer, rank == 0 ? roundMoves : roundMoves / LaggardDivisor);
            }

            if (shop.UsesOnly(StepNeighbourhood.Supported) && !shouldStop())
            {
                ofSteps ??= new(new StepNeighbourhood(shop), bestKnown(), seed, report);
                ofSteps.Adopt(bestKnown());
                Spend(ofSteps, 2 * roundMoves);
            }
        }

        void Spend(Annealer annealer, double moves) =>
            annealer.Run(annealer.Moves + (long)Math.Min(Math.Ceiling(moves), moveLimit - Moves), shouldStop);
    }
}
