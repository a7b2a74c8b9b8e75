namespace FlowShopMip.Solvers;

/// <summary>
/// The demands of the jobs that have left the shop by the end of a span sum to no more than was added by then.
/// </summary>
/// <param name="Demands">For each job.</param>
/// <param name="Added">For each span.</param>
internal sealed record Capacity(double[] Demands, double[] Added)
{
    /// <summary>
    /// A machine's capacities, given the spans' ends. It moves the jobs' earliest arrivals on to the next machine.
    /// </summary>
    public static Capacity[] Of(MachineTable table, long[] earliest, long[] ends)
    {
        var (station, outlook) = (table.Station, new MachineOutlook(table));
        outlook.Begin(MachineState.Fresh, JobOrders.Identity(earliest.Length), earliest);
        var loads = Array.ConvertAll(table.Load, load => (double)load);
        var (total, longest, preparation) = (table.Load.Sum(), Math.Max(1, table.Load.Max()), table.Preparation.Sum());
        var whole = new Capacity(loads, Steps(ends, MostLoad));

        // Whole stops are counted badly where the load does not tell how many are due. Then each job bears its share.
        if (station.StopLength == 0 || (station.ChoosesStops && (preparation == 0 || station.WorkLimit == 0)))
        {
            return [whole];
        }

        var shares = Vectors.Of(
            loads.Length,
            job =>
                loads[job]
                + (
                    station.StopLength
                    * (
                        station.ChoosesStops ? (double)station.P[job] / station.WorkLimit
                        : station.Visits[job] ? 1.0 / station.StopEvery
                        : 0
                    )
                )
        );
        return
        [
            whole,
            new(
                shares,
                Steps(
                    ends,
                    end => Math.Max(0, outlook.Working(end - outlook.LeastTail) - outlook.Origin) + station.StopLength
                )
            ),
        ];

        long MostLoad(long end)
        {
            var (low, high) = (0L, total);
            while (low < high)
            {
                var load = high - ((high - low) / 2);
                var fits =
                    outlook.End((int)(1 + ((load - 1) / longest)), load, Math.Max(0, load - preparation))
                        + outlook.LeastTail
                    <= end;
                (low, high) = fits ? (load, high) : (low, load - 1);
            }

            return low;
        }
    }

    private static double[] Steps(long[] ends, Func<long, long> roomBy)
    {
        var rooms = Array.ConvertAll(ends, end => roomBy(end));
        return Vectors.Of(rooms.Length, span => (double)(rooms[span] - (span == 0 ? 0 : rooms[span - 1])));
    }
}
