namespace FlowShopMip.Problems;

/// <summary>Times by which every valid schedule ends in which nothing waits without need.</summary>
internal static class Horizons
{
    /// <summary>With these each machine could wait until those before it are done.</summary>
    public const ShopFeatures ByMachineSupported = FeatureSets.OneWay;

    /// <summary>With these each job could wait until the shop is empty.</summary>
    public const ShopFeatures ByJobSupported = FeatureSets.FreeFlow | FeatureSets.Line;

    /// <summary>One for each machine, if no job is released before the given time. The last is the shop's.</summary>
    public static long[] From(Shop shop, long time)
    {
        time = Math.Max(time, shop.Release.Max());
        if (shop.UsesOnly(ByMachineSupported))
        {
            return Array.ConvertAll(shop.Machines, machine => time = AfterAllWork(machine, time));
        }

        shop.Require(ByJobSupported, "The horizon");
        time = JobByJob(shop, Math.Max(time, shop.Patience.Settled));
        return Array.ConvertAll(shop.Machines, _ => time);
    }

    private static long AfterAllWork(Station machine, long ready) =>
        After(machine, ready, machine.MostWork, (2L * machine.P.Length) + machine.MostStops, machine.LongestPiece)
        + machine.MinWait.Max();

    // Every job is given the largest of every time.
    private static long JobByJob(Shop shop, long time)
    {
        var largest = Array.ConvertAll(
            shop.Machines,
            it =>
                (
                    Stop: it.MostStops > 0 ? it.StopLength : 0,
                    Setup: it.Setup.Max() + it.LongestChangeover,
                    P: it.P.Max(),
                    Wait: it.MinWait.Max()
                )
        );
        for (var job = 0; job < shop.JobCount && time < Calendar.Never; job++)
        {
            var empty = time;
            for (var machine = 0; machine < largest.Length; machine++)
            {
                var (station, (stop, setup, _, _)) = (shop.Machines[machine], largest[machine]);
                time = Math.Max(time, After(station, After(station, empty, stop, 1, stop), setup, 1, setup));
            }

            for (var machine = 0; machine < largest.Length; machine++)
            {
                var (_, _, p, wait) = largest[machine];
                time += shop.Patience.IsTied[machine] ? shop.Patience.PerOperation : 0;
                time = After(shop.Machines[machine], time, p, 1, p) + wait;
            }
        }

        return Math.Min(time, Calendar.Never);
    }

    private static long After(Station machine, long ready, long work, long pieces, long longest) =>
        ready >= Calendar.Never ? ready : machine.Calendar?.LatestFinish(ready, work, pieces, longest) ?? ready + work;
}
