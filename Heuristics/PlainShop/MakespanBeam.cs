using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Places jobs at whichever end has fewer moves below the cutoff. The machines' shares of idle time guide it at first,
/// and the one-machine bound ever more. A state is each end's clocks and idle times, and then the work that is left.
/// </summary>
/// <param name="shop">The times.</param>
/// <param name="idleWeight">
/// How much idle time counts. The nearer the bound is to the optimum, the less it should.
/// </param>
internal sealed class MakespanBeam(PlainTimes shop, double idleWeight) : Beam(shop, 5 * shop.MachineCount)
{
    // Keeps the share of a machine that has done nothing from being 0 / 0.
    private const float Instant = 1e-3f;

    private readonly Vector256<float>[] bounds = new Vector256<float>[2 * ((shop.JobCount / BlockJobs) + 1)];
    private readonly float[] rest = new float[shop.MachineCount];

    protected override void Start(Span<float> state)
    {
        for (var index = 0; index < Times.Length; index++)
        {
            state[(4 * MachineCount) + (index % MachineCount)] += Times[index];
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
        var m = MachineCount;
        var fewer = Bound(state, free, side: 0, cutoff).CompareTo(Bound(state, free, side: 1, cutoff)) <= 0 ? 0 : 1;
        var side = placed < 2 ? placed : fewer;
        var clocks = state.Slice(side * m, m);
        var idle = state.Slice((2 + side) * m, m);
        var otherShares = 0f;
        for (var machine = 0; machine < m; machine++)
        {
            otherShares += state[((3 - side) * m) + machine] / (state[((1 - side) * m) + machine] + Instant);
        }

        var progress = (placed + 1f) / JobCount;
        var (first, step) = side == 0 ? (0, 1) : (m - 1, -1);
        for (var block = 0; block < free.Length; block++)
        {
            var bound = bounds[(2 * block) + side];
            var allowed =
                free[block] & Vector256.LessThan(bound, Vector256.Create(cutoff)).ExtractMostSignificantBits();
            if (allowed == 0)
            {
                continue;
            }

            var times = Blocks.AsSpan(block * m, m);
            var (end, shares) = (Vector256.Create(Instant), Vector256.Create(otherShares));
            for (var machine = first; (uint)machine < (uint)m; machine += step)
            {
                var start = Vector256.MaxNative(end, Vector256.Create(clocks[machine]));
                end = start + times[machine];
                shares += (start + Vector256.Create(idle[machine] - clocks[machine])) / end;
            }

            offers.Add(
                block,
                bound * (Vector256.Create(progress) + ((1 - progress) * (float)idleWeight * shares)),
                allowed,
                side
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Place(Span<float> state, int move)
    {
        var (m, side, end) = (MachineCount, move % 2, 0f);
        var times = Times.AsSpan(move / 2 * m, m);
        var (first, step) = side == 0 ? (0, 1) : (m - 1, -1);
        for (var machine = first; (uint)machine < (uint)m; machine += step)
        {
            ref var clock = ref state[(side * m) + machine];
            var start = float.MaxNative(end, clock);
            state[((2 + side) * m) + machine] += start - clock;
            state[(4 * m) + machine] -= times[machine];
            end = start + times[machine];
            clock = end;
        }
    }

    protected override float CostOf(ReadOnlySpan<float> state)
    {
        var makespan = 0f;
        for (var machine = 0; machine < MachineCount; machine++)
        {
            makespan = Math.Max(makespan, state[machine] + state[MachineCount + machine]);
        }

        return makespan;
    }

    /// <summary>Returns how many moves at that end stay below the cutoff, and by how much in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Moves, float Room) Bound(ReadOnlySpan<float> state, ReadOnlySpan<byte> free, int side, float cutoff)
    {
        var m = MachineCount;
        var clocks = state.Slice(side * m, m);
        var after = rest.AsSpan(0, m);
        for (var machine = 0; machine < m; machine++)
        {
            after[machine] = state[(4 * m) + machine] + state[((1 - side) * m) + machine];
        }

        var (first, step) = side == 0 ? (0, 1) : (m - 1, -1);
        var (moves, room) = (0, Vector256<float>.Zero);
        for (var block = 0; block < free.Length; block++)
        {
            if (free[block] == 0)
            {
                continue;
            }

            var times = Blocks.AsSpan(block * m, m);
            Vector256<float> end = default,
                bound = default;
            for (var machine = first; (uint)machine < (uint)m; machine += step)
            {
                var start = Vector256.MaxNative(end, Vector256.Create(clocks[machine]));
                bound = Vector256.MaxNative(bound, start + Vector256.Create(after[machine]));
                end = start + times[machine];
            }

            bounds[(2 * block) + side] = bound;
            var laneBits = Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128);
            var isFree = Vector256.Equals(Vector256.Create((int)free[block]) & laneBits, laneBits).AsSingle();
            var isOpen = isFree & Vector256.LessThan(bound, Vector256.Create(cutoff));
            moves += BitOperations.PopCount(isOpen.ExtractMostSignificantBits());
            room += isOpen & (Vector256.Create(cutoff) - bound);
        }

        return (moves, Vector256.Sum(room));
    }
}
