using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// A bound on the makespan with blocking that makes one order serve all machines. Each pair of neighbours k, k + 1 has
/// a path through the schedule, which from job i to the next job j takes max(p(i, k + 1), p(j, k)). The makespan is at
/// least any weighted mean of these paths, and so at least the cheapest choice of successors at the mean distances.
/// The weights then move to the pairs whose paths that choice left longest.
/// </summary>
internal sealed class BlendedPairs
{
    /// <summary>Each step solves an assignment of this size.</summary>
    private const int MostJobs = 2000;

    // The more jobs, the longer a step takes and the nearer even weights are to the best.
    private const int MostSteps = 20;
    private const double FirstStepSize = 15;
    private const long FinestWeights = 1 << 12;

    private readonly int pairs;

    // The number after the last job's stands for the start and the end.
    private readonly int n;

    // For each machine and job: the time there, up to its end there, and after it.
    private readonly long[][] times;
    private readonly long[][] heads;
    private readonly long[][] tails;

    private BlendedPairs(PlainTimes shop)
    {
        n = shop.JobCount;
        pairs = shop.MachineCount - 1;
        times = Vectors.Of(shop.MachineCount, shop.OfMachine);
        var sums = new long[n];
        heads = Array.ConvertAll(times, own => sums = Vectors.Sum(sums, own));
        tails = Array.ConvertAll(heads, head => Vectors.Difference(heads[^1], head));
    }

    /// <summary>The best so far when the run stops, or null if there is none.</summary>
    public static Cost? Bound(PlainTimes shop, SolveRun run)
    {
        var fits = 8L * shop.JobCount * shop.JobCount <= run.Options.MemoryLimit;
        if (shop.MachineCount == 1 || shop.JobCount > MostJobs || !fits)
        {
            return null;
        }

        // Whole weights keep the bound exact. Their sum leaves room for the prices of an assignment.
        var scale = Math.Min(FinestWeights, long.MaxValue / 8 / (shop.JobCount + 1) / shop.Largest);
        return scale < shop.MachineCount ? null : new BlendedPairs(shop).Ascend(scale, run);
    }

    private Cost? Ascend(long scale, SolveRun run)
    {
        var (shares, costs) = (Vectors.Of(pairs, _ => 1.0), Vectors.Of(n + 1, _ => new long[n + 1]));
        long? best = null;
        for (var step = 0; step < Math.Min(MostSteps, MostJobs / n); step++)
        {
            var total = shares.Sum();
            var weights = Array.ConvertAll(shares, share => (long)Math.Ceiling(scale * share / total));
            if (!Fill(costs, weights, run) || LeastAssignment.WithoutLoops(costs, run) is not { } successors)
            {
                break;
            }

            var lengths = Vectors.Of(
                pairs,
                pair => Enumerable.Range(0, n + 1).Sum(job => Distance(job, successors[job], pair))
            );
            var (cost, weight) = (successors.Select((next, job) => costs[job][next]).Sum(), weights.Sum());
            best = Math.Max(best ?? 0, (cost + weight - 1) / weight);
            var (longest, size) = (1.0 + lengths.Max(), FirstStepSize / Math.Sqrt(1 + step));
            shares = Vectors.Of(pairs, pair => shares[pair] / total * Math.Exp(size * ((lengths[pair] / longest) - 1)));
        }

        return best is { } bound ? Cost.Exact(bound) : null;
    }

    private long Distance(int from, int to, int pair) =>
        from == n ? heads[pair][to]
        : to == n ? tails[pair][from]
        : Math.Max(times[pair + 1][from], times[pair][to]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fill(long[][] costs, long[] weights, SolveRun run)
    {
        Array.ForEach(costs, row => Array.Clear(row));
        for (var pair = 0; pair < pairs; pair++)
        {
            var weight = weights[pair];
            var coming = Array.ConvertAll(times[pair], time => weight * time);
            for (var from = 0; from < n; from++)
            {
                var (row, leaving, to) = (costs[from], weight * times[pair + 1][from], 0);
                for (; to + Vector<long>.Count <= n; to += Vector<long>.Count)
                {
                    (new Vector<long>(row, to) + Vector.Max(new(leaving), new Vector<long>(coming, to))).CopyTo(
                        row,
                        to
                    );
                }

                for (; to < n; to++)
                {
                    row[to] += Math.Max(leaving, coming[to]);
                }

                row[n] += weight * tails[pair][from];
                costs[n][from] += weight * heads[pair][from];
            }

            if (run.ShouldStop)
            {
                return false;
            }
        }

        return true;
    }
}
