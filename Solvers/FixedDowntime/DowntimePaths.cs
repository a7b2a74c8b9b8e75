namespace FlowShopMip.Solvers;

/// <summary>
/// Without downtime, the makespan is all of machine 2's work plus its idle time, and the idle time is the largest
/// over the jobs of: Σ (load1 − load2) of the jobs before it, plus its lead. Jobs are numbered here by their rank in
/// Yoshida and Hitomi's order, which minimises that largest value within any group.
/// </summary>
internal sealed class DowntimePaths
{
    /// <summary>
    /// Stands for the idle time of no jobs, and stays far below any real one when times are added to it.
    /// </summary>
    public const long None = long.MinValue / 4;

    public DowntimePaths(DowntimeShop shop)
    {
        (Shop, Jobs) = (shop, shop.YoshidaHitomiOrder());
        Load1 = Array.ConvertAll(Jobs, job => shop.Load1[job]);
        Load2 = Array.ConvertAll(Jobs, job => shop.Load2[job]);
        Lead = Array.ConvertAll(Jobs, shop.Lead);
        Excess = Vectors.Difference(Load1, Load2);
        ExcessBefore = Vectors.RunningSums(Excess);
        Idle = Vectors.Of(Jobs.Length, rank => ExcessBefore[rank] + Lead[rank]);
        (Total1, Total2, LeastIdle) = (Load1.Sum(), Load2.Sum(), Math.Max(0, Idle.Max()));
        ByYield = JobOrders.DescendingRatio(Load2, Load1);
    }

    public DowntimeShop Shop { get; }

    /// <summary>The job of each rank.</summary>
    public int[] Jobs { get; }

    public long[] Load1 { get; }

    public long[] Load2 { get; }

    public long[] Lead { get; }

    /// <summary>load1 − load2.</summary>
    public long[] Excess { get; }

    public long[] ExcessBefore { get; }

    /// <summary>Machine 2's idle time up to each job, if all stand in rank order and nothing is down.</summary>
    public long[] Idle { get; }

    /// <summary>Ranks by descending load2 / load1, the greedy order of the knapsack bounds.</summary>
    public int[] ByYield { get; }

    public long Total1 { get; }

    public long Total2 { get; }

    /// <summary>The optimum's idle time without downtime.</summary>
    public long LeastIdle { get; }

    /// <summary>The jobs by group, and by rank within each.</summary>
    public int[] Order(int[] groupOfRank) =>
        Array.ConvertAll(JobOrders.Sorted(Jobs.Length, (a, b) => groupOfRank[a] - groupOfRank[b]), rank => Jobs[rank]);

    /// <summary>The value of that part of an item which fits the room, rounded down.</summary>
    public static long Part(long value, long weight, long room) =>
        weight <= room ? value : (long)(Math.BigMul(value, room) / weight);
}
