using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>When a job is in the shop, from the start of its first operation to the end of its last.</summary>
internal sealed record PlannedJob(string Id, Quantity Start, Quantity Finish, Quantity? Due)
{
    public bool IsLate => Finish > Due;

    /// <summary>0 if it is on time, and null if it has no due date.</summary>
    public Quantity? Lateness => Due is { } due ? (IsLate ? Finish - due : 0m) : null;

    public Quantity? TimeToSpare => Due is { } due ? (IsLate ? 0m : due - Finish) : null;
}

/// <summary>A schedule as a planner reads it: by job, and by machine.</summary>
internal sealed class Timetable
{
    private readonly Instance instance;
    private readonly ILookup<int, ScheduleEntry> byMachine;

    public Timetable(Instance instance, Schedule schedule)
    {
        (this.instance, Shop, Times) = (instance, ShopOf(instance), new(instance));
        Stages = StageGroups.Of(instance);
        byMachine = schedule.Entries.ToLookup(entry => entry.Machine);
        Jobs =
        [
            .. schedule
                .Entries.Where(entry => entry is { Kind: EntryKind.Operation, Job: not null })
                .GroupBy(entry => entry.Job!)
                .Select(job => new PlannedJob(
                    job.Key,
                    job.Min(entry => entry.Start),
                    job.Max(entry => entry.End),
                    DueOf(job.Key)
                ))
                .OrderBy(job => job.Start),
        ];
    }

    /// <summary>Null for the problems that are no general shop.</summary>
    public IShopInstance? Shop { get; }

    /// <summary>Null unless there are parallel machines.</summary>
    public StageGroups? Stages { get; }

    public TimeText Times { get; }

    /// <summary>In the order in which they start.</summary>
    public PlannedJob[] Jobs { get; }

    public bool HasDueDates => Array.Exists(Jobs, job => job.Due is not null);

    public bool HasBlockedTime => byMachine.Any(entries => entries.Any(entry => entry.Kind == EntryKind.Blocked));

    public string[] WorkListHeader => ["Job", "Activity", "Start", "End", Times.WithUnit("Length")];

    /// <summary>From 1.</summary>
    public IEnumerable<int> Machines => Enumerable.Range(1, instance.MachineCount);

    public Quantity Start => instance is DeterioratingJobsInstance late ? Quantity.FromDouble(late.Start) : 0m;

    public Quantity End => Jobs.Select(job => job.Finish).DefaultIfEmpty(Start).Max();

    public static IShopInstance? ShopOf(Instance instance) =>
        instance as IShopInstance ?? (instance as SpecialShopInstance)?.AsFlowShop();

    /// <summary>The name of a machine, which counts from 1, if it has one.</summary>
    public static string? NameOf(Instance instance, int machine) =>
        (instance as IShopInstance)?.Machines[machine - 1].Name
        ?? instance.MachineHeaders.ElementAtOrDefault(machine - 1);

    public static string LabelOf(Instance instance, int machine) =>
        NameOf(instance, machine) ?? Invariant($"Machine {machine}");

    public string? NameOf(int machine) => NameOf(instance, machine);

    public string LabelOf(int machine) => LabelOf(instance, machine);

    /// <summary>
    /// What a machine does, in order of time. The dates show when it is closed, so that is not listed.
    /// </summary>
    public IEnumerable<ScheduleEntry> WorkList(int machine) =>
        byMachine[machine]
            .Where(entry => entry.Kind != EntryKind.Downtime || Times.Calendar is null)
            .OrderBy(entry => entry.Start)
            .ThenBy(entry => entry.End);

    /// <summary>The jobs that a machine takes, in its own order.</summary>
    public IEnumerable<string> OrderOn(int machine) =>
        WorkList(machine).Where(entry => entry.Kind == EntryKind.Operation).Select(entry => entry.Job!).Distinct();

    /// <summary>Where a machine may do either of a job's operations, it says which.</summary>
    public string Activity(ScheduleEntry entry) =>
        Names.Of(entry.Kind) + (instance is VersatileMachinesInstance ? $" {Numbers.Count(entry.Operation)}" : "");

    private Quantity? DueOf(string id) =>
        instance.IndexOf(id) is { } job && Shop?.Jobs[job].Due is { } due ? due : (Quantity?)null;
}
