using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// One machine's time in <see cref="TimePrices"/>. A unit goes to the job that holds the machine in its last tick, with
/// every setup moved up to its operation. So rounding a schedule's times down to units sells none twice.
/// </summary>
internal sealed class PricedMachine
{
    private readonly bool[] isOpen;

    public PricedMachine(MachineTable table, int horizon, long unit)
    {
        var station = table.Station;
        isOpen = Vectors.Of(horizon, time => station.Finish(((time + 1) * unit) - 1, 1) == (time + 1) * unit);
        Paid = new long[horizon + 1];
        Least = new long[(horizon + 1) * station.P.Length];
        Waits = Array.ConvertAll(station.MinWait, wait => (int)Math.Min(horizon, wait / unit));
        Visits = station.Visits;

        // Where jobs skip the machine, its first job may still be to come, and has no changeover.
        var preparation = table.Skippers.Length == 0 ? table.Preparation : station.Setup;
        Slots = Vectors.Of(
            station.P.Length,
            job =>
                Vectors.Of(
                    horizon + 1,
                    time =>
                    {
                        // The last time stands for all later ones, whose setups may lie past the horizon too.
                        if (time == horizon)
                        {
                            return (horizon, horizon);
                        }

                        var end = station.Finish(time * unit, station.P[job]);
                        var start = station.Calendar?.Resumes == false ? (end - station.P[job]) / unit : time;
                        return (
                            (int)Math.Clamp(start - (preparation[job] / unit), 0, horizon),
                            (int)Math.Min(horizon, end / unit)
                        );
                    }
                )
        );
    }

    /// <summary>The scaled price of all units before each.</summary>
    public long[] Paid { get; }

    /// <summary>The units that each job takes if its operation is ready in each unit.</summary>
    public (int From, int End)[][] Slots { get; }

    /// <summary>The whole units that each job waits afterwards at least.</summary>
    public int[] Waits { get; }

    public bool[] Visits { get; }

    /// <summary>At unit · jobs + job: the least price of the whole job if it starts here no sooner.</summary>
    public long[] Least { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Refund(int time) => Paid[^1] - Paid[time];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetPrices(ReadOnlySpan<double> prices, double most)
    {
        for (var time = 0; time < isOpen.Length; time++)
        {
            Paid[time + 1] = Paid[time] + (isOpen[time] ? (long)(Math.Min(prices[time], most) * TimePrices.Scale) : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Supply(Span<double> overuse)
    {
        for (var time = 0; time < isOpen.Length; time++)
        {
            overuse[time] = isOpen[time] ? -1 : 0;
        }
    }

    /// <summary>Counts the job's units as used, and returns when it can go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Buy(int job, int ready, Span<double> overuse)
    {
        var (from, end) = Slots[job][ready];
        for (var time = from; time < end; time++)
        {
            overuse[time] += isOpen[time] ? 1 : 0;
        }

        return Math.Min(isOpen.Length, end + Waits[job]);
    }
}
