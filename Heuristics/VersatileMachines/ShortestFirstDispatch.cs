using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// A start for mean flow time at any size. Short jobs go first and operations prefer their faster machine, but a
/// machine that falls behind is made to look slower.
/// </summary>
internal static class ShortestFirstDispatch
{
    private static readonly double[] Gains = [0.002, 0.01, 0.05, 0.25];

    public static IEnumerable<int[]> Candidates(VersatileShop shop)
    {
        var lengths = shop.ShortestLengths();
        var order = JobOrders.Ascending(lengths);
        var typicalLength = Math.Max(1, lengths[order[order.Length / 2]]);
        return Gains.Select(gain => Dispatch(shop, order, ChooseMachines(shop, order, gain / typicalLength)));
    }

    private static int[] ChooseMachines(VersatileShop shop, int[] order, double gain)
    {
        var machines = new int[2 * shop.JobCount];
        double excessOn1 = 0;
        foreach (var job in order)
        {
            for (var operation = 0; operation < 2; operation++)
            {
                var tilt = Math.Clamp(gain * excessOn1, -0.99, 0.99);
                var prefers1 = shop.Time(job, operation, 0) * (1 + tilt) <= shop.Time(job, operation, 1) * (1 - tilt);
                var machine = !shop.Can(job, operation, 1) || (prefers1 && shop.Can(job, operation, 0)) ? 0 : 1;
                machines[(2 * job) + operation] = machine;
                excessOn1 += (1 - (2 * machine)) * shop.Time(job, operation, machine);
            }
        }

        return machines;
    }

    // Whenever a machine is free it starts the waiting operation of the shortest job.
    private static int[] Dispatch(VersatileShop shop, int[] order, int[] machines)
    {
        PriorityQueue<int, int>[] waiting = [new(), new()];
        var ranks = JobOrders.Ranks(order);
        foreach (var job in order)
        {
            waiting[machines[2 * job]].Enqueue(2 * job, ranks[job]);
        }

        var plan = new List<int>(machines.Length);
        long[] freeAt = [0, 0];
        int[] running = [-1, -1];
        for (long now = 0; plan.Count < machines.Length;)
        {
            for (var machine = 0; machine < 2; machine++)
            {
                if (running[machine] < 0 && waiting[machine].TryDequeue(out var next, out _))
                {
                    (running[machine], freeAt[machine]) = (next, now + shop.Time(next / 2, next % 2, machine));
                    plan.Add(VersatileShop.Step(next / 2, machine));
                }
            }

            var first = running[1] < 0 || (running[0] >= 0 && freeAt[0] <= freeAt[1]) ? 0 : 1;
            (now, var done, running[first]) = (freeAt[first], running[first], -1);
            if (done % 2 == 0)
            {
                waiting[machines[done + 1]].Enqueue(done + 1, ranks[done / 2]);
            }
        }

        return [.. plan];
    }
}
