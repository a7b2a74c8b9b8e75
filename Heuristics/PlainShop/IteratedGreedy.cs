using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Ruiz and Stützle (2007): take a few jobs out, put each back where it costs least, descend by
/// insertions, and keep the outcome as annealing at one temperature would.
/// </summary>
internal sealed class IteratedGreedy
{
    private const int JobsTakenOut = 5;

    private readonly IReinsertions reinsertions;
    private readonly SeededRandom random;
    private readonly Action<int[]> report;

    private readonly Reinsertion[] moves;
    private readonly int[] current;
    private readonly int[] trial;
    private readonly int[] places;
    private long currentCost;
    private long bestCost = long.MaxValue;

    public IteratedGreedy(IReinsertions reinsertions, int jobCount, long seed, Action<int[]> report)
    {
        this.reinsertions = reinsertions;
        random = new(seed);
        this.report = report;

        moves = new Reinsertion[Math.Min(jobCount, reinsertions.Count)];
        current = new int[jobCount];
        trial = new int[jobCount];
        places = JobOrders.Identity(jobCount);
    }

    /// <summary>Goes on from this order if it beats all that were seen so far.</summary>
    public void Adopt(int[] order, long cost)
    {
        if (cost < bestCost)
        {
            order.CopyTo(current, 0);
            currentCost = cost;
            bestCost = cost;
        }
    }

    public void Run(Func<bool> shouldStop)
    {
        while (!shouldStop())
        {
            current.CopyTo(trial, 0);
            var cost = Descend(Rebuild(), shouldStop);
            if (cost <= currentCost - (reinsertions.UsualRise * Math.Log(1 - random.NextDouble())))
            {
                trial.CopyTo(current, 0);
                currentCost = cost;
            }

            if (cost < bestCost)
            {
                bestCost = cost;
                report(trial);
            }
        }
    }

    private long Rebuild()
    {
        var kept = trial.Length;
        for (; kept > Math.Max(0, trial.Length - JobsTakenOut); kept--)
        {
            JobOrders.Move(trial, random.Below(kept), kept - 1);
        }

        for (; kept < trial.Length; kept++)
        {
            moves[0] = new(kept, 0, 0);
            reinsertions.Find(trial.AsSpan(0, kept + 1), moves.AsSpan(0, 1), prefersLast: random.Below(2) == 0);
            JobOrders.Move(trial, kept, moves[0].To);
        }

        return moves[0].Cost;
    }

    // Moves that change nothing in the cost are made too, since they cross its plateaus.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Descend(long cost, Func<bool> shouldStop)
    {
        random.Shuffle<int>(places);
        var (next, fruitless) = (0, 0);
        while (fruitless < trial.Length && !shouldStop())
        {
            for (var lane = 0; lane < moves.Length; lane++)
            {
                moves[lane] = new(places[next], 0, 0);
                next = next + 1 == places.Length ? 0 : next + 1;
            }

            reinsertions.Find(trial, moves, prefersLast: random.Below(2) == 0);
            var best = moves[0];
            foreach (var move in moves)
            {
                best = move.Cost < best.Cost || best.From == best.To ? move : best;
            }

            JobOrders.Move(trial, best.From, best.To);
            fruitless = best.Cost < cost ? 0 : fruitless + moves.Length;
            cost = Math.Min(cost, best.Cost);
        }

        return cost;
    }
}
