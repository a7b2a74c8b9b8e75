using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The makespan as a function of when the machines are free for the last jobs of an order. One path stays on machine 2,
/// and one turns from machine 1 at each job; of those only the undominated are kept.
/// </summary>
internal sealed class SuffixPaths
{
    private TimeMap[] turning = [];
    private int count;

    public TimeMap OnMachine2 { get; private set; } = new(1, 0);

    public ReadOnlySpan<TimeMap> Turning => turning.AsSpan(0, count);

    /// <summary>Becomes the paths of one more job in front, whose operations are these maps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepend(SuffixPaths rest, TimeMap first, TimeMap second, double earliest)
    {
        OnMachine2 = second.Then(rest.OnMachine2);
        var own = first.Then(OnMachine2);
        var isBeaten = false;
        count = 0;
        turning = turning.Length > rest.count ? turning : new TimeMap[2 * (rest.count + 1)];
        foreach (var later in rest.Turning)
        {
            var path = first.Then(later);
            if (!Covers(own, path, earliest))
            {
                isBeaten |= Covers(path, own, earliest);
                turning[count++] = path;
            }
        }

        if (!isBeaten)
        {
            turning[count++] = own;
        }
    }

    /// <summary>The turning path that is longest if machine 1 is free then; none without jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeMap LongestFrom(double time)
    {
        TimeMap longest = default;
        foreach (var path in Turning)
        {
            longest = path.At(time) > longest.At(time) ? path : longest;
        }

        return longest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Covers(TimeMap path, TimeMap other, double earliest) =>
        path.Factor >= other.Factor && path.At(earliest) >= other.At(earliest);
}
