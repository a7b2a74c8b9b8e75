using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The Lagrangian relaxation of total flow time: each unit of each machine's time has a price, every job buys its
/// cheapest two slots, and what the time could have sold for is refunded. A schedule sells no unit twice, so this is a
/// bound at any prices, computed in integers. Long times are divided by a unit and rounded down; rounding a schedule's
/// starts down likewise keeps it feasible, so the bound stays valid.
/// </summary>
internal sealed class MachineTimePrices : IRelaxation
{
    private const int ScaleBits = 8;
    private const long MostCells = 6_000_000;
    private const int MostUnitsPerJob = 200;
    private const int FewestUnitsPerJob = 12;

    private readonly VersatileShop shop;
    private readonly long[][] paidBefore;
    private readonly long[][] second;
    private readonly long[][] whole;

    public MachineTimePrices(VersatileShop shop, int[] plan)
    {
        var makespan = shop.Run(plan).Makespan;
        this.shop = shop;
        Unit = 1 + (makespan / Math.Min((long)MostUnitsPerJob * shop.JobCount, MostCells / shop.JobCount));
        Horizon = (int)(makespan / Unit) + 1;
        (paidBefore, second, whole) = (Rows(), Rows(), Rows());

        // Delaying a machine by one unit delays about half of the unfinished jobs.
        var ending = new int[Horizon];
        shop.Run(plan, (_, operation, _, _, end) => ending[end / Unit] += operation);
        var unfinished = shop.JobCount;
        var start = Array.ConvertAll(ending, count => (unfinished -= count) / 2.0);
        Tuner = new(this, [.. start, .. start], pricesMayBeNegative: false)
        {
            Smoothing = 0.1 * Horizon / shop.JobCount,
        };

        long[][] Rows() => [new long[Horizon + 1], new long[Horizon + 1]];
    }

    public long Unit { get; }

    /// <summary>Time is free from here on.</summary>
    public int Horizon { get; }

    private PriceTuner Tuner { get; }

    /// <summary>Past this many jobs the unit is so coarse that the bound is not worth its time.</summary>
    public static bool IsWorthwhile(int jobs) => (long)jobs * jobs * FewestUnitsPerJob <= MostCells;

    /// <summary>Goes on tuning, and returns the bound in ticks.</summary>
    public long Improve(int steps, SolveRun run)
    {
        var target = (double)run.Standing.UpperRank / Unit;
        Tuner.Improve(steps, target, () => run.ShouldStop || Tuner.Bound > target - (1.0 / Unit));
        return ToTicks((long)(Tuner.Bound * (1 << ScaleBits)));
    }

    public long ToTicks(long price) =>
        price <= 0
            ? 0
            : ((price >> ScaleBits) * Unit)
                + ((((price & ((1 << ScaleBits) - 1)) * Unit) + (1 << ScaleBits) - 1) >> ScaleBits);

    /// <summary>
    /// For each machine and start time, one row: at 2 · job the least price of the job if it starts there or later, at
    /// 2 · job + 1 that of its second operation alone, and last the refund for the rest of the machine's time.
    /// </summary>
    public long[][] Tables()
    {
        var width = (2 * shop.JobCount) + 1;
        var tables = Vectors.Of(2, _ => new long[(Horizon + 1) * width]);
        SetPrices(Tuner.Prices);
        for (var job = 0; job < shop.JobCount; job++)
        {
            PriceJob(job);
            for (var machine = 0; machine < 2; machine++)
            {
                for (var time = 0; time <= Horizon; time++)
                {
                    var row = tables[machine].AsSpan(time * width, width);
                    (row[2 * job], row[(2 * job) + 1]) = (whole[machine][time], second[machine][time]);
                    row[^1] = paidBefore[machine][Horizon] - paidBefore[machine][time];
                }
            }
        }

        return tables;
    }

    public double Evaluate(double[] prices, double[] overuse)
    {
        SetPrices(prices);
        Array.Fill(overuse, -1);
        var total = -paidBefore[0][Horizon] - paidBefore[1][Horizon];
        for (var job = 0; job < shop.JobCount; job++)
        {
            PriceJob(job);
            total += Math.Min(whole[0][0], whole[1][0]);
            Buy(job, 1, second, Buy(job, 0, whole, 0, overuse), overuse);
        }

        return (double)total / (1 << ScaleBits);
    }

    private long Length(int job, int operation, int machine) => shop.Time(job, operation, machine) / Unit;

    private void SetPrices(double[] prices)
    {
        for (var machine = 0; machine < 2; machine++)
        {
            for (var time = 0; time < Horizon; time++)
            {
                // No unit is worth more than delaying every job.
                var price = Math.Min(prices[(machine * Horizon) + time], 2.0 * shop.JobCount);
                paidBefore[machine][time + 1] = paidBefore[machine][time] + (long)(price * (1 << ScaleBits));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceJob(int job)
    {
        var (horizon, second1, second2) = (Horizon, second[0], second[1]);
        for (var step = 0; step < 4; step++)
        {
            var (operation, machine) = (1 - (step / 2), step % 2);
            var (paid, least, best) = (paidBefore[machine], (operation == 1 ? second : whole)[machine], long.MaxValue);

            // Shortening an operation that outlasts the horizon keeps the bound valid and the sums small.
            var length = (int)Math.Min(Length(job, operation, machine), 4L * horizon);
            for (var start = horizon; start >= 0; start--)
            {
                var (end, paidEnd) = (start + length, Math.Min(start + length, horizon));
                var completion =
                    operation == 1
                        ? (long)end << ScaleBits
                        : Math.Min(second1[paidEnd], second2[paidEnd]) + ((long)(end - paidEnd) << ScaleBits);
                least[start] = best = Math.Min(best, paid[paidEnd] - paid[start] + completion);
            }
        }
    }

    // The cheapest slot is the last start at which the least price from there on has not yet risen.
    private int Buy(int job, int operation, long[][] least, int ready, double[] overuse)
    {
        var machine = least[0][ready] <= least[1][ready] ? 0 : 1;
        var start = ready + least[machine].AsSpan(ready).LastIndexOf(least[machine][ready]);
        var end = (int)Math.Min(Horizon, start + Length(job, operation, machine));
        foreach (ref var use in overuse.AsSpan((machine * Horizon) + start, end - start))
        {
            use++;
        }

        return end;
    }
}
