using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>How soon a job can leave each machine at each position, whatever the other jobs' order.</summary>
internal sealed class EarliestEnds
{
    private readonly Shop shop;
    private readonly long horizon;

    // When each machine is free for each position at the earliest.
    private readonly long[][] free;

    public EarliestEnds(Shop shop, long horizon)
    {
        this.shop = shop;
        this.horizon = horizon;
        var n = shop.JobCount;
        free = Vectors.Of(shop.MachineCount, _ => new long[n]);
        var ends = Array.ConvertAll(shop.Release, release => Vectors.Of(n, _ => release));
        foreach (var (i, machine) in shop.Machines.Index())
        {
            var leastWork = Vectors.RunningSums(Vectors.Sum(machine.P, machine.Setup).Order());
            var head = Math.Max(0, Enumerable.Range(0, n).Min(j => ends[j][0] - machine.Setup[j]));
            long previous = 0;
            for (var k = 0; k < n; k++)
            {
                var work = leastWork[k] + (k / machine.StopEvery * machine.StopLength);
                free[i][k] = k == 0 ? 0 : Math.Max(previous, Math.Max(head + work, Worked(machine, 0, work)));
                previous = horizon;
                for (var j = 0; j < n; j++)
                {
                    ends[j][k] = Leaves(j, i, k, ends[j][k]);
                    previous = Math.Min(previous, ends[j][k]);
                }
            }
        }
    }

    /// <summary>In ticks, and no later than the horizon.</summary>
    public long Of(int job, int machine, int position) =>
        Enumerable
            .Range(0, machine + 1)
            .Aggregate(shop.Release[job], (arrival, i) => Leaves(job, i, position, arrival));

    private long Leaves(int job, int i, int k, long arrival)
    {
        var machine = shop.Machines[i];
        return Worked(machine, Math.Max(arrival, Worked(machine, free[i][k], machine.Setup[job])), machine.P[job]);
    }

    private long Worked(Station machine, long ready, long work) =>
        Math.Min(horizon, machine.Calendar?.Resumed(ready, work) ?? ready + work);
}
