using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Appends jobs, for total flow time. A state scores its flow time so far, plus the machines' clocks and idle times for
/// each job that is left, less the worth of having the long jobs done. The weights were fitted on uniform random shops
/// of 50 to 500 jobs. A state is the clocks, and then flow time, idle time and worth.
/// </summary>
internal sealed class FlowTimeBeam : Beam
{
    private readonly float[] clockShares;
    private readonly float[] idleShares;
    private readonly float[] worth;
    private readonly Weights[] weights;

    /// <param name="shop">The times.</param>
    /// <param name="idleWeight">How much idle time counts; about 1.</param>
    public FlowTimeBeam(PlainTimes shop, double idleWeight)
        : base(shop, shop.MachineCount + 3)
    {
        clockShares = Shares(earlyBias: 0.15);
        idleShares = Shares(earlyBias: 0.7);
        weights = Vectors.Of(
            JobCount,
            placed =>
            {
                var (left, progress) = (JobCount - placed - 1, (placed + 1.0) / JobCount);
                return new Weights(
                    Clocks: (float)(left * (0.7 - (0.55 * progress))),
                    Idle: (float)(left * 0.7 * idleWeight * Math.Cbrt(JobCount / 100.0) / Math.Sqrt(progress)),
                    Worth: (float)((1 - progress) / 2)
                );
            }
        );

        // What a job adds to the flow time of one average machine that takes the shortest first.
        var lengths = shop
            .ByJob.Chunk(MachineCount)
            .Select(times => times.Zip(clockShares, (time, share) => (double)time * share).Sum())
            .ToArray();
        var (added, before) = (new double[BlockCount * BlockJobs], 0.0);
        foreach (var (rank, job) in JobOrders.Ascending(lengths).Index())
        {
            added[job] = before + ((JobCount - rank) * lengths[job]);
            before += lengths[job];
        }

        var mean = added.Sum() / JobCount;
        worth = Array.ConvertAll(added, amount => (float)(amount - mean));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Score(
        ReadOnlySpan<float> state,
        ReadOnlySpan<byte> free,
        int placed,
        float cutoff,
        Offers offers
    )
    {
        var clocks = state[..MachineCount];
        var weight = weights[placed];
        var known = Vector256.Create(state[^3] + (weight.Idle * state[^2]) - (weight.Worth * state[^1]));
        for (var block = 0; block < free.Length; block++)
        {
            if (free[block] == 0)
            {
                continue;
            }

            var times = Blocks.AsSpan(block * clocks.Length, clocks.Length);
            Vector256<float> end = default,
                idle = default,
                ends = default;
            for (var machine = 0; machine < clocks.Length; machine++)
            {
                var clock = Vector256.Create(clocks[machine]);
                var start = Vector256.MaxNative(end, clock);
                idle += (start - clock) * idleShares[machine];
                end = start + times[machine];
                ends += end * clockShares[machine];
            }

            var done = weight.Worth * Vector256.Create(worth, block * BlockJobs);
            offers.Add(block, known + end + (weight.Idle * idle) + (weight.Clocks * ends) - done, free[block], side: 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Place(Span<float> state, int move)
    {
        var times = Times.AsSpan(move / 2 * MachineCount, MachineCount);
        var (end, idle) = (0f, 0f);
        for (var machine = 0; machine < times.Length; machine++)
        {
            var start = float.MaxNative(end, state[machine]);
            idle += (start - state[machine]) * idleShares[machine];
            end = start + times[machine];
            state[machine] = end;
        }

        state[^3] += end;
        state[^2] += idle;
        state[^1] += worth[move / 2];
    }

    protected override float CostOf(ReadOnlySpan<float> state) => state[^3];

    /// <summary>Shares that sum to 1, and fall evenly from the first machine to the last.</summary>
    private float[] Shares(double earlyBias) =>
        Vectors.Of(
            MachineCount,
            machine => (float)((1 + (earlyBias * (1 - (((2.0 * machine) + 1) / MachineCount)))) / MachineCount)
        );

    private readonly record struct Weights(float Clocks, float Idle, float Worth);
}
