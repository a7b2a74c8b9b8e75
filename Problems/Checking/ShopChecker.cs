namespace FlowShopMip.Problems;

/// <summary>Judges a timeline of the general shop, and so of the papers' problems that are views of it.</summary>
/// <param name="shop">The instance.</param>
/// <param name="allowsSpareStops">Whether maintenance may also come where no rule puts it.</param>
internal sealed class ShopChecker(FlowShopInstance shop, bool allowsSpareStops) : SequencedChecker(shop)
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    protected override bool Allows(EntryKind kind) => Enum.IsDefined(kind);

    protected override int[] Order()
    {
        JobLimitCheck.Check(shop, Jobs, Report);
        return CommonOrder.Of(shop, Jobs, Report);
    }

    protected override void CheckMachine(int machine, int[] order)
    {
        var rules = shop.Machines[machine - 1];
        var stops = StopsOn(machine);
        var downtime = new DowntimeCheck(rules, shop.MachineLabel(machine), Report);
        downtime.CheckListed(stops.FindAll(stop => stop.Kind == EntryKind.Downtime));
        ShopJob? previous = null;
        foreach (var job in order)
        {
            downtime.CheckWork(Jobs[job].Operation(machine).Pieces, shop.Jobs[job].P[machine - 1]);
            CheckSetup(job, machine, previous, downtime);
            previous = shop.Jobs[job];
        }

        var maintenance = stops.FindAll(stop => stop.Kind == EntryKind.Maintenance);
        new MaintenanceCheck(shop, machine, downtime, Report) { AllowsSpareStops = allowsSpareStops }.Check(
            maintenance,
            Jobs,
            order
        );
        new WaitCheck(shop, machine, Jobs, Report).Check(
            order,
            maintenance,
            stops.FindAll(stop => stop.Kind == EntryKind.Blocked)
        );
    }

    protected override Quantity Measure()
    {
        var jobs = shop.Jobs.Select(
            (job, index) => (job.Weight, job.Release, job.Due, End: Jobs[index].Last.End.ToDecimal())
        );
        return shop.Objective switch
        {
            Objective.Makespan => base.Measure(),
            Objective.TotalFlowTime => jobs.Sum(job => job.Weight * (job.End - job.Release)),
            Objective.MeanFlowTime => jobs.Sum(job => job.Weight * (job.End - job.Release)) / Jobs.Length,
            Objective.TotalTardiness => jobs.Sum(job => job.Weight * Math.Max(0, job.End - job.Due ?? 0)),
            Objective.LateJobs => jobs.Sum(job => job.End > job.Due ? job.Weight : 0),
            _ => jobs.Max(job => Math.Max(0, job.End - job.Due ?? 0)),
        };
    }

    private void CheckSetup(int index, int machine, ShopJob? previous, DowntimeCheck downtime)
    {
        var job = shop.Jobs[index];
        var changeover = previous is null
            ? null
            : shop.Machines[machine - 1].Changeover?.Between(previous.FamilyOrId, job.FamilyOrId);
        var length = (changeover ?? 0) + (job.Setup?[machine - 1] ?? 0);
        if (Jobs[index].Find(EntryKind.Setup, machine) is { } setup)
        {
            downtime.CheckWork(setup.Pieces, length);
            if (Jobs[index].Operation(machine).Start is var start && setup.End > start)
            {
                Report(
                    $"Job '{job.Id}' starts on {shop.MachineLabel(machine)} at {start}, before its setup ends at {setup.End}."
                );
            }
        }
        else if (length > 0)
        {
            var cause =
                changeover > 0 ? $" It includes a changeover of {(Quantity)changeover} from job '{previous!.Id}'." : "";
            Report($"The setup of job '{job.Id}' on {shop.MachineLabel(machine)} is missing.{cause}");
        }
    }
}
