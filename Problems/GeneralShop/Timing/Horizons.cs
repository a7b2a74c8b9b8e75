namespace FlowShopMip.Problems;

/// <summary>Times by which every valid schedule ends in which nothing waits without need.</summary>
internal static class Horizons
{
    /// <summary>With these each machine could wait until those before it are done.</summary>
    public const ShopFeatures ByMachineSupported = FeatureSets.OneWay;

    /// <summary>With these each job could wait until the shop is empty.</summary>
    public const ShopFeatures ByJobSupported = FeatureSets.FreeFlow | FeatureSets.Line;

    /// <summary>With these each operation could wait until all that started before it are done.</summary>
    public const ShopFeatures ByOperationSupported = FeatureSets.Hybrid;

    /// <summary>One for each machine, if no job is released before the given time. The last is the shop's.</summary>
    public static long[] From(Shop shop, long time)
    {
        time = Math.Max(time, shop.Release.Max());
        if (shop.UsesOnly(ByMachineSupported))
        {
            return Array.ConvertAll(shop.Machines, machine => time = AfterAllWork(machine, time));
        }

        var hasStages = shop.Uses(ShopFeatures.Stages);
        shop.Require(hasStages ? ByOperationSupported : ByJobSupported, "The horizon");
        time =
            !hasStages ? JobByJob(shop, Math.Max(time, shop.Patience.Settled))
            : shop.Uses(ShopFeatures.MaxWaits) ? OperationByOperation(shop, time)
            : StageByStage(shop, time);
        return Array.ConvertAll(shop.Machines, _ => time);
    }

    private static long AfterAllWork(Station machine, long ready) =>
        After(machine, ready, machine.MostWork, (2L * machine.P.Length) + machine.MostStops, machine.LongestPiece)
        + machine.MinWait.Max();

    // Where jobs wait for each other within a stage, its work may pass from machine to machine at every job.
    private static long StageByStage(Shop shop, long time)
    {
        for (var stage = 0; stage < shop.Stages.Count; stage++)
        {
            var machines = shop.StationsOf(stage);
            var largest = Array.ConvertAll(machines, Largest.Of);
            for (var job = 0; job < shop.JobCount && !shop.Precedence.IsEmpty; job++)
            {
                time = largest.Max(it => it.Done(it.Ready(time)));
            }

            time = shop.Precedence.IsEmpty ? machines.Max(machine => AfterAllWork(machine, time)) : time;
        }

        return Math.Min(time, Calendar.Never);
    }

    // If the shop stood still for a common cycle of the settled calendars, all that is left could start a cycle sooner.
    private static long OperationByOperation(Shop shop, long time)
    {
        var largest = Array.ConvertAll(shop.Machines, Largest.Of);
        Calendar[] calendars = [.. shop.Machines.Select(machine => machine.Calendar).OfType<Calendar>()];
        var cycle = Math.Max(1, Patience.CommonCycle(calendars));
        time = Math.Max(time, calendars.Select(it => it.Settled + it.Cycle).DefaultIfEmpty().Max());
        var start = largest.Max(it => it.Ready(time)) + cycle - 1;
        var cycles = (largest.Max(it => it.Done(start)) - time + cycle - 1) / cycle;
        return (long)Int128.Min(Calendar.Never, time + ((Int128)shop.OperationCount * cycles * cycle));
    }

    private static long JobByJob(Shop shop, long time)
    {
        var largest = Array.ConvertAll(shop.Machines, Largest.Of);
        for (var job = 0; job < shop.JobCount && time < Calendar.Never; job++)
        {
            var empty = time;
            for (var machine = 0; machine < largest.Length; machine++)
            {
                time = Math.Max(time, largest[machine].Ready(empty));
            }

            for (var machine = 0; machine < largest.Length; machine++)
            {
                time += shop.Patience.IsTied[machine] ? shop.Patience.PerOperation : 0;
                time = largest[machine].Done(time);
            }
        }

        return Math.Min(time, Calendar.Never);
    }

    private static long After(Station machine, long ready, long work, long pieces, long longest) =>
        ready >= Calendar.Never ? ready : machine.Calendar?.LatestFinish(ready, work, pieces, longest) ?? ready + work;

    /// <summary>A turn on a machine that is given the largest of every time.</summary>
    private readonly record struct Largest(Station Machine, long Stop, long Setup, long P, long Wait)
    {
        public static Largest Of(Station it) =>
            new(
                it,
                it.MostStops > 0 ? it.StopLength : 0,
                it.Setup.Max() + it.LongestChangeover,
                it.P.Max(),
                it.MinWait.Max()
            );

        public long Ready(long free) => After(Machine, After(Machine, free, Stop, 1, Stop), Setup, 1, Setup);

        public long Done(long start) => Math.Min(Calendar.Never, After(Machine, start, P, 1, P) + Wait);
    }
}
