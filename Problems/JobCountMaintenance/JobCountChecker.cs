namespace FlowShopMip.Problems;

internal sealed class JobCountChecker(JobCountMaintenanceInstance instance) : SequencedChecker(instance)
{
    protected override bool Allows(EntryKind kind) => kind is EntryKind.Operation or EntryKind.Maintenance;

    protected override void CheckWork(int job, int machine) =>
        CheckUninterrupted(Jobs[job].Operation(machine), machine == 1 ? instance.Jobs[job].P1 : instance.Jobs[job].P2);

    protected override void CheckStops(int[] order)
    {
        for (var machine = 1; machine <= 2; machine++)
        {
            var stops = Stops.FindAll(stop => stop.Machine == machine);
            if (instance.Maintenance.FirstOrDefault(rule => rule.Machine == machine) is not { } rule)
            {
                stops.ForEach(stop => Report($"Machine {machine} has no maintenance rule, yet stops at {stop.Start}."));
                continue;
            }

            stops.ForEach(stop => CheckLength(stop, rule.Duration));
            if (rule.Duration > 0)
            {
                CheckDueStops(order, rule, stops);
            }
        }
    }

    private void CheckDueStops(int[] order, MaintenanceRule rule, List<ScheduleEntry> stops)
    {
        var next = 0;
        for (long done = rule.Every; done < order.Length; done += rule.Every)
        {
            var (before, after) = (order[done - 1], order[done]);
            while (next < stops.Count && stops[next].Start < Jobs[before].Operation(rule.Machine).End)
            {
                next++;
            }

            if (next == stops.Count || stops[next].End > Jobs[after].Operation(rule.Machine).Start)
            {
                Report(
                    $"Machine {rule.Machine} needs maintenance after {done} jobs, between '{Id(before)}' and "
                        + $"'{Id(after)}', and has none there."
                );
            }
        }
    }
}
