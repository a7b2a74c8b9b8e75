using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Refutes a makespan or a largest tardiness by prices on each stage's time. Every job buys its cheapest route that
/// ends in time. If they pay more together than all the machines' time is worth, there is no such schedule. Any prices
/// make that argument, and it is summed in whole numbers, so their tuning affects only its strength.
/// </summary>
internal sealed class StagePrices
{
    /// <summary>
    /// It sees releases, skips, least waits, deadlines and each job's least times. The rest only delays jobs.
    /// </summary>
    public const ShopFeatures Supported = FeatureSets.Hybrid;

    public const string Name = "stage-prices";
    public const int MostCost = int.MaxValue;

    // Times are rounded down to a grid with no more cells than this, nor more than so many for all operations together.
    private const int MostCells = 8000;
    private const long MostWork = 40_000_000;
    private const int FewestCellsPerOperation = 8;

    private const float LeastPrice = 1e-4f;
    private const float FirstPace = 0.07f;
    private const float StepsPerSlowdown = 200;
    private const float Freshness = 0.15f;

    // The stride between costs doubles after a quick refutation and halves without one. In the end it gives up.
    private const int QuickTries = 10;
    private const int SlowTries = 60;
    private const int Patience = 3000;

    /// <summary>With these it misses little, so a solve gives it time.</summary>
    public const ShopFeatures Seen =
        FeatureSets.Costs
        | ShopFeatures.Stages
        | ShopFeatures.Releases
        | ShopFeatures.Deadlines
        | ShopFeatures.Skips
        | ShopFeatures.MinWaits
        | ShopFeatures.MaxWaits
        | ShopFeatures.Precedences;

    private readonly Shop shop;
    private readonly long ceiling;
    private readonly long cell;
    private readonly (int Index, GridJob Grid)[] jobs;
    private readonly ICheapestRoutes routes;
    private readonly float[][] prices;
    private readonly float[][] trends;
    private readonly int[][] changesInUse;
    private readonly int[] wholePrices;
    private readonly int[] starts;
    private readonly long longestRoute;
    private int cells;
    private int steps;

    /// <param name="shop">One with a largest cost.</param>
    /// <param name="ceiling">A cost that need not be refuted, such as that of a schedule.</param>
    /// <param name="registerBits">The width of the vectors to use.</param>
    public StagePrices(Shop shop, long ceiling, int registerBits)
    {
        (this.shop, this.ceiling) = (shop, ceiling);
        cell = CellOf(shop, ceiling);
        var times = Vectors.Of(shop.Stages.Count, stage => shop.LeastAt(stage, (machine, job) => machine.P[job]));
        jobs = [.. Timed(shop).Select(job => (job, OnGrid(job, times)))];
        longestRoute = jobs.Select(job => (long)job.Grid.Lengths.Sum()).Append(1).Max();
        var most = (int)(End(shop, ceiling) / cell) + 1;
        routes = LaneChoice.Use(new RouteMaker(times.Length, most), MostCost, registerBits);
        prices = Array.ConvertAll(times, _ => Vectors.Of(most, _ => 1f));
        trends = Array.ConvertAll(times, _ => new float[most]);
        changesInUse = Array.ConvertAll(times, _ => new int[most + 1]);
        (wholePrices, starts) = (new int[most], new int[times.Length]);
    }

    /// <summary>Whether it is worth a solve's time: it sees all that matters, on a grid that is fine enough.</summary>
    public static bool Pays(Shop shop, long ceiling) =>
        shop.Goal.IsLargest && ceiling < Calendar.Never && shop.UsesOnly(Seen) && HasFineGrid(shop, ceiling);

    /// <summary>The bound by itself, from nothing.</summary>
    /// <exception cref="InputException">The shop is too large.</exception>
    public static Cost Bound(Shop shop, SolveRun run)
    {
        var (bound, ceiling) = (0L, Math.Min(run.Standing.UpperRank, shop.Horizon + 1));
        if (MostWork / shop.OperationCount < MostCells && !HasFineGrid(shop, ceiling))
        {
            throw new InputException("The shop has too many operations and steps of time to put a price on each.");
        }

        new StagePrices(shop, ceiling, LaneChoice.RegisterBits).Raise(
            () => bound,
            long.MaxValue,
            () => run.IsOutOfTime,
            raised => bound = raised
        );
        return Cost.Exact(bound);
    }

    /// <summary>
    /// Refutes ever higher costs from a bound on, for so many steps in all, and reports each new bound.
    /// </summary>
    public void Raise(Func<long> bound, long mostSteps, Func<bool> shouldStop, Action<long> report)
    {
        var (stride, tries) = (cell, 0);
        for (
            ;
            mostSteps > 0 && tries < Patience && bound() is var least && least < ceiling && !shouldStop();
            mostSteps--, tries++
        )
        {
            var cost = Math.Min(least + stride, ceiling) - 1;
            if (Refutes(cost))
            {
                report(cost + 1);
                (stride, tries) = (tries < QuickTries ? 2 * stride : stride, 0);
            }
            else if (tries > SlowTries && stride > cell)
            {
                (stride, tries) = (stride / 2, 0);
            }
        }
    }

    /// <summary>Whether the present prices show that no schedule costs this or less. If not, it moves them.</summary>
    public bool Refutes(long cost)
    {
        Stretch((int)(End(shop, cost) / cell));
        var surplus = -Publish();
        foreach (var (index, job) in jobs)
        {
            var slack = (Deadline(shop, index, cost) / cell) - job.Release - job.Offsets[^1] - job.Lengths[^1];
            if (slack < 0)
            {
                return true;
            }

            surplus += routes.Find(job, (int)slack, starts);
            for (var step = 0; step < job.Stages.Length; step++)
            {
                changesInUse[job.Stages[step]][starts[step]]++;
                changesInUse[job.Stages[step]][starts[step] + job.Lengths[step]]--;
            }
        }

        if (surplus <= 0)
        {
            Adjust();
        }

        return surplus > 0;
    }

    private static long Deadline(Shop shop, int job, long cost) =>
        Math.Min(shop.FinishBy[job], cost + (shop.Goal.Objective == Objective.Makespan ? 0 : shop.Goal.Due[job]));

    /// <summary>The jobs that have a deadline under every cost.</summary>
    private static IEnumerable<int> Timed(Shop shop) =>
        Enumerable.Range(0, shop.JobCount).Where(job => Deadline(shop, job, 0) < Calendar.Never);

    private static long End(Shop shop, long cost) =>
        Timed(shop).Select(job => Deadline(shop, job, cost)).Append(0).Max();

    private static long CellOf(Shop shop, long ceiling) =>
        1 + (End(shop, ceiling) / Math.Clamp(MostWork / shop.OperationCount, 1, MostCells));

    private static bool HasFineGrid(Shop shop, long ceiling) =>
        CellOf(shop, ceiling) is var cell
        && (cell == 1 || cell <= shop.TotalWork().Sum() / shop.OperationCount / FewestCellsPerOperation);

    private GridJob OnGrid(int job, long[][] times)
    {
        var (stages, offsets, offset) = (new List<int>(), new List<int>(), 0);
        int Cells(long time) => (int)Math.Min(2 * MostCells, time / cell);
        for (var first = shop.First[job]; first != Station.NoMachine; first = shop.Machines[first].Next[job])
        {
            stages.Add(shop.Stages.StageOf(first));
            offsets.Add(offset);
            offset += Cells(times[stages[^1]][job] + shop.Machines[first].MinWait[job]);
        }

        return new(
            Cells(shop.Release[job]),
            [.. stages],
            [.. stages.Select(stage => Cells(times[stage][job]))],
            [.. offsets]
        );
    }

    // The prices near the start and near the end keep their places, so cells come and go in the middle.
    private void Stretch(int count)
    {
        var half = Math.Min(cells, count) / 2;
        foreach (var row in count == cells || half == 0 ? [] : prices.Concat(trends))
        {
            Array.Copy(row, cells - half, row, count - half, half);
            row.AsSpan(half, count - (2 * half)).Fill(row[half - 1]);
        }

        cells = count;
    }

    /// <summary>Rounds the prices for the jobs, and returns what all the machines' time is worth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Publish()
    {
        var (highest, worth) = (LeastPrice, 0L);
        foreach (var row in prices)
        {
            foreach (var price in row.AsSpan(0, cells))
            {
                highest = price > highest ? price : highest;
            }
        }

        var (scale, top) = (1 / highest, (float)Math.Min(1 << 23, MostCost / longestRoute / 2));
        for (var stage = 0; stage < prices.Length; stage++)
        {
            var (row, sum) = (prices[stage], 0L);
            for (var at = 0; at < cells; at++)
            {
                row[at] = float.MaxNative(LeastPrice, row[at] * scale);
                sum += wholePrices[at] = float.ConvertToIntegerNative<int>(row[at] * top);
            }

            routes.SetPrices(stage, wholePrices.AsSpan(0, cells));
            worth += sum * shop.Stages.MachinesOf(stage).Length;
            Array.Clear(changesInUse[stage]);
        }

        return worth;
    }

    /// <summary>Multiplies each price by how much its cell has lately been overused, in steps that shrink.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Adjust()
    {
        var pace = FirstPace / MathF.Sqrt(1 + (++steps / StepsPerSlowdown));
        for (var stage = 0; stage < prices.Length; stage++)
        {
            var (row, trend, changes) = (prices[stage], trends[stage], changesInUse[stage]);
            var (inUse, share) = (0, 1f / shop.Stages.MachinesOf(stage).Length);
            for (var at = 0; at < cells; at++)
            {
                trend[at] += Freshness * (((inUse += changes[at]) * share) - 1 - trend[at]);
                row[at] *= 1 + (pace * float.MinNative(trend[at], 3));
            }
        }
    }
}
