using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// How soon one machine can get through the jobs that are left, if work may be interrupted and no later job keeps it
/// waiting. Its sums are in working time, which stands still during downtime.
/// </summary>
internal sealed class MachineOutlook(MachineTable table)
{
    private readonly Station station = table.Station;
    private long free;
    private long wear;
    private int position;

    public MachineTable Table => table;

    /// <summary>The working time from which the jobs' loads follow one another, at the earliest.</summary>
    public long Origin { get; private set; }

    /// <summary>The least time that any of the jobs still needs after this machine.</summary>
    public long LeastTail { get; private set; }

    /// <summary>
    /// Starts from a state, and moves each job's earliest end on from the machine before to this one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(MachineState state, int placed, ReadOnlySpan<int> jobs, long[] earliest)
    {
        position = placed;
        wear = state.Wear;
        free = Working(state.Free) - (placed == 0 ? table.LargestLeastChangeover : 0);
        var stopped = station.Finish(state.Free, station.StopLength);
        var preparation = placed == 0 ? station.Setup : table.Preparation;
        var (origin, tail) = (long.MaxValue, long.MaxValue);
        foreach (var job in jobs)
        {
            var ready = station.Finish(station.MustStop(wear, placed, job) ? stopped : state.Free, preparation[job]);
            earliest[job] = station.Finish(Math.Max(earliest[job], ready), station.P[job]);
            origin = Math.Min(origin, Working(earliest[job]) - table.Load[job]);
            tail = Math.Min(tail, table.Tail[job]);
        }

        Origin = origin;
        LeastTail = tail;
    }

    /// <summary>When so many jobs, with this load and this much of it operations, can all have left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long End(int jobs, long load, long work)
    {
        var working = load + (station.StopLength == 0 ? Math.Max(Origin, free) : StartWithStops(jobs, work));
        return station.Calendar is null ? working : station.Calendar.Resumed(0, Math.Max(0, working));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Working(long time) => station.Calendar is null || time <= 0 ? time : station.Calendar.OpenBefore(time);

    // The origin may already hold a stop before the first job, so from there only those between the jobs count.
    private long StartWithStops(int jobs, long work)
    {
        var last = position + jobs - 1;
        var (between, all) = station.ChoosesStops
            ? (StopsFor(work), StopsFor(wear + work))
            : (
                (last / station.StopEvery) - (position / station.StopEvery),
                (last / station.StopEvery) - (Math.Max(0, position - 1) / station.StopEvery)
            );
        return Math.Max(Origin + (between * station.StopLength), free + (all * station.StopLength));
    }

    private long StopsFor(long work) => work <= station.WorkLimit ? 0 : (work - 1) / station.WorkLimit;
}
