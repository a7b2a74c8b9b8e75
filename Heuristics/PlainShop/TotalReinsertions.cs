using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// For weighted tardiness or flow time on a plain shop. Every lane times the order with the job in another place, in
/// single precision, which only ever affects the choice.
/// </summary>
internal sealed class TotalReinsertions : IReinsertions
{
    private const int Lanes = 8;

    private readonly int m;
    private readonly float[] times;
    private readonly float[] weights;

    // From when each job pays.
    private readonly float[] targets;
    private readonly int[] others;
    private readonly float[] prefix;
    private readonly Vector256<float>[] clocks;

    public TotalReinsertions(PlainTimes shop, Goal goal)
    {
        m = shop.MachineCount;
        times = Array.ConvertAll(shop.ByJob, time => (float)time);
        weights = Array.ConvertAll(goal.Weight, weight => (float)weight);
        targets = Array.ConvertAll(goal.Objective.UsesDueDates() ? goal.Due : goal.Release, time => (float)time);
        others = new int[shop.JobCount];
        prefix = new float[m];
        clocks = new Vector256<float>[m];
        UsualRise = (double)times.Average() * weights.Average();
    }

    public int Count => 1;

    public double UsualRise { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<int> order, Span<Reinsertion> moves, bool prefersLast)
    {
        var from = moves[0].From;
        var rest = others.AsSpan(0, order.Length - 1);
        order[..from].CopyTo(rest);
        order[(from + 1)..].CopyTo(rest[from..]);
        Array.Clear(prefix);
        var (best, least, paid) = (from, float.PositiveInfinity, 0f);
        for (var first = 0; first < order.Length; first += Lanes)
        {
            var costs = TryPlaces(rest, order[from], first, paid, least);
            for (var place = first; place < Math.Min(order.Length, first + Lanes); place++)
            {
                var cost = costs[place - first];
                (best, least) = cost < least || (prefersLast && cost == least) ? (place, cost) : (best, least);
                paid += place < rest.Length ? Append(rest[place]) : 0;
            }
        }

        moves[0] = new(from, best, (long)least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Pick(Vector256<float> mask, float picked, Vector256<float> others) =>
        Vector256.ConditionalSelect(mask, Vector256.Create(picked), others);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Append(int job)
    {
        var own = times.AsSpan(job * m, m);
        var end = 0f;
        for (var machine = 0; machine < own.Length; machine++)
        {
            end = float.MaxNative(end, prefix[machine]) + own[machine];
            prefix[machine] = end;
        }

        return weights[job] * float.MaxNative(0, end - targets[job]);
    }

    /// <summary>The costs of eight places from the first on. It gives up once all are above the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<float> TryPlaces(ReadOnlySpan<int> rest, int job, int first, float paid, float least)
    {
        var free = clocks.AsSpan(0, m);
        for (var machine = 0; machine < free.Length; machine++)
        {
            free[machine] = Vector256.Create(prefix[machine]);
        }

        var (costs, places) = (Vector256.Create(paid), Vector256.CreateSequence((float)first, 1));
        var moved = times.AsSpan(job * m, free.Length);
        for (
            var position = first;
            position <= rest.Length && !Vector256.GreaterThanAll(costs, Vector256.Create(least));
            position++
        )
        {
            // A lane sees the job of this position until its own place, then the moved job, and then the one before.
            var (coming, passed) = (
                position < rest.Length ? rest[position] : job,
                position > 0 ? rest[position - 1] : job
            );
            var shifted = times.AsSpan(passed * m, free.Length);
            var (end, weight, target) = (
                Vector256<float>.Zero,
                Vector256.Create(weights[passed]),
                Vector256.Create(targets[passed])
            );
            if (position < first + Lanes)
            {
                var isHere = Vector256.Equals(places, Vector256.Create((float)position));
                var isAhead = Vector256.GreaterThan(places, Vector256.Create((float)position));
                var unmoved = times.AsSpan(coming * m, free.Length);
                for (var machine = 0; machine < free.Length; machine++)
                {
                    end =
                        Vector256.MaxNative(end, free[machine])
                        + Pick(
                            isAhead,
                            unmoved[machine],
                            Pick(isHere, moved[machine], Vector256.Create(shifted[machine]))
                        );
                    free[machine] = end;
                }

                weight = Pick(isAhead, weights[coming], Pick(isHere, weights[job], weight));
                target = Pick(isAhead, targets[coming], Pick(isHere, targets[job], target));
            }
            else
            {
                for (var machine = 0; machine < free.Length; machine++)
                {
                    end = Vector256.MaxNative(end, free[machine]) + Vector256.Create(shifted[machine]);
                    free[machine] = end;
                }
            }

            costs += weight * Vector256.MaxNative(Vector256<float>.Zero, end - target);
        }

        return costs;
    }
}
