using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// The local search for the makespan of plain stages. Each round anneals a job order from both ends, sweeps its
/// schedule, and then sweeps the best one known. Rounds grow up to a limit, and the last takes all the moves that are
/// left.
/// </summary>
internal sealed class MakespanRounds : IImprover
{
    private const int FirstMovesPerJob = 10;
    private const int RoundGrowth = 3;
    private const double OrderShare = 0.5;
    private const int MostOrderMovesPerJob = 1500;
    private const int MostMovesPerOperation = 2000;

    private readonly Shop shop;
    private readonly Func<int[]> bestKnown;
    private readonly Action<int[]> report;
    private readonly TwoEndedOrder order;
    private readonly StageSweeps sweeps;
    private long roundMoves;

    /// <inheritdoc cref="StageImprover(Shop, IEnumerable{int[]}, Func{int[]}, long, Action{int[]})"/>
    public MakespanRounds(Shop shop, Func<int[]> bestKnown, long seed, Action<int[]> report)
    {
        var random = new SeededRandom(seed);
        (this.shop, this.bestKnown, this.report) = (shop, bestKnown, report);
        (order, sweeps) = (new(shop, JobOrders.Identity(shop.JobCount), random), new(shop, random));
        roundMoves = FirstMovesPerJob * Math.Min(shop.JobCount, 200);
    }

    public long Moves { get; private set; }

    public long MovesAtLastGain { get; private set; }

    public void Run(long moveLimit, Func<bool> shouldStop)
    {
        while (Moves < moveLimit && !shouldStop())
        {
            var (before, left) = (bestKnown(), moveLimit - Moves);
            Round(left < 2 * roundMoves ? left : roundMoves, shouldStop);
            MovesAtLastGain = bestKnown() == before ? MovesAtLastGain : Moves;
            roundMoves = Math.Min((long)MostMovesPerOperation * shop.OperationCount, RoundGrowth * roundMoves);
        }
    }

    private void Round(long moves, Func<bool> shouldStop)
    {
        var ofOrder = (long)Math.Min(moves * OrderShare, MostOrderMovesPerJob * shop.JobCount);
        var plan = order.Anneal(ofOrder, shouldStop);
        report(plan);
        sweeps.Anneal(plan, (moves - ofOrder) * 3 / 4, mayHeat: true, shouldStop, report);
        sweeps.Anneal(bestKnown(), (moves - ofOrder) / 4, mayHeat: false, shouldStop, report);
        Moves += moves;
    }
}
