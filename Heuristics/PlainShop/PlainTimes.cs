using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>The operations of a shop that has nothing else but perhaps blocking on every machine, as one matrix.</summary>
internal sealed class PlainTimes
{
    private readonly Shop shop;
    private readonly bool isMirrored;

    public PlainTimes(Shop shop)
        : this(shop, isMirrored: false) { }

    private PlainTimes(Shop shop, bool isMirrored)
    {
        this.shop = shop;
        this.isMirrored = isMirrored;
        JobCount = shop.JobCount;
        MachineCount = shop.MachineCount;
        IsBlocking = BlockingShop.Fits(shop);
        ByJob = Vectors.Of(JobCount * MachineCount, index => OfMachine(index % MachineCount)[index / MachineCount]);

        // Each step of a path enters a new job or a new machine. With blocking it has as many steps, but can go back a
        // machine, so a job may give it several. A bound may add one more job at each end.
        var longestOfMachines = shop.Machines.Sum(machine => machine.P.Max());
        var longestPath = IsBlocking
            ? ByJob.OrderDescending().Take(JobCount + MachineCount - 1).Sum()
            : ByJob.Chunk(MachineCount).Sum(times => times.Max()) + longestOfMachines;
        Largest = Math.Max(JobCount, longestPath + (2 * longestOfMachines));
    }

    public int JobCount { get; }

    public int MachineCount { get; }

    /// <summary>Whether there is no room between any two machines.</summary>
    public bool IsBlocking { get; }

    public Twins Twins => shop.Twins;

    /// <summary>At job · machines + machine.</summary>
    public long[] ByJob { get; }

    /// <summary>No makespan, bound or position exceeds this.</summary>
    public long Largest { get; }

    public long[] OfMachine(int machine) => shop.Machines[isMirrored ? MachineCount - 1 - machine : machine].P;

    /// <summary>With the machines reversed, in which each reversed order has the same makespan.</summary>
    public PlainTimes Mirrored() => new(shop, !isMirrored);
}
