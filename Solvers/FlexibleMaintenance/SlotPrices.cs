using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// A Lagrangian bound for many jobs: each unit of machine 1's work and of machine 2's time has a price, every job buys
/// its cheapest two slots, and all prices are refunded. A schedule sells no unit twice, so any prices give a bound.
/// </summary>
internal sealed class SlotPrices : IRelaxation
{
    private const int Scale = 256;
    private const long FewestCells = 3_000_000;
    private const long MostCells = 80_000_000;
    private const int MostUnitsPerJob = 160;

    // Leaves time for a few hundred steps.
    private const double CellsPerSecond = 600_000;

    private readonly CoarseShop shop;
    private readonly PriceTuner tuner;
    private readonly int horizon;
    private readonly long[] paid1;
    private readonly long[] paid2;
    private readonly long[] second;

    /// <summary>Starts from the run's schedule, with as fine a unit as the run's time allows.</summary>
    public SlotPrices(FlexibleShop exact, SolveRun run)
    {
        var (plan, cells) = (
            run.Standing.Plan!,
            (long)Math.Clamp(CellsPerSecond * run.Remaining.TotalSeconds, FewestCells, MostCells)
        );
        var (states, state, jobs) = (new List<FlexibleState>(), exact.Start, exact.JobCount);
        states.AddRange(plan.Select(job => state = exact.Append(state, job)));
        shop = new(exact, 1 + (state.M2 / Math.Min((long)MostUnitsPerJob * jobs, cells / jobs)));
        horizon = Math.Max(shop.Clock[^1], (int)(state.M2 / shop.Unit)) + 1;
        (paid1, paid2, second) = (new long[shop.TotalWork + 1], new long[horizon + 1], new long[horizon + 1]);

        // Delaying a machine by one unit delays about half of the late jobs still to come.
        var ending = new int[horizon + 1];
        var late = plan.Index()
            .Where(turn => states[turn.Index].M2 > exact.Due[turn.Item])
            .Select(turn => states[turn.Index].M2)
            .ToList();
        late.ForEach(end => ending[end / shop.Unit]++);
        var toCome = late.Count;
        var worth = Array.ConvertAll(ending, count => (toCome -= count) / 2.0);
        tuner = new(this, [.. shop.Clock[..^1].Select(time => worth[time]), .. worth[..^1]], pricesMayBeNegative: false)
        {
            Smoothing = (double)horizon / jobs,
        };
    }

    /// <summary>Goes on tuning, and returns the bound in ticks.</summary>
    public long Improve(int steps, SolveRun run)
    {
        tuner.Improve(steps, shop.TargetOf(run), () => run.ShouldStop);
        return shop.Overdue + (shop.Unit * (long)Math.Ceiling(Math.Max(0, tuner.Bound)));
    }

    /// <summary>What each job pays at the best prices, in ticks.</summary>
    public double[] JobPrices()
    {
        SetPrices(tuner.Prices);
        return Vectors.Of(shop.P1.Length, job => (double)CheapestSlots(job).Price * shop.Unit / Scale);
    }

    public double Evaluate(double[] prices, double[] overuse)
    {
        SetPrices(prices);
        Array.Fill(overuse, -1);
        var total = -paid1[^1] - paid2[^1];
        for (var job = 0; job < shop.P1.Length; job++)
        {
            var (price, work, start2) = CheapestSlots(job);
            total += price;
            Use(overuse.AsSpan(work - shop.P1[job], shop.P1[job]));
            Use(overuse.AsSpan(shop.TotalWork + start2, Math.Min(shop.P2[job], horizon - start2)));
        }

        return (double)total / Scale;

        static void Use(Span<double> slot)
        {
            foreach (ref var use in slot)
            {
                use++;
            }
        }
    }

    private void SetPrices(double[] prices)
    {
        Accumulate(prices.AsSpan(0, shop.TotalWork), paid1);
        Accumulate(prices.AsSpan(shop.TotalWork), paid2);

        void Accumulate(ReadOnlySpan<double> units, long[] paid)
        {
            for (var unit = 0; unit < units.Length; unit++)
            {
                paid[unit + 1] = paid[unit] + (long)(Math.Min(units[unit], 2.0 * shop.P1.Length) * Scale);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Price, int Work, int Start2) CheapestSlots(int job)
    {
        var (p1, p2, due, clock, best) = (shop.P1[job], shop.P2[job], shop.Due[job], shop.Clock, long.MaxValue);
        var (work1, time2, least, last) = (paid1, paid2, second, horizon);
        for (var start = last; start >= 0; start--)
        {
            var price =
                time2[Math.Min(last, start + p2)] - time2[start] + ((long)Scale * Math.Max(0, start + p2 - due));
            least[start] = best = Math.Min(best, price);
        }

        var bestWork = p1;
        best = long.MaxValue;
        for (var work = p1; work < clock.Length; work++)
        {
            var price = work1[work] - work1[work - p1] + least[clock[work]];
            (best, bestWork) = price < best ? (price, work) : (best, bestWork);
        }

        return (best, bestWork, least.AsSpan().LastIndexOf(least[clock[bestWork]]));
    }
}
