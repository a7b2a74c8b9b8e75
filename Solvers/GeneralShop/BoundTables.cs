using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>What a shop's bounds need that no node changes. Threads share it.</summary>
internal sealed class BoundTables
{
    public BoundTables(Shop shop)
    {
        Shop = shop;
        var familySizes = new int[shop.FamilyCount];
        Array.ForEach(shop.Family, family => familySizes[family]++);
        Machines = new MachineTable[shop.MachineCount];
        var tail = new long[shop.JobCount];
        for (var index = shop.MachineCount - 1; index >= 0; index--)
        {
            tail = Vectors.Sum(tail, shop.Machines[index].MinWait);
            Machines[index] = new(shop, shop.Machines[index], familySizes, tail);
            tail = Vectors.Sum(tail, shop.Machines[index].P);
        }

        ByDue = JobOrders.Ascending(shop.Goal.Due);
        ByWeight = JobOrders.Descending(shop.Goal.Weight);
        ByRelease = shop.Release.Max() > 0 ? JobOrders.Descending(shop.Release) : [];
    }

    public Shop Shop { get; }

    public MachineTable[] Machines { get; }

    public int[] ByDue { get; }

    /// <summary>The heaviest first.</summary>
    public int[] ByWeight { get; }

    /// <summary>The latest first. Empty without releases.</summary>
    public int[] ByRelease { get; }
}

/// <summary>One machine's part. Each order holds the jobs that visit it, and is sorted when first needed.</summary>
internal sealed class MachineTable
{
    private readonly Shop shop;

    public MachineTable(Shop shop, Station station, int[] familySizes, long[] tail)
    {
        this.shop = shop;
        Station = station;
        Tail = tail;
        var into = station.Changeovers?.LeastInto(familySizes);
        LargestLeastChangeover = into?.Max() ?? 0;
        var fromOthers = shop.FamilyCount is > 1 and <= 64
            ? station.Changeovers?.LeastInto(Array.ConvertAll(familySizes, _ => 1))
            : null;
        Entry = fromOthers is null ? [] : Vectors.Difference(fromOthers, into!);
        LargestEntry = Entry.DefaultIfEmpty().Max();
        Preparation = Vectors.Of(
            shop.JobCount,
            job => station.Visits[job] ? station.Setup[job] + (into?[shop.Family[job]] ?? 0) : 0
        );
        Skippers = [.. Enumerable.Range(0, shop.JobCount).Where(job => !station.Visits[job])];
        Load = Vectors.Sum(Preparation, station.P);
    }

    public Station Station { get; }

    public int[] Skippers { get; }

    /// <summary>The least setup and changeover of a job that is not the first.</summary>
    public long[] Preparation { get; }

    /// <summary>That, and its operation.</summary>
    public long[] Load { get; }

    /// <summary>The most by which the first job can fall short of its <see cref="Load"/>.</summary>
    public long LargestLeastChangeover { get; }

    /// <summary>
    /// What the first job of a run of each family adds to its load at least. Empty for one, or over 64.
    /// </summary>
    public long[] Entry { get; }

    public long LargestEntry { get; }

    /// <summary>A job's operations on the later machines, and its least waits before them.</summary>
    public long[] Tail { get; }

    public int[] ByLoad => field ??= Visitors(JobOrders.Ascending(Load));

    public int[] ByTime => field ??= Visitors(JobOrders.Ascending(Station.P));

    /// <summary>Smith's order: the most weight for its load first.</summary>
    public int[] ByRatio => field ??= Visitors(JobOrders.DescendingRatio(shop.Goal.Weight, Load));

    /// <summary>Jackson's order: by the time at which a job must leave this machine to cost nothing.</summary>
    public int[] ByDue => field ??= Visitors(JobOrders.Ascending(Vectors.Difference(Due, Tail)));

    public int[] ByFinishBy => field ??= Visitors(JobOrders.Ascending(Vectors.Difference(shop.FinishBy, Tail)));

    /// <summary>A makespan is the largest lateness if all jobs are due at 0.</summary>
    public long[] Due => field ??= shop.Goal.Objective == Objective.Makespan ? new long[shop.JobCount] : shop.Goal.Due;

    /// <summary>The job's <see cref="Entry"/> if its family is not yet in the set, to which it is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Enter(int job, ref ulong families)
    {
        if (Entry.Length == 0 || (families >> shop.Family[job] & 1) == 1)
        {
            return 0;
        }

        families |= 1UL << shop.Family[job];
        return Entry[shop.Family[job]];
    }

    private int[] Visitors(int[] order) =>
        Skippers.Length == 0 ? order : Array.FindAll(order, job => Station.Visits[job]);
}
