namespace FlowShopMip.Solvers;

/// <summary>What bounds need to know of one stage. Times are the least over its machines, by job.</summary>
internal sealed class StageTable
{
    public StageTable(Shop shop, int stage, long[] tail)
    {
        Stage = stage;
        Tail = tail;
        Machines = shop.Stages.MachinesOf(stage);
        Stations = shop.StationsOf(stage);
        P = shop.LeastAt(stage, (machine, job) => machine.P[job]);
        Load = shop.WorkAt(stage);
        HasLikeMachines = shop.HasLikeMachines(stage);
        SharesCalendar = Array.TrueForAll(Stations, machine => machine.Calendar == Stations[0].Calendar);
        HasOnlyOperations = shop.HasOnlyOperations(stage);
        var isMakespan = shop.Goal.Objective == Objective.Makespan;
        Due = Vectors.Of(shop.JobCount, job => Before(isMakespan ? 0 : shop.Goal.Due[job], job));
        FinishBy = Vectors.Of(shop.JobCount, job => Before(shop.FinishBy[job], job));
        ByDue = Visitors(JobOrders.Ascending(Due), Due);
        ByFinishBy = Visitors(JobOrders.Ascending(FinishBy), FinishBy);
        if (!shop.Goal.IsLargest)
        {
            ByLength = Visitors(JobOrders.Ascending(P), P);
            ByWeight = Visitors(JobOrders.Descending(shop.Goal.Weight), P);
            ByRatio = Visitors(JobOrders.DescendingRatio(shop.Goal.Weight, P), P);
        }

        var singles = Vectors.Of(shop.FamilyCount, _ => 1);
        Entry = Array.Exists(Stations, machine => machine.Changeovers is null)
            ? 0
            : Stations.Select(machine => machine.Changeovers!).Distinct().Min(times => times.LeastInto(singles).Min());

        long Before(long time, int job) => time < Calendar.Never ? time - tail[job] : time;

        int[] Visitors(int[] order, long[] key) =>
            Array.FindAll(order, job => shop.Visits(job, stage) && key[job] < Calendar.Never);
    }

    public int Stage { get; }

    public int[] Machines { get; }

    public Station[] Stations { get; }

    public long[] P { get; }

    /// <summary>The operation with its setup.</summary>
    public long[] Load { get; }

    /// <summary>From a job's end here to its last end.</summary>
    public long[] Tail { get; }

    /// <summary>
    /// When it should end here, with all due at 0 for a makespan; <see cref="Calendar.Never"/> for any time.
    /// </summary>
    public long[] Due { get; }

    public long[] FinishBy { get; }

    /// <summary>The least changeover between two families.</summary>
    public long Entry { get; }

    public bool HasLikeMachines { get; }

    public bool SharesCalendar { get; }

    /// <summary>Whether its machines have no setups, changeovers or stops.</summary>
    public bool HasOnlyOperations { get; }

    /// <summary>The visitors that have a due date.</summary>
    public int[] ByDue { get; }

    public int[] ByFinishBy { get; }

    /// <summary>These three are there only for a total.</summary>
    public int[] ByLength { get; } = [];

    public int[] ByWeight { get; } = [];

    public int[] ByRatio { get; } = [];

    public static StageTable[] All(Shop shop) =>
        [.. shop.Tails().Select((tail, stage) => new StageTable(shop, stage, tail))];
}
