using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// How soon a job can end on each machine at each position, whatever the other jobs' order. Longest waits and buffers
/// can only make that later, so they are left out.
/// </summary>
internal sealed class EarliestEnds
{
    private readonly Shop shop;
    private readonly long horizon;

    // When each machine is free at the earliest for a job that takes each position.
    private readonly long[][] free;

    public EarliestEnds(Shop shop, long horizon)
    {
        this.shop = shop;
        this.horizon = horizon;
        var n = shop.JobCount;
        free = new long[shop.MachineCount][];
        var arrivals = Array.ConvertAll(shop.Release, release => Vectors.Of(n, _ => release));
        foreach (var (i, machine) in shop.Machines.Index())
        {
            var (byTurn, skips) = (FreeByTurn(machine, arrivals), machine.SkipCount());
            free[i] = Vectors.Of(n, k => byTurn[Math.Max(0, k - skips)]);
            foreach (var j in machine.Visitors())
            {
                arrivals[j] = Vectors.Of(n, k => End(machine, j, free[i][k], arrivals[j][k]) + machine.MinWait[j]);
            }
        }
    }

    /// <summary>When the job is done with this machine and those before it. In ticks, and no later than the horizon.</summary>
    public long Of(int job, int machine, int position)
    {
        var (end, wait) = (Math.Min(horizon, shop.Release[job]), 0L);
        foreach (var i in shop.RouteOf(job).TakeWhile(i => i <= machine))
        {
            end = End(shop.Machines[i], job, free[i][position], end + wait);
            wait = shop.Machines[i].MinWait[job];
        }

        return end;
    }

    /// <summary>By how many jobs it has taken before. The job that has a turn stands at that position or a later one.</summary>
    private long[] FreeByTurn(Station machine, long[][] arrivals)
    {
        var jobs = machine.Visitors();
        var times = new long[Math.Max(1, jobs.Length)];
        var leastWork = Vectors.RunningSums(jobs.Select(j => machine.P[j] + machine.Setup[j]).Order());
        var head = Math.Max(0, jobs.Select(j => arrivals[j][0] - machine.Setup[j]).DefaultIfEmpty().Min());
        for (var turn = 1; turn < jobs.Length; turn++)
        {
            var previous = jobs.Min(j => End(machine, j, times[turn - 1], arrivals[j][turn - 1]));
            var work = leastWork[turn] + (turn / machine.StopEvery * machine.StopLength);
            times[turn] = Math.Max(previous, Math.Max(head + work, Worked(machine, 0, work)));
        }

        return times;
    }

    private long End(Station machine, int job, long freeAt, long arrival) =>
        Worked(machine, Math.Max(arrival, Worked(machine, freeAt, machine.Setup[job])), machine.P[job]);

    private long Worked(Station machine, long ready, long work) =>
        Math.Min(horizon, machine.Calendar?.Resumed(ready, work) ?? ready + work);
}
