using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// A Lagrangian bound on a total. Each unit of each machine's working time has a price, every job buys its cheapest way
/// through the shop, and what the time could have sold for is refunded. A schedule sells no unit twice, so any prices
/// give a bound, which is computed in integers. It holds once a job is placed, since every job pays for a changeover.
/// </summary>
internal sealed class TimePrices : IRelaxation
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    public const int Scale = 64;

    private const long Barred = long.MaxValue / 1024;
    private const double MostCost = 1e13;
    private const int MostCells = 300_000;
    private const int MostUnitsPerJob = 120;

    private readonly Shop shop;
    private readonly PricedMachine[] machines;
    private readonly PriceTuner tuner;
    private readonly int horizon;

    // For the job in hand and each machine: the least price from there on, if it arrives in each unit of time.
    private readonly long[][] onward;

    // Each job's scaled cost if it leaves in each unit.
    private readonly long[][] charges;

    /// <param name="tables">The shop's.</param>
    /// <param name="plan">A good schedule, which sets the horizon and the first prices.</param>
    public TimePrices(BoundTables tables, int[] plan)
    {
        shop = tables.Shop;
        var timing = new ShopTiming(shop, plan);
        var reach = Math.Min(shop.Horizon, timing.Makespan * 9 / 8);
        Unit =
            1
            + (reach / Math.Clamp(MostCells / (shop.JobCount * shop.MachineCount), 1, MostUnitsPerJob * shop.JobCount));
        horizon = (int)(reach / Unit) + 1;
        machines = Array.ConvertAll(tables.Machines, table => new PricedMachine(table, horizon, Unit));
        onward = Vectors.Of(machines.Length, _ => new long[horizon + 1]);
        charges = Vectors.Of(
            shop.JobCount,
            job =>
                Vectors.Of(
                    horizon + 1,
                    end =>
                        end * Unit > shop.FinishBy[job]
                            ? Barred
                            : Scale * Math.Max(0, shop.Goal.Charge(job, end * Unit))
                )
        );

        // Delaying all machines by one unit delays the jobs that are still to come.
        var start = new double[machines.Length * horizon];
        foreach (var (k, job) in timing.Order.Index())
        {
            var end = timing.Completion(k);
            var slope = shop.Goal.Charge(job, end + Unit) - shop.Goal.Charge(job, end);
            for (var machine = 0; machine < machines.Length; machine++)
            {
                foreach (
                    ref var price in start.AsSpan(
                        machine * horizon,
                        (int)Math.Min(horizon, timing.End[machine][k] / Unit)
                    )
                )
                {
                    price += (double)slope / machines.Length;
                }
            }
        }

        tuner = new(this, start, pricesMayBeNegative: false) { Smoothing = 0.2 * horizon / shop.JobCount };
    }

    /// <summary>The ticks in a unit of time.</summary>
    public long Unit { get; }

    public int JobCount => shop.JobCount;

    /// <summary>Time is free from this unit on.</summary>
    public int Horizon => horizon;

    public PricedMachine[] Machines => machines;

    /// <summary>Whether the cost is a total that changes with every tick, and is small enough to scale.</summary>
    public static bool Suits(Shop shop) =>
        shop.UsesOnly(Supported)
        && !shop.Goal.IsLargest
        && shop.Goal.Objective != Objective.LateJobs
        && (shop.Horizon + 1.0) * shop.Goal.Weight.Sum() < MostCost;

    /// <summary>Goes on tuning, and leaves the machines' tables at the best prices.</summary>
    public void Improve(int steps, SolveRun run)
    {
        double target = run.Standing.UpperRank;
        tuner.Improve(steps, target, () => run.ShouldStop || tuner.Bound > target - 1);
        SetPrices(tuner.Prices);
        for (var job = 0; job < shop.JobCount; job++)
        {
            PriceJob(job);
            Tabulate(job);
        }
    }

    public double Evaluate(double[] prices, double[] overuse)
    {
        SetPrices(prices);
        long total = 0;
        foreach (var (index, machine) in machines.Index())
        {
            total -= machine.Refund(0);
            machine.Supply(overuse.AsSpan(index * horizon, horizon));
        }

        for (var job = 0; job < shop.JobCount; job++)
        {
            PriceJob(job);
            var time = (int)Math.Min(horizon, shop.Release[job] / Unit);
            total += onward[0][time];
            for (var index = 0; index < machines.Length; index++)
            {
                time += onward[index].AsSpan(time).LastIndexOf(onward[index][time]);
                time = machines[index].Buy(job, time, overuse.AsSpan(index * horizon, horizon));
            }
        }

        return (double)total / Scale;
    }

    private void SetPrices(double[] prices)
    {
        foreach (var (index, machine) in machines.Index())
        {
            machine.SetPrices(prices.AsSpan(index * horizon, horizon), most: 2.0 * Unit * shop.Goal.Weight.Sum());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceJob(int job)
    {
        for (var index = machines.Length - 1; index >= 0; index--)
        {
            var (after, least, machine) = (
                index == machines.Length - 1 ? charges[job] : onward[index + 1],
                onward[index],
                machines[index]
            );
            var (paid, slots) = (machine.Paid, machine.Slots[job]);
            var (best, wait) = (Barred, machine.Waits[job]);
            for (var time = horizon; time >= 0; time--)
            {
                var (from, end) = slots[time];
                best = Branchless.Min(
                    best,
                    paid[end] - paid[from] + after[wait == 0 ? end : Math.Min(horizon, end + wait)]
                );
                least[time] = best;
            }
        }
    }

    // The least price of the whole job, if it may start on each machine no sooner than each time.
    private void Tabulate(int job)
    {
        var before = Vectors.Of(horizon + 1, time => time < Math.Min(horizon, shop.Release[job] / Unit) ? Barred : 0);
        foreach (var (index, machine) in machines.Index())
        {
            var after = index == machines.Length - 1 ? charges[job] : onward[index + 1];
            var through = Vectors.Of(horizon + 1, _ => Barred);
            var best = Barred;
            for (var time = horizon; time >= 0; time--)
            {
                var (from, end) = machine.Slots[job][time];
                var price = before[time] + machine.Paid[end] - machine.Paid[from];
                end = Math.Min(horizon, end + machine.Waits[job]);
                through[end] = Math.Min(through[end], price);
                best = Math.Min(best, price + after[end]);
                machine.Least[(time * shop.JobCount) + job] = best;
            }

            for (var time = 1; time <= horizon; time++)
            {
                // The clock of a machine that it skips does not hold it back.
                ref var least = ref machine.Least[(time * shop.JobCount) + job];
                least = machine.Visits[job] ? least : best;
                through[time] = Math.Min(through[time], through[time - 1]);
            }

            before = through;
        }
    }
}
