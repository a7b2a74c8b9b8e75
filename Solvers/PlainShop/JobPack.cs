using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>Some jobs' times, one job to a lane, in so many blocks of lanes.</summary>
internal sealed class JobPack<TLanes, T>(int blocks, int jobCount, int m)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly int[] laneOf = new int[jobCount];

    /// <summary>At block · machines + machine.</summary>
    public TLanes[] Times { get; } = new TLanes[blocks * m];

    /// <summary>For each block, the mask of the lanes whose job is placed, or that have none.</summary>
    public TLanes[] Gone { get; } = new TLanes[blocks];

    public int[] Jobs { get; } = new int[blocks * TLanes.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(JobSet jobs, T[] timesByJob)
    {
        var lanes = MemoryMarshal.Cast<TLanes, T>(Times.AsSpan());
        Gone.AsSpan().Fill(TLanes.All(T.AllBitsSet));
        var lane = 0;
        foreach (var job in jobs)
        {
            var times = timesByJob.AsSpan(job * m, m);
            var first = (lane / TLanes.Count * m * TLanes.Count) + (lane % TLanes.Count);
            for (var machine = 0; machine < times.Length; machine++)
            {
                lanes[first + (machine * TLanes.Count)] = times[machine];
            }

            Jobs[lane] = job;
            laneOf[job] = lane++;
            Flip(job);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(int job) => MemoryMarshal.Cast<TLanes, T>(Gone.AsSpan())[laneOf[job]] ^= T.AllBitsSet;
}
