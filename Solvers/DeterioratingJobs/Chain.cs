using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The map t → Factor · t + Offset, which is what an operation, or several in a row, does to a clock.
/// </summary>
internal readonly record struct TimeMap(double Factor, double Offset)
{
    public double At(double time) => (Factor * time) + Offset;

    public TimeMap Then(TimeMap next) => new(Factor * next.Factor, next.At(Offset));
}

/// <summary>Jobs' maps in a row, and what the row gives with any one job left out.</summary>
internal sealed class Chain(int capacity)
{
    private readonly Link[] links = new Link[capacity];
    private TimeMap whole = new(1, 0);
    private int count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int job, TimeMap map)
    {
        links[count++] = new(job, map, whole);
        whole = whole.Then(map);
    }

    /// <summary>
    /// Sets each job's element to the row without that job, followed by the given map, and empties the row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LeaveEachOut(Span<TimeMap> results, TimeMap tail)
    {
        for (var index = count - 1; index >= 0; index--)
        {
            ref var link = ref links[index];
            (results[link.Job], tail) = (link.Head.Then(tail), link.Own.Then(tail));
        }

        (whole, count) = (new(1, 0), 0);
    }

    private readonly record struct Link(int Job, TimeMap Own, TimeMap Head);
}
