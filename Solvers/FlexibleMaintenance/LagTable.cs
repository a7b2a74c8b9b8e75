using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// A Lagrangian relaxation in which jobs may repeat or be left out, and earn a price each time. A state is the work
/// done on machine 1 and how far machine 2 lags behind it. Every prefix is a path through these states that earns each
/// of its jobs' prices once, so the cheapest path plus those prices bounds its tardiness. Jobs that take no work are
/// left out, which delays no other.
/// </summary>
internal sealed class LagTable : IRelaxation
{
    // Prices are whole multiples of 1 / Scale, so the table is exact.
    private const int ScaleBits = 4;
    private const int Scale = 1 << ScaleBits;
    private const int Unreachable = 1 << 30;
    private const double MostCellUpdates = 150e6;
    private const double MostCells = 8e6;
    private const double LongestSide = 20_000;

    private readonly int[] jobs;
    private readonly int maxLag;
    private readonly int stride;
    private readonly PriceTuner tuner;

    // The least tardiness, less prices, of a path to each amount of work that leaves at most each lag.
    private readonly int[] cheapest;

    /// <param name="exact">The instance.</param>
    /// <param name="start">A first price for each job, in ticks.</param>
    public LagTable(FlexibleShop exact, double[] start)
    {
        double rows = exact.P1.Sum() + 1,
            columns = LongestLag(exact.P1, exact.P2) + 1;
        var shrink = Math.Sqrt(rows * columns / Math.Min(MostCells, MostCellUpdates / exact.JobCount));
        Shop = new(exact, (long)Math.Ceiling(Math.Max(shrink, Math.Max(rows, columns) / LongestSide)));
        jobs = Array.FindAll(JobOrders.Identity(exact.JobCount), job => Shop.P1[job] > 0);
        maxLag = (int)LongestLag(
            [.. jobs.Select(job => (long)Shop.P1[job])],
            [.. jobs.Select(job => (long)Shop.P2[job])]
        );
        stride = maxLag + 1 + Vector<int>.Count;
        (cheapest, Prices) = (new int[(Shop.TotalWork + 1) * stride], new int[exact.JobCount]);
        tuner = new(this, Array.ConvertAll(start, price => price / Shop.Unit), pricesMayBeNegative: true)
        {
            LeastFreshness = 0.1,
        };
    }

    public CoarseShop Shop { get; }

    /// <summary>The scaled prices at which the table was last filled.</summary>
    public int[] Prices { get; }

    /// <summary>For each amount of work, the points (lag, value) at which the table falls.</summary>
    public Point[][] Steps { get; private set; } = [];

    /// <summary>
    /// Goes on tuning, leaves <see cref="Steps"/> at the best prices, and returns the bound in ticks.
    /// </summary>
    public long Improve(int steps, SolveRun run)
    {
        if (steps > 0)
        {
            var target = Shop.TargetOf(run);
            tuner.Improve(steps, target, () => run.ShouldStop || tuner.Bound > target - 1);
        }

        var bound = Fill(tuner.Prices);
        Steps = Vectors.Of(Shop.TotalWork + 1, StepsAt);
        return Shop.Overdue + Math.Max(0, ToTicks(bound));
    }

    /// <summary>Tardiness is whole, so a scaled bound on it may be rounded up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ToTicks(long scaled) => Shop.Unit * ((scaled + Scale - 1) >> ScaleBits);

    public double Evaluate(double[] prices, double[] overuse)
    {
        var bound = (double)Fill(prices) / Scale;
        Array.Clear(overuse);
        Array.ForEach(jobs, job => overuse[job] = 1);
        for (int work = Shop.TotalWork, lag = maxLag; work > 0;)
        {
            var value = Row(work)[lag];
            lag = Row(work).IndexOf(value);
            var last = Array.FindIndex(
                jobs,
                job =>
                    Shop.P1[job] <= work
                    && Shop.P2[job] <= lag
                    && Row(work - Shop.P1[job])[LagBefore(job, work, lag)]
                        - Prices[job]
                        + (Scale * Math.Max(0, Shop.Clock[work] + lag - Shop.Due[job]))
                        == value
            );
            if (last < 0)
            {
                break;
            }

            overuse[jobs[last]]--;
            (work, lag) = (work - Shop.P1[jobs[last]], LagBefore(jobs[last], work, lag));
        }

        return bound;
    }

    // A lag grows only by p2 − p1, from at most min(p1, p2) of the job that last found machine 2 idle. No order lags
    // more than this, so paths that do are cut off.
    private static long LongestLag(long[] p1, long[] p2) =>
        p1.Zip(p2, (a, b) => Math.Max(0, b - a)).Sum() + p1.Zip(p2, Math.Min).DefaultIfEmpty().Max();

    private Span<int> Row(int work) => cheapest.AsSpan(work * stride, maxLag + 1);

    private int LagBefore(int job, int work, int lag) =>
        Math.Min(maxLag, lag - Shop.P2[job] + Shop.Clock[work] - Shop.Clock[work - Shop.P1[job]]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Point[] StepsAt(int work)
    {
        var steps = new List<Point>();
        var row = Row(work);
        for (var lag = 0; lag < row.Length; lag++)
        {
            if (lag == 0 || row[lag] < row[lag - 1])
            {
                steps.Add(new(lag, row[lag]));
            }
        }

        return [.. steps];
    }

    /// <summary>Returns the scaled bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Fill(double[] prices)
    {
        long earned = 0;
        foreach (var job in jobs)
        {
            // So that no path's prices overflow.
            var most = Unreachable / 2.0 * Shop.P1[job] / Shop.TotalWork;
            earned += Prices[job] = (int)Math.Clamp(prices[job] * Scale, -most, most);
        }

        Row(0).Clear();
        cheapest.AsSpan(maxLag + 1, Vector<int>.Count).Fill(Unreachable);
        for (var work = 1; work <= Shop.TotalWork; work++)
        {
            cheapest.AsSpan(work * stride, stride).Fill(Unreachable);
            foreach (var job in jobs)
            {
                if (Shop.P1[job] <= work)
                {
                    EndWith(job, work);
                }
            }

            var best = Unreachable;
            foreach (ref var cell in Row(work))
            {
                cell = best = Math.Min(best, cell);
            }

            cheapest.AsSpan((work * stride) + maxLag + 1, Vector<int>.Count).Fill(Unreachable);
        }

        return earned + cheapest[(Shop.TotalWork * stride) + maxLag];
    }

    // The rows are padded with unreachable cells, so the last vector may overrun.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndWith(int job, int work)
    {
        int p2 = Shop.P2[job],
            before = LagBefore(job, work, p2),
            count = maxLag + 1 - Math.Max(p2, before);
        ref var source = ref cheapest[((work - Shop.P1[job]) * stride) + before];
        ref var target = ref cheapest[(work * stride) + p2];
        var onTime = new Vector<int>(-Prices[job]);
        var late = Vector.CreateSequence(Scale * (Shop.Clock[work] + p2 - Shop.Due[job]), Scale) + onTime;
        for (
            nuint k = 0;
            k < (nuint)count;
            k += (nuint)Vector<int>.Count, late += new Vector<int>(Scale * Vector<int>.Count)
        )
        {
            var value = Vector.LoadUnsafe(ref source, k) + Vector.Max(late, onTime);
            Vector.Min(value, Vector.LoadUnsafe(ref target, k)).StoreUnsafe(ref target, k);
        }
    }
}
