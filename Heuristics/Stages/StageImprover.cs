using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// The local search of a hybrid shop. Job orders are annealed under each way to time them. The ways that have done best
/// get most of the moves, and each starts afresh when it is stuck. Full schedules are then annealed operation by
/// operation, which gets the more moves the smaller the shop is.
/// </summary>
internal sealed class StageImprover : IImprover
{
    private const int FirstRoundMovesPerJob = 30;
    private const int StuckMovesPerJob = 400;
    private const double RoundGrowth = 1.5;
    private const double OperationsForEqualShares = 1000;
    private const double AmpleMovesPerOperation = 500;

    /// <summary>With more, moves of single operations gain too little to pay for their start.</summary>
    private const int MostOperationsMoved = 10_000;

    // A move of the order stirs up all that follows, so a long order does not recover from much heat.
    private static readonly double[] OrderTemperatures = [0.01, 0.05, 0.005, 0.1];

    private readonly Shop shop;
    private readonly int[][] starts;
    private readonly Func<int[]> bestKnown;
    private readonly Action<int[]> report;
    private readonly SeededRandom random;
    private readonly Way[] ways;
    private readonly StageSweeps? sweeps;
    private readonly StepNeighbourhood? steps;
    private double roundMoves;

    /// <param name="shop">The shop.</param>
    /// <param name="orders">Job orders to start from.</param>
    /// <param name="bestKnown">Gives the best plan that any thread has found, which may be invalid.</param>
    /// <param name="seed">The seed of its random choices.</param>
    /// <param name="report">Told of each plan that may be better.</param>
    public StageImprover(Shop shop, IEnumerable<int[]> orders, Func<int[]> bestKnown, long seed, Action<int[]> report)
    {
        (this.shop, this.bestKnown, this.report, random) = (shop, bestKnown, report, new(seed));
        starts = [.. orders];
        roundMoves = Math.Clamp(1e6 / shop.OperationCount, 20, FirstRoundMovesPerJob * shop.JobCount);
        sweeps = StageSweeps.Suits(shop) ? new(shop, random) : null;
        steps =
            sweeps is null && shop.UsesOnly(StepNeighbourhood.Supported) && shop.OperationCount <= MostOperationsMoved
                ? new(shop)
                : null;
        var hasChoices =
            shop.Uses(ShopFeatures.UnlikeMachines | ShopFeatures.Changeovers) && shop.MachineCount > shop.Stages.Count;
        ways =
        [
            .. from thrift in hasChoices ? [0, 2] : (int[])[0]
            from rule in StageDispatch.RulesFor(shop)
            let dispatch = new StageDispatch(shop, rule, thrift)
            select new Way(dispatch, dispatch.StepsOf),
            new(new ShopNeighbourhood(shop), order => StagePlans.JobByJob(shop, order)),
        ];
    }

    public long Moves { get; private set; }

    public long MovesAtLastGain { get; private set; }

    public void Run(long moveLimit, Func<bool> shouldStop)
    {
        while (Moves < moveLimit && !shouldStop())
        {
            var before = bestKnown();
            foreach (var (rank, way) in ways.OrderBy(way => way.Record).ToArray().Index())
            {
                if (Allot(roundMoves / (1 + (4 * rank))) is > 0 and var moves)
                {
                    ImproveOrder(way, moves, shouldStop);
                }
            }

            var share =
                sweeps is null && steps is null
                    ? 0
                    : Math.Clamp(OperationsForEqualShares / shop.OperationCount, 0.5, 8);
            if (Allot(share * roundMoves) is > 0 and var left)
            {
                ImproveSchedule(left, shouldStop);
            }

            MovesAtLastGain = bestKnown() == before ? MovesAtLastGain : Moves;
            roundMoves = Math.Min(RoundGrowth * roundMoves, Math.Max(StuckMovesPerJob * shop.JobCount, Moves / 30.0));
        }

        long Allot(double wanted)
        {
            var moves = shouldStop() ? 0 : (long)Math.Min(Math.Ceiling(wanted), moveLimit - Moves);
            Moves += moves;
            return moves;
        }
    }

    private void ImproveOrder(Way way, long moves, Func<bool> shouldStop)
    {
        if (
            way.Annealer is not { } annealer
            || annealer.Moves > (3 * annealer.MovesAtLastGain / 2) + ((long)StuckMovesPerJob * shop.JobCount)
        )
        {
            annealer = new(way.Moves, starts[0], (long)random.NextBits(), order => report(way.StepsOf(order)))
            {
                StartTemperatures = OrderTemperatures,
            };
            Array.ForEach(
                way.Annealer is null ? [.. starts[1..], StagePlans.OrderOf(shop, bestKnown())] : starts[1..],
                annealer.Adopt
            );
            report(way.StepsOf(annealer.BestPlan));
        }

        annealer.Run(annealer.Moves + moves, shouldStop);
        (way.Annealer, way.Record) = (annealer, Math.Min(way.Record, annealer.BestCost));
    }

    /// <summary>
    /// Only many moves for each operation can mend much heat, or make up for a start that is not the best.
    /// </summary>
    private void ImproveSchedule(long moves, Func<bool> shouldStop)
    {
        sweeps?.Anneal(bestKnown(), moves, mayHeat: true, shouldStop, report);
        if (steps is not null)
        {
            var (ample, way) = (
                moves / (AmpleMovesPerOperation * shop.OperationCount),
                ways[random.Below(ways.Length)]
            );
            var start =
                ample >= 1 && random.Below(2) == 0 && way.Annealer is { } other
                    ? way.StepsOf(other.BestPlan)
                    : bestKnown();
            var temperature = Math.Min(1, ample) * Math.Pow(4, -random.NextDouble());
            new Annealer(steps, start, (long)random.NextBits(), report).RunOnce(temperature, moves, shouldStop);
        }
    }

    /// <summary>A way to time job orders, with its annealer and the least cost of all that it has had.</summary>
    private sealed record Way(INeighbourhood Moves, Func<int[], int[]> StepsOf)
    {
        public Annealer? Annealer { get; set; }

        public double Record { get; set; } = double.MaxValue;
    }
}
