using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// A job on a grid of time: it may start from its release, and each operation follows the last one's start by a lag.
/// </summary>
/// <param name="Release">When its first operation may start.</param>
/// <param name="Stages">Those that it visits.</param>
/// <param name="Lengths">Its time at each.</param>
/// <param name="Offsets">How long after the first each can start.</param>
internal sealed record GridJob(int Release, int[] Stages, int[] Lengths, int[] Offsets);

/// <summary>Finds the starts at which one job pays the least for its time at the stages.</summary>
internal interface ICheapestRoutes
{
    /// <summary>By stage and cell. No job's route may cost more than <see cref="StagePrices.MostCost"/>.</summary>
    void SetPrices(int stage, ReadOnlySpan<int> prices);

    /// <summary>
    /// Returns the least cost of a job that may be put off by so many cells in all, and gives its starts.
    /// </summary>
    long Find(GridJob job, int slack, Span<int> starts);
}

/// <summary>
/// For each operation and each delay so far, the most that can be left of a purse: the running maximum of what the
/// operation before left, less this one's price.
/// </summary>
internal sealed class CheapestRoutes<TLanes, T>(int stages, int cells) : ICheapestRoutes
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    // The sums may wrap round, since only their differences count.
    private readonly T[][] sums = Vectors.Of(stages, _ => new T[cells + 1 + TLanes.Count]);
    private readonly T[][] left = Vectors.Of(
        stages + 1,
        step => Vectors.Of(cells + 1 + TLanes.Count, _ => T.CreateTruncating(step == 0 ? StagePrices.MostCost : 0))
    );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetPrices(int stage, ReadOnlySpan<int> prices)
    {
        var (own, sum) = (sums[stage], T.Zero);
        for (var cell = 0; cell < prices.Length; cell++)
        {
            own[cell + 1] = sum += T.CreateTruncating(prices[cell]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Find(GridJob job, int slack, Span<int> starts)
    {
        for (var step = 0; step < job.Stages.Length; step++)
        {
            ref var atStart = ref sums[job.Stages[step]]
                .AsSpan(job.Release + job.Offsets[step], job.Lengths[step] + slack + TLanes.Count)[0];
            ref var atEnd = ref Unsafe.Add(ref atStart, job.Lengths[step]);
            ref var before = ref left[step].AsSpan(0, slack + TLanes.Count)[0];
            ref var after = ref left[step + 1][0];
            var most = TLanes.All(T.Zero);
            for (nint delay = 0; delay <= slack; delay += TLanes.Count)
            {
                var own = (At(ref before, delay) + At(ref atStart, delay) - At(ref atEnd, delay)).RunningMax;
                Unsafe.WriteUnaligned(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref after, delay)), TLanes.Max(own, most));
                most = TLanes.Max(most, own.AllLast);
            }
        }

        var cost = StagePrices.MostCost - long.CreateTruncating(left[job.Stages.Length][slack]);
        for (var step = job.Stages.Length - 1; step >= 0; step--)
        {
            slack = left[step + 1].AsSpan().IndexOf(left[step + 1][slack]);
            starts[step] = job.Release + job.Offsets[step] + slack;
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes At(ref T first, nint offset) =>
        Unsafe.ReadUnaligned<TLanes>(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref first, offset)));
}

internal sealed class RouteMaker(int stages, int cells) : ILaneUser<ICheapestRoutes>
{
    public ICheapestRoutes With<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T> => new CheapestRoutes<TLanes, T>(stages, cells);
}
