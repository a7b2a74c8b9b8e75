using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// By how much the jobs that still need one stage cost more together than each alone, for an objective that is a sum.
/// </summary>
/// <param name="goal">The objective.</param>
/// <param name="progress">The steps so far.</param>
/// <param name="charges">What each job costs at least, alone.</param>
internal sealed class StageTotals(Goal goal, StageProgress progress, long[] charges)
{
    // The k-th job to leave the stage does so no sooner than the k-th of these.
    private readonly long[] ends = new long[charges.Length];
    private readonly long[] clocks = new long[Limits.MaxMachines];
    private readonly PriorityQueue<long, long> onTime = new();

    /// <summary><see cref="Calendar.Never"/> if the stage never gets through its work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Excess(StageTable table, StagePool pool, long[] heads)
    {
        pool.Begin(progress.Machines, progress.Now);
        var (count, work) = (0, 0L);
        foreach (var job in table.ByLength)
        {
            if (Counts(table, job))
            {
                pool.Admit(heads[job]);
                count++;
            }
        }

        if (count < 2)
        {
            return 0;
        }

        if (goal.Objective == Objective.LateJobs)
        {
            return MoreLateJobs(table, pool);
        }

        var (end, rank) = (pool.FirstStart(), 0);
        foreach (var job in table.ByLength)
        {
            if (Counts(table, job))
            {
                ends[rank++] = end = Math.Max(
                    pool.Lateness(work += table.P[job], end),
                    pool.FirstStart() + table.P[job]
                );
            }
        }

        return end >= Calendar.Never ? Calendar.Never
            : goal.Objective == Objective.TotalTardiness ? MoreTardiness(table)
            : MoreFlowTime(table, pool);
    }

    // Leaving out a job that costs nothing, or is never late, only makes the others' ends sooner.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Counts(StageTable table, int job) =>
        progress.Next[job] <= table.Stage
        && goal.Weight[job] > 0
        && (table.Due[job] < Calendar.Never || !goal.Objective.UsesDueDates());

    /// <summary>
    /// Each job counts with the least weight, the k-th end against the k-th due time, and for the rest as alone.
    /// </summary>
    private long MoreTardiness(StageTable table)
    {
        var (together, alone, lightest, rank) = (0L, 0L, long.MaxValue, 0);
        foreach (var job in table.ByDue)
        {
            if (Counts(table, job))
            {
                together += Math.Max(0, ends[rank++] - table.Due[job]);
                alone += charges[job] == 0 ? 0 : charges[job] / goal.Weight[job];
                lightest = Math.Min(lightest, goal.Weight[job]);
            }
        }

        return lightest * Math.Max(0, together - alone);
    }

    /// <summary>
    /// The best of three bounds on the weighted ends: the heaviest jobs at the first ends; shortest first on like
    /// machines, which is best for equal weights; and that of Eastman, Even and Isaacs (1964).
    /// </summary>
    private long MoreFlowTime(StageTable table, StagePool pool)
    {
        var (sorted, rest, weights, lightest, rank) = (0L, 0L, 0L, 0L, 0);
        foreach (var job in table.ByWeight)
        {
            if (Counts(table, job))
            {
                (lightest, weights) = (goal.Weight[job], weights + goal.Weight[job]);
                sorted += lightest * ends[rank++];
                rest += (lightest * (table.Tail[job] - goal.Release[job])) - charges[job];
            }
        }

        var (machines, work) = (table.Machines.Length, 0L);
        Int128 doubled = 0;
        foreach (var job in table.ByRatio)
        {
            if (Counts(table, job))
            {
                doubled += Math.BigMul(
                    goal.Weight[job],
                    (2 * (work += table.P[job])) + ((machines - 1) * table.P[job])
                );
            }
        }

        var pooled = (weights * pool.FirstStart()) + (long)((doubled + (2 * machines) - 1) / (2 * machines));
        var shortestFirst = table.SharesCalendar ? lightest * ShortestFirst(table, pool) : 0;
        return Math.Max(0, Math.Max(Math.Max(sorted, pooled), shortestFirst) + rest);
    }

    private long ShortestFirst(StageTable table, StagePool pool)
    {
        var own = clocks.AsSpan(0, pool.CopyStarts(clocks));
        long sum = 0;
        foreach (var job in table.ByLength)
        {
            if (Counts(table, job))
            {
                var (end, slot) = (own[0] + table.P[job], 0);
                for (; slot + 1 < own.Length && own[slot + 1] < end; slot++)
                {
                    own[slot] = own[slot + 1];
                }

                sum += own[slot] = end;
            }
        }

        return sum;
    }

    /// <summary>
    /// Moore and Hodgson's rule on the pool tells how many more must be late, and they are the lightest.
    /// </summary>
    private long MoreLateJobs(StageTable table, StagePool pool)
    {
        var (work, late, excess) = (0L, 0, 0L);
        onTime.Clear();
        foreach (var job in table.ByDue)
        {
            if (Counts(table, job) && charges[job] == 0)
            {
                onTime.Enqueue(table.P[job], -table.P[job]);
                if ((work += table.P[job]) > pool.Room(table.Due[job]))
                {
                    (work, late) = (work - onTime.Dequeue(), late + 1);
                }
            }
        }

        for (var index = table.ByWeight.Length - 1; late > 0; index--)
        {
            if (table.ByWeight[index] is var job && Counts(table, job) && charges[job] == 0)
            {
                (excess, late) = (excess + goal.Weight[job], late - 1);
            }
        }

        return excess;
    }
}
