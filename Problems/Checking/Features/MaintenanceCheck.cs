namespace FlowShopMip.Problems;

/// <summary>Checks one machine's stops against its rule. A stop that takes no time can be assumed anywhere.</summary>
internal sealed class MaintenanceCheck(IShopInstance shop, int machine, DowntimeCheck downtime, Action<string> report)
{
    private readonly string label = shop.MachineLabel(machine);
    private readonly int stage = shop.Layout.StageOf(machine - 1) + 1;

    public bool AllowsSpareStops { get; init; }

    public void Check(List<ScheduleEntry> entries, JobSpans[] jobs, int[] order)
    {
        if (shop.Machines[machine - 1].Maintenance is not { } rule)
        {
            entries.ForEach(stop => report($"There is no maintenance rule for {label}, yet it stops at {stop.Start}."));
            return;
        }

        var stopsBefore = new int[order.Length + 1];
        foreach (var between in entries.GroupBy(entry => JobSpans.PositionAfter(entry, stage, jobs, order)))
        {
            stopsBefore[between.Key] = CountStops(between, rule.Duration);
            if (
                between.Key < order.Length
                && rule.Duration > 0
                && between.Last().End > jobs[order[between.Key]].TurnStart(stage)
            )
            {
                report(
                    $"On {label}, the stop that ends at {between.Last().End} must come before the setup of job '{shop.JobIds[order[between.Key]]}'."
                );
            }
        }

        if (rule is StopsByWork limit)
        {
            CheckWork(limit, stopsBefore, order);
        }
        else if (rule is StopsByCount { Duration: > 0 } count)
        {
            CheckCount(count.Every, stopsBefore, order);
        }
    }

    private int CountStops(IEnumerable<ScheduleEntry> entries, decimal duration)
    {
        var (count, pieces, worked) = (0, new List<ScheduleEntry>(), (Quantity)0m);
        foreach (var entry in entries)
        {
            pieces.Add(entry);
            worked += entry.End - entry.Start;
            if (worked >= duration)
            {
                downtime.CheckWork(pieces, duration);
                pieces.Clear();
                worked = 0m;
                count++;
            }
        }

        if (pieces.Count > 0)
        {
            downtime.CheckWork(pieces, duration);
            count++;
        }

        return count;
    }

    private void CheckCount(int every, int[] stopsBefore, int[] order)
    {
        for (var done = 0; done <= order.Length; done++)
        {
            var due = done > 0 && done < order.Length && done % every == 0 ? 1 : 0;
            if (stopsBefore[done] < due)
            {
                report(
                    $"{char.ToUpperInvariant(label[0])}{label[1..]} needs maintenance after {done} jobs, between "
                        + $"'{shop.JobIds[order[done - 1]]}' and '{shop.JobIds[order[done]]}', and has none there."
                );
            }
            else if (stopsBefore[done] > due && !AllowsSpareStops)
            {
                report(
                    $"After {done} jobs, {label} has a stop that its rule of one after every {every} does not call for."
                );
            }
        }
    }

    private void CheckWork(StopsByWork rule, int[] stopsBefore, int[] order)
    {
        if (stopsBefore[0] > 0 && rule.Duration > 0 && !AllowsSpareStops)
        {
            report($"No stop may come before the first job, yet {label} has one.");
        }

        decimal work = 0;
        foreach (var (position, job) in order.Index())
        {
            work = stopsBefore[position] > 0 || rule.Duration == 0 ? 0 : work;
            var wasWithinLimit = work <= rule.WorkLimit;
            work += shop.Jobs[job].P[machine - 1];
            if (wasWithinLimit && work > rule.WorkLimit)
            {
                report(
                    $"Job '{shop.JobIds[job]}' brings {label} to {(Quantity)work} of work without maintenance, over the "
                        + $"work limit of {(Quantity)rule.WorkLimit}."
                );
            }
        }
    }
}
