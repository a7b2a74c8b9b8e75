using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Times a job order stage by stage: the first stage takes the jobs in that order, and each later one as they arrive.
/// Its moves change the order, which is also its plan.
/// </summary>
internal sealed class ArrivalOrder(Shop shop) : INeighbourhood
{
    public const ShopFeatures Supported = FeatureSets.OneWay | ShopFeatures.Stages | ShopFeatures.UnlikeMachines;

    private readonly StageWalk walk = new(shop);
    private readonly OverrunCosts costs = new(shop);
    private readonly long[] state = new long[shop.States.Width];
    private readonly int[] order = new int[shop.JobCount];
    private readonly int[] queue = new int[shop.JobCount];
    private readonly long[] turns = new long[shop.JobCount];
    private readonly long[] arrivals = new long[shop.JobCount];

    public double Cost { get; private set; }

    public int[] Plan() => [.. order];

    public void Reset(int[] plan)
    {
        plan.CopyTo(order, 0);
        Cost = Timed(order, double.PositiveInfinity, null);
    }

    public void TryMove(SeededRandom random, double ceiling)
    {
        if (order.Length > 1 && OrderMove.Draw(random, order, shop.Precedence) is { } move)
        {
            move.Apply(order);
            ceiling = costs.Ceiling(Cost, ceiling);
            if (Timed(order, ceiling, null) is var cost && cost <= ceiling)
            {
                Cost = cost;
            }
            else
            {
                move.Undo(order);
            }
        }
    }

    /// <summary>The steps of an order that keeps every precedence.</summary>
    public int[] StepsOf(int[] jobs)
    {
        var steps = new List<int>(shop.OperationCount);
        Timed(jobs, double.PositiveInfinity, steps);
        return [.. steps];
    }

    /// <summary>It may stop once the cost passes the ceiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Timed(int[] jobs, double ceiling, List<int>? steps)
    {
        Array.Clear(state);
        Array.Clear(turns);
        jobs.CopyTo(queue, 0);
        shop.Release.CopyTo(arrivals, 0);
        for (var stage = 0; stage < shop.Stages.Count; stage++)
        {
            long passed = 0;
            for (var position = 0; position < queue.Length; position++)
            {
                // A job that skips the stage keeps its place behind the last one that did not.
                var job = queue[position];
                if (shop.Visits(job, stage))
                {
                    var end = walk.Place(state, job, stage, arrivals[job]);
                    var machine = walk.Machines[(job * shop.Stages.Count) + stage];
                    var station = shop.Machines[machine];
                    steps?.Add(new Step(job, machine).Code);
                    (arrivals[job], passed) = (end + station.MinWait[job], end - station.P[job]);
                    if (station.Next[job] == Station.NoMachine)
                    {
                        StateLayout.Charge(shop, state, job, end);
                        if (costs.Of(state) > ceiling)
                        {
                            return double.PositiveInfinity;
                        }
                    }
                }

                turns[position] = Math.Max(arrivals[job], passed);
            }

            Requeue();
        }

        return costs.Of(state);
    }

    // Jobs overtake only a few others, so insertion beats a general sort until the queue is long.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Requeue()
    {
        long shiftsLeft = 40L * queue.Length;
        for (var next = 1; next < queue.Length && shiftsLeft > 0; next++)
        {
            var (job, turn, slot) = (queue[next], turns[next], next);
            for (; slot > 0 && turns[slot - 1] > turn; slot--)
            {
                (queue[slot], turns[slot]) = (queue[slot - 1], turns[slot - 1]);
            }

            (queue[slot], turns[slot], shiftsLeft) = (job, turn, shiftsLeft - (next - slot));
        }

        if (shiftsLeft <= 0)
        {
            Array.Sort(turns, queue);
        }

        if (!shop.Precedence.IsEmpty)
        {
            shop.Precedence.Repaired(queue).CopyTo(queue, 0);
        }
    }
}
