using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Grows an order from one end, for the makespan with blocking. A state scores the time that its machines have spent
/// idle or blocked, less the worth of the jobs that are done. Without that worth, the jobs that fit nowhere would all
/// be left for last. A state is when the last job leaves each machine, a zero, and the worth.
/// </summary>
internal sealed class BlockingBeam : Beam
{
    // Fitted on uniform random shops of 50 to 500 jobs.
    private const double EdgeDiscount = 0.3;
    private const double LoadPower = 3;
    private const double FillBias = 0.8;
    private const double WorthOfLength = 0.88;
    private const double WorthOfSpread = 0.15;
    private const double LessonSize = 0.03;
    private const double LessonFading = 0.015;
    private const int LatenessPower = 8;

    private readonly int side;
    private readonly double meanTime;
    private readonly float[] shares;
    private readonly float[] weights;
    private readonly float[] usualWorth;
    private readonly float[] worth;
    private int weighedAt = -1;

    /// <param name="shop">The times.</param>
    /// <param name="isFromBack">Whether it begins with the last job, as the first of the mirrored shop.</param>
    public BlockingBeam(PlainTimes shop, bool isFromBack)
        : base(isFromBack ? shop.Mirrored() : shop, shop.MachineCount + 2)
    {
        side = isFromBack ? 1 : 0;
        meanTime = Times.Average();
        weights = new float[MachineCount];

        // Lost time matters most on a busy machine.
        var jobs = Times.Chunk(MachineCount).ToArray();
        var importance = Vectors.Of(
            MachineCount,
            machine =>
                (1 - (EdgeDiscount * Math.Pow(Slope(machine), 2)))
                * Math.Pow((1 + jobs.Sum(times => times[machine])) / (1 + (meanTime * JobCount)), LoadPower)
        );
        var total = importance.Sum();
        shares = Array.ConvertAll(importance, amount => (float)(amount / total));
        usualWorth = Vectors.Of(BlockCount * BlockJobs, job => job < JobCount ? UsualWorth(jobs[job]) : 0);
        worth = [.. usualWorth];
    }

    protected override bool LastJobMatters => true;

    /// <summary>Raises the worth of the jobs that this beam left for last in an order, and lets old lessons fade.</summary>
    public void LearnFrom(int[] order)
    {
        for (var placed = 0; placed < JobCount; placed++)
        {
            var job = order[side == 0 ? placed : JobCount - 1 - placed];
            var lesson = LessonSize * meanTime * Math.Pow((placed + 0.5) / JobCount, LatenessPower);
            worth[job] += (float)(lesson - (LessonFading * (worth[job] - usualWorth[job])));
        }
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
        if (placed != weighedAt)
        {
            Weigh(placed);
        }

        var weight = weights.AsSpan();
        var ahead = state.Slice(1, weight.Length);
        for (var block = 0; block < free.Length; block++)
        {
            if (free[block] == 0)
            {
                continue;
            }

            var times = Blocks.AsSpan(block * weight.Length, weight.Length);
            var leaves = Vector256.Create(state[0]);
            var score = -(Vector256.Create(state[^1]) + Vector256.Create(worth, block * BlockJobs));
            for (var machine = 0; machine < weight.Length; machine++)
            {
                leaves = Vector256.MaxNative(leaves + times[machine], Vector256.Create(ahead[machine]));
                score = Vector256.MultiplyAddEstimate(leaves, Vector256.Create(weight[machine]), score);
            }

            offers.Add(block, placed == JobCount - 1 ? leaves : score, free[block], side);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Place(Span<float> state, int move)
    {
        var times = Times.AsSpan(move / 2 * MachineCount, MachineCount);
        var leaves = state[0];
        for (var machine = 0; machine < times.Length; machine++)
        {
            leaves = float.MaxNative(leaves + times[machine], state[machine + 1]);
            state[machine] = leaves;
        }

        state[^1] += worth[move / 2];
    }

    protected override float CostOf(ReadOnlySpan<float> state) => state[MachineCount - 1];

    /// <summary>From −1 at the first machine to 1 at the last.</summary>
    private double Slope(int machine) => MachineCount == 1 ? 0 : (2.0 * machine / (MachineCount - 1)) - 1;

    // A job's own work is no lost time, and uneven jobs are the harder to fit.
    private float UsualWorth(float[] times)
    {
        var mean = (double)times.Average();
        var spread = Math.Sqrt(times.Average(time => (time - mean) * (time - mean)));
        var length = times.Zip(shares, (time, share) => (double)time * share).Sum();
        return (float)((WorthOfLength * length) + (WorthOfSpread * spread));
    }

    // While the line fills, the late machines must wait whatever is chosen.
    private void Weigh(int placed)
    {
        var bias = FillBias * Math.Max(0, 1 - ((placed + 1.0) / MachineCount));
        for (var machine = 0; machine < MachineCount; machine++)
        {
            weights[machine] = (float)(shares[machine] * (1 - (bias * Slope(machine))));
        }

        weighedAt = placed;
    }
}
