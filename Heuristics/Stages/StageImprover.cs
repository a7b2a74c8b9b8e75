using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// The local search of a hybrid shop. Job orders are annealed under each way to time them. The way that has done best
/// gets most of the moves, and starts afresh when it is stuck. The best schedule is then annealed operation by operation.
/// </summary>
internal sealed class StageImprover : IImprover
{
    private const int FirstRoundMovesPerJob = 30;
    private const int StuckMovesPerJob = 400;
    private const double RoundGrowth = 1.5;
    private const int LaggardDivisor = 8;

    // A move of the order stirs up all that follows, so a long order does not recover from much heat.
    private static readonly double[] Temperatures = [0.01, 0.05, 0.005, 0.1];

    private readonly Shop shop;
    private readonly int[][] starts;
    private readonly Func<int[]> bestKnown;
    private readonly Action<int[]> report;
    private readonly SeededRandom random;
    private readonly List<Way> ways = [];
    private readonly StageSweeps? sweeps;
    private Annealer? ofSteps;
    private double roundMoves;

    /// <param name="shop">The shop.</param>
    /// <param name="orders">Job orders to start from.</param>
    /// <param name="bestKnown">Gives the best plan that any thread has found, which may be invalid.</param>
    /// <param name="seed">The seed of its random choices.</param>
    /// <param name="report">Told of each plan that may be better.</param>
    public StageImprover(Shop shop, IEnumerable<int[]> orders, Func<int[]> bestKnown, long seed, Action<int[]> report)
    {
        (this.shop, starts, this.bestKnown, this.report, random) = (shop, [.. orders], bestKnown, report, new(seed));
        roundMoves = Math.Clamp(1e7 / shop.OperationCount, 20, FirstRoundMovesPerJob * shop.JobCount);
        sweeps = StageSweeps.Suits(shop) ? new(shop, random) : null;
        foreach (var dispatch in StageDispatch.RulesFor(shop).Select(rule => new StageDispatch(shop, rule)))
        {
            ways.Add(new(dispatch, dispatch.StepsOf));
        }

        ways.Add(new(new ShopNeighbourhood(shop), order => StagePlans.JobByJob(shop, order)));
        ways.ForEach(way => Begin(way).Adopt(StagePlans.OrderOf(shop, bestKnown())));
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
                var (annealer, moves) = (
                    way.Annealer!,
                    Affordable(rank == 0 ? roundMoves : roundMoves / LaggardDivisor)
                );
                Spend(annealer, moves);
                if (annealer.Moves > (3 * annealer.MovesAtLastGain / 2) + ((long)StuckMovesPerJob * shop.JobCount))
                {
                    Begin(way);
                }
            }

            ImproveSteps(Affordable(roundMoves / 2));
            MovesAtLastGain = bestKnown() == before ? MovesAtLastGain : Moves;
            roundMoves = Math.Min(RoundGrowth * roundMoves, Math.Max(StuckMovesPerJob * shop.JobCount, Moves / 8.0));
        }

        long Affordable(double moves) => (long)Math.Min(Math.Ceiling(moves), moveLimit - Moves);

        void Spend(Annealer annealer, long moves)
        {
            if (moves > 0 && !shouldStop())
            {
                annealer.Run(annealer.Moves + moves, shouldStop);
                Moves += moves;
            }
        }

        void ImproveSteps(long moves)
        {
            if (sweeps is not null)
            {
                sweeps.Anneal(bestKnown(), moves, mayHeat: true, shouldStop, report);
                Moves += moves;
            }
            else if (shop.UsesOnly(StepNeighbourhood.Supported) && !shouldStop())
            {
                ofSteps ??= new(new StepNeighbourhood(shop), bestKnown(), (long)random.NextBits(), report);
                ofSteps.Adopt(bestKnown());
                Spend(ofSteps, moves);
            }
        }
    }

    private Annealer Begin(Way way)
    {
        var annealer = new Annealer(way.Moves, starts[0], (long)random.NextBits(), order => report(way.StepsOf(order)))
        {
            StartTemperatures = Temperatures,
        };
        Array.ForEach(starts[1..], annealer.Adopt);
        return way.Annealer = annealer;
    }

    /// <summary>A way to time job orders, with the least cost of all its annealers.</summary>
    private sealed class Way(INeighbourhood moves, Func<int[], int[]> stepsOf)
    {
        private double earlierRecord = double.MaxValue;

        public INeighbourhood Moves => moves;

        public Func<int[], int[]> StepsOf => stepsOf;

        public double Record => Math.Min(earlierRecord, Annealer?.BestCost ?? double.MaxValue);

        public Annealer? Annealer
        {
            get;
            set => (earlierRecord, field) = (Record, value);
        }
    }
}
