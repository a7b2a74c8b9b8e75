using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Iterated simulated annealing. Each round restarts from the best plan and cools from a different temperature, and
/// rounds grow longer, so it is useful after a millisecond and still gains after a minute. Only moves are counted,
/// never time, so a seed and a move limit fix the outcome.
/// </summary>
internal sealed class Annealer : IImprover
{
    private const int MovesPerCheck = 256;
    private const int FirstRoundMovesPerJob = 60;
    private const double RoundGrowth = 1.4;
    private const double Cooling = 0.03;

    private readonly INeighbourhood solution;
    private readonly SeededRandom random;
    private readonly Action<int[]> report;
    private readonly double firstRoundMoves;
    private int[] bestPlan;
    private double bestCost;
    private double? typicalRise;
    private int round;

    public Annealer(INeighbourhood solution, int[] start, long seed, Action<int[]> report)
    {
        (this.solution, this.report, bestPlan, random) = (solution, report, start, new(seed));
        solution.Reset(start);
        (bestCost, firstRoundMoves) = (solution.Cost, (double)FirstRoundMovesPerJob * start.Length);
    }

    /// <summary>Those of the rounds in turn, as shares of a typical rise in cost.</summary>
    public double[] StartTemperatures { get; init; } = [0.02, 0.5, 0.1, 1.5];

    public long Moves { get; private set; }

    public long MovesAtLastGain { get; private set; }

    public double BestCost => bestCost;

    public int[] BestPlan => bestPlan;

    /// <summary>Goes on from this plan if it beats all that were seen so far.</summary>
    public void Adopt(int[] plan)
    {
        solution.Reset(plan);
        if (solution.Cost < bestCost)
        {
            (bestPlan, bestCost) = (plan, solution.Cost);
        }
    }

    public void Run(long moveLimit, Func<bool> shouldStop)
    {
        typicalRise ??= MeasureTypicalRise(shouldStop);
        while (Moves < moveLimit && !shouldStop())
        {
            var length = (long)Math.Min(moveLimit - Moves, firstRoundMoves * Math.Pow(RoundGrowth, round));
            Cool(typicalRise.Value * StartTemperatures[round++ % StartTemperatures.Length], length, shouldStop);
        }
    }

    /// <summary>One round of that length, from that share of a typical rise.</summary>
    public void RunOnce(double temperature, long length, Func<bool> shouldStop) =>
        Cool(temperature * (typicalRise ??= MeasureTypicalRise(shouldStop)), length, shouldStop);

    private void Cool(double startTemperature, long length, Func<bool> shouldStop)
    {
        solution.Reset(bestPlan);
        for (long done = 0; done < length && !shouldStop(); done += MovesPerCheck)
        {
            var temperature = startTemperature * Math.Pow(Cooling, (double)done / length);
            var reported = bestPlan;
            for (var left = Math.Min(MovesPerCheck, length - done); left > 0; left--, Moves++)
            {
                solution.TryMove(random, solution.Cost - (temperature * Math.Log(1 - random.NextDouble())));
                if (solution.Cost < bestCost)
                {
                    (bestPlan, bestCost, MovesAtLastGain) = (solution.Plan(), solution.Cost, Moves);
                }
            }

            if (bestPlan != reported)
            {
                report(bestPlan);
            }
        }
    }

    // The lower quartile of the cost of a bad move sets the scale of the temperatures.
    private double MeasureTypicalRise(Func<bool> shouldStop)
    {
        var rises = new List<double>();
        for (var sample = 0; sample < 100 && !shouldStop(); sample++)
        {
            solution.Reset(bestPlan);
            solution.TryMove(random, double.MaxValue);
            if (solution.Cost > bestCost)
            {
                rises.Add(solution.Cost - bestCost);
            }
        }

        rises.Sort();
        return rises.Count == 0 ? 0 : rises[rises.Count / 4];
    }
}
