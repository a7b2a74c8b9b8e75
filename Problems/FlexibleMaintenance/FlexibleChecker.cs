namespace FlowShopMip.Problems;

internal sealed class FlexibleChecker(FlexibleMaintenanceInstance instance) : SequencedChecker(instance)
{
    protected override bool Allows(EntryKind kind) => kind is EntryKind.Operation or EntryKind.Maintenance;

    protected override void CheckWork(int job, int machine) =>
        CheckUninterrupted(Jobs[job].Operation(machine), machine == 1 ? instance.Jobs[job].P1 : instance.Jobs[job].P2);

    protected override void CheckStops(int[] order)
    {
        Stops
            .FindAll(stop => stop.Machine == 2)
            .ForEach(stop => Report($"Only machine 1 is maintained, yet machine 2 stops at {stop.Start}."));
        var stops = Stops.FindAll(stop => stop.Machine == 1);
        stops.ForEach(stop => CheckLength(stop, instance.MaintenanceDuration));

        var passed = 0;
        decimal work = 0;
        foreach (var job in order)
        {
            // A stop that takes no time can be assumed anywhere.
            work = instance.MaintenanceDuration == 0 ? 0 : work;
            for (; passed < stops.Count && stops[passed].End <= Jobs[job].Operation(1).Start; passed++)
            {
                work = 0;
            }

            var wasWithinLimit = work <= instance.WorkLimit;
            work += instance.Jobs[job].P1;
            if (wasWithinLimit && work > instance.WorkLimit)
            {
                Report(
                    $"Job '{Id(job)}' brings machine 1 to {(Quantity)work} of work without maintenance, over the "
                        + $"work limit of {(Quantity)instance.WorkLimit}."
                );
            }
        }
    }

    protected override Quantity Measure() =>
        Jobs.Select((spans, job) => Math.Max(0, spans.Operation(2).End.ToDecimal() - instance.Jobs[job].Due)).Sum();
}
