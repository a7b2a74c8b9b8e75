using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The makespan is at least any weighted mean of the path along machine 1 and the path along machine 2. Both grow
/// alike, so that mean is one chain of blended times. It knows that the two machines cannot each have the order that
/// they like.
/// </summary>
internal sealed class BlendedPaths(DeterioratingShop shop)
{
    private static readonly double[] SharesOfMachine1 = [0.3, 0.5, 0.7];

    private readonly Blend[] blends = Array.ConvertAll(SharesOfMachine1, share => Blend.Of(shop, share));
    private readonly Chain chain = new(shop.JobCount);
    private readonly int[] buffer = new int[shop.JobCount + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(JobSet unscheduled)
    {
        foreach (var blend in blends)
        {
            foreach (var job in unscheduled.Filter(blend.Order, buffer))
            {
                chain.Add(job, new(1 + shop.Rate[job], blend.Times[job]));
            }

            chain.LeaveEachOut(blend.Without, new(1, 0));
        }
    }

    /// <summary>The bound once this job is appended, given the state that it leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double After(int job, in DeterioratingState state)
    {
        double bound = 0;
        foreach (var blend in blends)
        {
            bound = double.MaxNative(
                bound,
                blend.Without[job].At((blend.Share * state.M1) + ((1 - blend.Share) * state.M2))
            );
        }

        return bound;
    }

    private sealed record Blend(double Share, double[] Times, int[] Order, TimeMap[] Without)
    {
        public static Blend Of(DeterioratingShop shop, double share)
        {
            var times = Vectors.Of(shop.JobCount, job => (share * shop.P1[job]) + ((1 - share) * shop.P2[job]));
            return new(share, times, shop.RatioOrder(times), new TimeMap[shop.JobCount]);
        }
    }
}
