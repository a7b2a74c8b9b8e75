using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>How soon each machine can be through a set of jobs that go first. One serves one thread.</summary>
internal sealed class PrefixBound
{
    private readonly MachineTable[] tables;

    // For each machine: when each job can end at the earliest, in working time, and the jobs by descending start.
    private readonly long[][] earliest;
    private readonly int[][] latestFirst;
    private readonly int[] buffer;
    private readonly Totals[] totals;
    private int count;

    public PrefixBound(BoundTables shopTables)
    {
        var shop = shopTables.Shop;
        tables = shopTables.Machines;
        var outlooks = Array.ConvertAll(tables, table => new MachineOutlook(table));
        long[] ends = [.. shop.Release];
        earliest = Array.ConvertAll(
            outlooks,
            outlook =>
            {
                outlook.Begin(MachineState.Fresh, JobOrders.Identity(shop.JobCount), ends);
                return Array.ConvertAll(ends, outlook.Working);
            }
        );
        latestFirst = Vectors.Of(
            tables.Length,
            machine => JobOrders.Descending(Vectors.Difference(earliest[machine], tables[machine].Load))
        );
        buffer = new int[shop.JobCount + 1];
        totals = new Totals[tables.Length];
    }

    /// <summary>Turns to these jobs, of which there is at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(JobSet jobs)
    {
        long done = 0;
        for (var machine = 0; machine < tables.Length; machine++)
        {
            var (table, station) = (tables[machine], tables[machine].Station);
            var members = jobs.Filter(latestFirst[machine], buffer);
            var (load, work, entries, families) = (0L, 0L, 0L, 0UL);
            var (working, origin, shortest) = (0L, 0L, long.MaxValue);
            count = members.Length;

            // The jobs that cannot start before some time are at least the last so many.
            for (var k = 0; k < count; k++)
            {
                var job = members[k];
                load += table.Load[job];
                work += station.P[job];
                entries += table.Enter(job, ref families);
                origin = earliest[machine][job] - table.Load[job];
                var stops = station.StopLength == 0 ? 0 : Stops(station, work, count - 1 - k, count - 1);
                working = Math.Max(
                    working,
                    origin + load + (stops * station.StopLength) + Math.Max(0, entries - table.LargestEntry)
                );
                shortest = Math.Min(shortest, station.P[job]);
            }

            done = Math.Max(station.Finish(done, shortest), station.Calendar?.Resumed(0, working) ?? working);
            totals[machine] = new(done, origin + load, work, entries, families);
        }
    }

    /// <summary>The earliest start of the job after them, whose period holds so much work from that job on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long NextStart(int machine, int job, long wear)
    {
        var (table, station) = (tables[machine], tables[machine].Station);
        var (done, loaded, work, entries, families) = totals[machine];
        entries += table.Enter(job, ref families);
        var stops = station.StopLength == 0 ? 0 : Stops(station, work + wear, 0, count);
        var working =
            loaded + (stops * station.StopLength) + Math.Max(0, entries - table.LargestEntry) + table.Preparation[job];
        var stopped = station.StopsAfter(count) ? station.Finish(done, station.StopLength) : done;
        return Math.Max(
            station.Finish(stopped, table.Preparation[job]),
            station.Calendar?.Resumed(0, Math.Max(0, working)) ?? working
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Stops(Station station, long work, int firstPosition, int lastPosition) =>
        station.ChoosesStops
            ? station.FewestStops(work)
            : (lastPosition / station.StopEvery) - (firstPosition / station.StopEvery);

    /// <param name="Done">When the machine can be through.</param>
    /// <param name="Loaded">The working time by which it can have done the loads alone.</param>
    /// <param name="Work">The operations.</param>
    /// <param name="Entries">The entries into the families.</param>
    /// <param name="Families">The set of those.</param>
    private readonly record struct Totals(long Done, long Loaded, long Work, long Entries, ulong Families);
}
