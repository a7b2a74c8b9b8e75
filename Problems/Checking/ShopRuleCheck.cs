namespace FlowShopMip.Problems;

/// <summary>The rules of one machine and the objectives, which a flow shop and a hybrid shop share.</summary>
internal sealed class ShopRuleCheck(IShopInstance shop, JobSpans[] spans, Action<string> report)
{
    /// <summary>Whether maintenance may also come where no rule puts it.</summary>
    public bool AllowsSpareStops { get; init; }

    /// <param name="machine">Counted from 1.</param>
    /// <param name="order">The jobs that it takes.</param>
    /// <param name="stops">Its entries of maintenance, downtime and blocked time.</param>
    public void CheckMachine(int machine, int[] order, List<ScheduleEntry> stops)
    {
        var rules = shop.Machines[machine - 1];
        var downtime = new DowntimeCheck(rules, shop.MachineLabel(machine), report);
        downtime.CheckListed(stops.FindAll(stop => stop.Kind == EntryKind.Downtime));
        ShopJob? previous = null;
        foreach (var job in order)
        {
            downtime.CheckWork(spans[job].Operation(StageOf(machine)).Pieces, shop.Jobs[job].P[machine - 1]);
            CheckSetup(job, machine, previous, downtime);
            previous = shop.Jobs[job];
        }

        var maintenance = stops.FindAll(stop => stop.Kind == EntryKind.Maintenance);
        new MaintenanceCheck(shop, machine, downtime, report) { AllowsSpareStops = AllowsSpareStops }.Check(
            maintenance,
            spans,
            order
        );
        new WaitCheck(shop, machine, spans, report).Check(
            order,
            maintenance,
            stops.FindAll(stop => stop.Kind == EntryKind.Blocked)
        );
    }

    public static Quantity Measure(IShopInstance shop, JobSpans[] spans)
    {
        var jobs = shop.Jobs.Select(
            (job, index) => (job.Weight, job.Release, job.Due, End: spans[index].Last.End.ToDecimal())
        );
        return shop.Objective switch
        {
            Objective.Makespan => spans.Max(job => job.Last.End),
            Objective.TotalFlowTime => jobs.Sum(job => job.Weight * (job.End - job.Release)),
            Objective.MeanFlowTime => jobs.Sum(job => job.Weight * (job.End - job.Release)) / spans.Length,
            Objective.TotalTardiness => jobs.Sum(job => job.Weight * Math.Max(0, job.End - job.Due ?? 0)),
            Objective.LateJobs => jobs.Sum(job => job.End > job.Due ? job.Weight : 0),
            _ => jobs.Max(job => Math.Max(0, job.End - job.Due ?? 0)),
        };
    }

    private int StageOf(int machine) => shop.Layout.StageOf(machine - 1) + 1;

    private void CheckSetup(int index, int machine, ShopJob? previous, DowntimeCheck downtime)
    {
        var job = shop.Jobs[index];
        var changeover = previous is null
            ? null
            : shop.Machines[machine - 1].Changeover?.Between(previous.FamilyOrId, job.FamilyOrId);
        var length = (changeover ?? 0) + (job.Setup?[machine - 1] ?? 0);
        if (spans[index].Find(EntryKind.Setup, StageOf(machine)) is { } setup)
        {
            downtime.CheckWork(setup.Pieces, length);
            if (spans[index].Operation(StageOf(machine)).Start is var start && setup.End > start)
            {
                report(
                    $"Job '{job.Id}' starts on {shop.MachineLabel(machine)} at {start}, before its setup ends at {setup.End}."
                );
            }
        }
        else if (length > 0)
        {
            var cause =
                changeover > 0 ? $" It includes a changeover of {(Quantity)changeover} from job '{previous!.Id}'." : "";
            report($"The setup of job '{job.Id}' on {shop.MachineLabel(machine)} is missing.{cause}");
        }
    }
}
