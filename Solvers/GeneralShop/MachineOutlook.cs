using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// How soon one machine can get through the jobs that are left, if work may be interrupted and no later job keeps it
/// waiting. Its sums are in working time, which stands still during downtime.
/// </summary>
internal sealed class MachineOutlook(MachineTable table)
{
    private readonly Station station = table.Station;
    private readonly bool flowsFreely =
        table.Skippers.Length == 0 && table.Station.MinWait.Max() == 0 && table.Station.MaxWait.Min() == Calendar.Never;
    private long free;
    private long wear;

    public MachineTable Table => table;

    /// <summary>The working time from which the jobs' loads follow one another, at the earliest.</summary>
    public long Origin { get; private set; }

    /// <summary>The least time that any of the jobs still needs after this machine.</summary>
    public long LeastTail { get; private set; }

    /// <summary>The family of its last job, as a set.</summary>
    public ulong Entered { get; private set; }

    /// <summary>Starts from a state, and moves each job's earliest arrival on from this machine to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(MachineState state, ReadOnlySpan<int> jobs, long[] earliest)
    {
        var isFresh = state.Family == Station.NoFamily;
        wear = state.Wear;
        Entered = isFresh ? 0 : 1UL << state.Family;
        free = Working(state.Free) - (isFresh ? table.LargestLeastChangeover + table.LargestEntry : 0);
        var stopped = station.Finish(state.Free, station.StopLength);
        var preparation = isFresh ? station.Setup : table.Preparation;
        var (origin, tail) = (long.MaxValue, long.MaxValue);
        foreach (var job in jobs)
        {
            if (flowsFreely || station.Visits[job])
            {
                var ready = station.Finish(station.MustStop(wear, job) ? stopped : state.Free, preparation[job]);
                ready = Math.Max(earliest[job], ready);
                var end = flowsFreely ? station.Finish(ready, station.P[job]) : station.OperationEnd(ready, job);
                earliest[job] = flowsFreely ? end : end + station.MinWait[job];
                origin = Math.Min(origin, Working(end) - table.Load[job]);
                tail = Math.Min(tail, table.Tail[job]);
            }
        }

        (Origin, LeastTail) = tail == long.MaxValue ? (free, 0) : (origin, tail);
    }

    /// <summary>When so many jobs can all have left.</summary>
    /// <param name="jobs">How many.</param>
    /// <param name="load">Their loads.</param>
    /// <param name="work">How much of that is operations.</param>
    /// <param name="entries">The entries into their families, other than that of the last job placed.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long End(int jobs, long load, long work, long entries = 0)
    {
        // The origin may already hold a stop and a changeover before the first job, so from there only later ones
        // count.
        var (between, all) = station.StopLength == 0 ? default : Stops(jobs, work);
        var working =
            load
            + Branchless.Max(
                Origin + (between * station.StopLength) + Branchless.Max(0, entries - table.LargestEntry),
                free + (all * station.StopLength) + entries
            );
        return station.Calendar is null ? working : station.Calendar.Resumed(0, Math.Max(0, working));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Working(long time) => station.Calendar is null || time <= 0 ? time : station.Calendar.OpenBefore(time);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Between, long All) Stops(int jobs, long work)
    {
        if (station.ChoosesStops)
        {
            return (station.FewestStops(work), station.FewestStops(wear + work));
        }

        var all = (int)(wear + jobs - 1) / station.StopEvery;
        return (all - (wear >= station.StopEvery ? 1 : 0), all);
    }
}
