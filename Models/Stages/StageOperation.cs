using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// A job's operation at a stage, and what is known of it before any choice is made. Times are in ticks.
/// </summary>
internal sealed class StageOperation
{
    public StageOperation(Shop shop, int job, int stage)
    {
        (Job, Stage) = (job, stage);
        Machines = Array.FindAll(shop.Stages.MachinesOf(stage), i => shop.Machines[i].CanTake(job));
        var stations = Array.ConvertAll(Machines, i => shop.Machines[i]);
        (Shortest, Longest) = (stations.Min(it => it.P[job]), stations.Max(it => it.P[job]));
        (MinWait, MaxWait) = (stations[0].MinWait[job], stations[0].MaxWait[job]);
    }

    public int Job { get; }

    public int Stage { get; }

    /// <summary>Those that can take it.</summary>
    public int[] Machines { get; }

    public long Shortest { get; }

    public long Longest { get; }

    /// <summary>Operations of no length can tie, so their times do not tell their order.</summary>
    public bool MayBeEmpty => Shortest == 0;

    public long MinWait { get; }

    public long MaxWait { get; }

    /// <summary>It starts no sooner.</summary>
    public long Head { get; set; }

    public long EarliestEnd { get; set; }

    /// <summary>The least time from its end to that of the job's last operation.</summary>
    public long Tail { get; set; }

    /// <summary>It ends by then in every schedule that the model keeps.</summary>
    public long LatestEnd { get; set; }

    public string Name => $"j{Job + 1}_o{Stage + 1}";

    public Visit In(JobTiming timing) => timing.At(Stage, Job);

    /// <summary>Null if it runs on none of those machines.</summary>
    public Visit? In(JobTiming timing, int[] machines) => machines.Contains(In(timing).Machine) ? In(timing) : null;
}
