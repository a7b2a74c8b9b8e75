using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>What the jobs that are left add to a total at least, given each machine's outlook.</summary>
/// <param name="tables">The shop's.</param>
/// <param name="machines">Begun from the state to be bounded.</param>
/// <param name="earliest">When each job could leave the shop if it went next.</param>
internal sealed class TotalBounds(BoundTables tables, MachineOutlook[] machines, long[] earliest)
{
    private readonly Goal goal = tables.Shop.Goal;
    private readonly int[] buffer = new int[tables.Shop.JobCount + 1];
    private readonly int[] second = new int[tables.Shop.JobCount + 1];
    private readonly PriorityQueue<int, long> onTime = new();

    // The k-th of the jobs to leave the shop does so no sooner than this.
    private readonly long[] kthEnd = new long[tables.Shop.JobCount];

    /// <param name="left">The jobs.</param>
    /// <param name="byDue">The same, by due date.</param>
    /// <param name="enough">A bound past which it need not go.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Of(JobSet left, Span<int> byDue, long enough)
    {
        FindKthEnds(left, byDue);
        if (kthEnd[byDue.Length - 1] > tables.Shop.Horizon)
        {
            return Calendar.Never;
        }

        if (goal.Objective == Objective.LateJobs)
        {
            return LateWeight(left, byDue);
        }

        var isFlow = goal.Objective != Objective.TotalTardiness;
        var best = isFlow ? MatchedFlow(left) : MatchedTardiness(byDue);
        for (var index = machines.Length - 1; index >= 0 && best < enough; index--)
        {
            best = Math.Max(best, InSmithsOrder(machines[index], left, isFlow ? goal.Release : goal.Due));
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindKthEnds(JobSet left, Span<int> jobs)
    {
        for (var k = 0; k < jobs.Length; k++)
        {
            kthEnd[k] = earliest[jobs[k]];
        }

        kthEnd.AsSpan(0, jobs.Length).Sort();
        foreach (var machine in machines)
        {
            var table = machine.Table;
            var byLoad = left.Filter(table.ByLoad, buffer);
            var byTime = table.Station.ChoosesStops ? left.Filter(table.ByTime, second) : byLoad;
            var (load, work) = (0L, 0L);

            // The jobs that skip the machine may all leave first.
            var ends = kthEnd.AsSpan(jobs.Length - byLoad.Length);
            for (var k = 0; k < byLoad.Length; k++)
            {
                load += table.Load[byLoad[k]];
                work += table.Station.P[byTime[k]];
                ends[k] = Math.Max(ends[k], machine.End(k + 1, load, work) + machine.LeastTail);
            }
        }
    }

    /// <summary>The heaviest job gets the first end, and so on.</summary>
    private long MatchedFlow(JobSet left)
    {
        var (total, k) = (0L, 0);
        foreach (var job in left.Filter(tables.ByWeight, buffer))
        {
            total += goal.Weight[job] * (kthEnd[k++] - goal.Release[job]);
        }

        return total;
    }

    /// <summary>At the least weight, the earliest due date gets the first end; the rest of a weight is paid alone.</summary>
    private long MatchedTardiness(Span<int> byDue)
    {
        var least = long.MaxValue;
        foreach (var job in byDue)
        {
            least = Math.Min(least, goal.Weight[job]);
        }

        long total = 0;
        for (var k = 0; k < byDue.Length; k++)
        {
            var job = byDue[k];
            total += least * Math.Max(0, kthEnd[k] - goal.Due[job]);
            total += (goal.Weight[job] - least) * Math.Max(0, earliest[job] - goal.Due[job]);
        }

        return total;
    }

    /// <summary>Jobs that are sure to reach their target pay for every tick, and on one machine Smith's order is best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long InSmithsOrder(MachineOutlook machine, JobSet left, long[] target)
    {
        var table = machine.Table;
        var (total, end) = (0L, machine.Origin);
        foreach (var job in left.Filter(table.ByRatio, buffer))
        {
            if (earliest[job] >= target[job])
            {
                end += table.Load[job];
                total += goal.Weight[job] * (end + table.Tail[job] - target[job]);
            }
        }

        foreach (var job in left.Filter(table.Skippers, buffer))
        {
            total += goal.Charge(job, earliest[job]);
        }

        return total;
    }

    /// <summary>The jobs that are late even alone, and the lightest of the others for as many as must be late too.</summary>
    private long LateWeight(JobSet left, Span<int> byDue)
    {
        var (total, open, matched) = (0L, 0, 0);
        foreach (var job in byDue)
        {
            total += goal.Charge(job, earliest[job]);
            if (earliest[job] <= goal.Due[job])
            {
                open++;
                matched += kthEnd[matched] <= goal.Due[job] ? 1 : 0;
            }
        }

        var late = open - matched;
        foreach (var machine in machines)
        {
            late = Math.Max(late, FewestLate(machine, left));
        }

        var byWeight = left.Filter(tables.ByWeight, buffer);
        for (var index = byWeight.Length - 1; late > 0; index--)
        {
            if (byWeight[index] is var job && earliest[job] <= goal.Due[job])
            {
                total += goal.Weight[job];
                late--;
            }
        }

        return total;
    }

    /// <summary>Moore and Hodgson's rule on one machine: whenever a job would be late, the longest so far is given up.</summary>
    private int FewestLate(MachineOutlook machine, JobSet left)
    {
        var table = machine.Table;
        var (late, end) = (0, machine.Origin);
        onTime.Clear();
        foreach (var job in left.Filter(table.ByDue, buffer))
        {
            if (earliest[job] <= goal.Due[job] && goal.Due[job] < Calendar.Never)
            {
                end += table.Load[job];
                onTime.Enqueue(job, -table.Load[job]);
                if (end > machine.Working(goal.Due[job] - table.Tail[job]))
                {
                    end -= table.Load[onTime.Dequeue()];
                    late++;
                }
            }
        }

        return late;
    }
}
