using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>The operations of a shop that has nothing else, as one matrix.</summary>
internal sealed class PlainTimes
{
    private readonly Shop shop;

    public PlainTimes(Shop shop)
    {
        JobCount = shop.JobCount;
        this.shop = shop;
        MachineCount = shop.MachineCount;
        ByJob = Vectors.Of(
            JobCount * MachineCount,
            index => shop.Machines[index % MachineCount].P[index / MachineCount]
        );

        // Each step of a path enters a new job or a new machine. A bound may add one more job at each end.
        var longestOfJobs = ByJob.Chunk(MachineCount).Sum(times => times.Max());
        var longestOfMachines = shop.Machines.Sum(machine => machine.P.Max());
        Largest = Math.Max(JobCount, longestOfJobs + (3 * longestOfMachines));
    }

    public int JobCount { get; }

    public int MachineCount { get; }

    public Twins Twins => shop.Twins;

    /// <summary>At job · machines + machine.</summary>
    public long[] ByJob { get; }

    /// <summary>No makespan, bound or position exceeds this.</summary>
    public long Largest { get; }
}
