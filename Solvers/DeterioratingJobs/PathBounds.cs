using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Any path through a schedule is a chain of maps t → (1 + rate) · t + p, and a chain is least by ascending p / rate.
/// One path stays on machine 2. Others start on machine 1 and turn at the last job, or at a steep or long job, whose
/// two maps merge into one. After <see cref="Prepare"/>, the bound of each child is O(1).
/// </summary>
internal sealed class PathBounds
{
    private const int TurningJobs = 2;

    // The tangent is taken where about this much growth is still to come. Any place gives a valid bound.
    private const double GrowthAfterTangent = 30;

    private static readonly TimeMap Identity = new(1, 0);

    private readonly DeterioratingShop shop;
    private readonly double[] growth;
    private readonly double[] shorter;
    private readonly int[] byRate;
    private readonly int[] byShorter;

    private readonly int[] byRatio1;
    private readonly int[] byRatio2;
    private readonly int[] byShorterRatio;
    private readonly int[] buffer1;
    private readonly int[] buffer2;
    private readonly Chain chain;

    // For each job, the chain without it: along machine 2, and along each turning path.
    private readonly TimeMap[] onMachine1;
    private readonly TimeMap[] onMachine2;
    private readonly TimeMap[] turning;
    private int paths;

    public PathBounds(DeterioratingShop shop, bool turnsAtLongJobs = false)
    {
        var count = shop.JobCount;
        (this.shop, growth) = (shop, Array.ConvertAll(shop.Rate, rate => 1 + rate));
        shorter = Vectors.Of(count, job => Math.Min(shop.P1[job], shop.P2[job]));
        byRate = JobOrders.Ascending(Array.ConvertAll(shop.Rate, rate => -rate));
        (byRatio1, byRatio2, byShorterRatio) = (
            shop.RatioOrder(shop.P1),
            shop.RatioOrder(shop.P2),
            shop.RatioOrder(shorter)
        );
        byShorter = turnsAtLongJobs ? JobOrders.Ascending(Array.ConvertAll(shorter, time => -time)) : [];
        onMachine1 = new TimeMap[count];

        (buffer1, buffer2, chain) = (new int[count + 1], new int[count + 1], new(count));
        (onMachine2, turning) = (new TimeMap[count], new TimeMap[(1 + (3 * TurningJobs)) * count]);
    }

    public static Cost AtRoot(DeterioratingShop shop)
    {
        var bounds = new PathBounds(shop);
        bounds.Prepare(JobSet.Full(shop.JobCount));
        return Cost.Real(
            Enumerable.Range(0, shop.JobCount).Min(job => bounds.After(job, shop.Append(shop.Start, job)))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(JobSet unscheduled)
    {
        var jobs = unscheduled.Filter(byRatio2, buffer1);
        var (least, slope) = LeastAfterTurn(jobs);
        foreach (var job in jobs)
        {
            chain.Add(job, new(growth[job], shop.P2[job]));
        }

        chain.LeaveEachOut(onMachine2, Identity);
        var inShorterOrder = unscheduled.Filter(byShorterRatio, buffer1);
        var inFirstOrder = unscheduled.Filter(byRatio1, buffer2);
        paths = 0;
        AddPathTurningLast(inFirstOrder);
        for (int index = 0, turns = 0; index < byShorter.Length && turns < TurningJobs; index++)
        {
            if (byShorter[index] is var turn && unscheduled.Contains(turn))
            {
                AddPathOfShorterTimes(inShorterOrder, turn, Merged(turn));
                turns++;
            }
        }

        for (int index = 0, turns = 0; index < byRate.Length && turns < TurningJobs; index++)
        {
            if (byRate[index] is var turn && unscheduled.Contains(turn))
            {
                var merged = Merged(turn);
                AddPathOfShorterTimes(inShorterOrder, turn, merged);
                AddPathOnMachine1(inFirstOrder, turn, merged with { Offset = merged.Offset + least }, slope);
                turns++;
            }
        }
    }

    /// <summary>The earliest that machine 2 can be through all the jobs but this one, from a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double After(int job, in DeterioratingState state)
    {
        var bound = onMachine2[job].At(state.M2);
        for (var path = 0; path < paths; path++)
        {
            bound = double.MaxNative(bound, turning[(path * shop.JobCount) + job].At(state.M1));
        }

        return bound;
    }

    /// <summary>The earliest that machine 1 can be through all the jobs but this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FirstMachineWithout(int job, double free) => onMachine1[job].At(free);

    private TimeMap Merged(int job) => new TimeMap(growth[job], shop.P1[job]).Then(new(growth[job], shop.P2[job]));

    // The last job takes at least the least rate and the least p2.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPathTurningLast(ReadOnlySpan<int> jobs)
    {
        var last = new TimeMap(double.MaxValue, double.MaxValue);
        foreach (var job in jobs)
        {
            chain.Add(job, new(growth[job], shop.P1[job]));
            last = new(double.MinNative(last.Factor, growth[job]), double.MinNative(last.Offset, shop.P2[job]));
        }

        chain.LeaveEachOut(onMachine1, Identity);
        foreach (var job in jobs)
        {
            turning[(paths * shop.JobCount) + job] = jobs.Length == 1 ? Identity : onMachine1[job].Then(last);
        }

        paths++;
    }

    // Whichever machine a job is on, it takes at least its shorter time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPathOfShorterTimes(ReadOnlySpan<int> jobs, int turn, TimeMap merged)
    {
        var ratio = merged.Offset / (shop.Rate[turn] * (2 + shop.Rate[turn]));
        foreach (var job in AddThoseBelow(ratio, jobs, shorter, turn, merged))
        {
            if (job != turn)
            {
                chain.Add(job, new(growth[job], shorter[job]));
            }
        }

        EndPath(turn, Identity);
    }

    // Jobs before the turn take p1, and those after it are charged together as part of the turn's own map. Putting a
    // job before the turn then pays exactly if its p1 / rate is below that map's Offset / Factor.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPathOnMachine1(ReadOnlySpan<int> jobs, int turn, TimeMap charged, double refund)
    {
        foreach (var job in AddThoseBelow(charged.Offset / charged.Factor, jobs, shop.P1, turn, charged))
        {
            if (job != turn)
            {
                chain.Add(job, new(growth[job], 0));
            }
        }

        EndPath(turn, new(1, -refund));
    }

    /// <summary>
    /// Adds the jobs whose time / rate is below the ratio, then the turn, and returns the other jobs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> AddThoseBelow(
        double ratio,
        ReadOnlySpan<int> jobs,
        double[] times,
        int turn,
        TimeMap turnMap
    )
    {
        var index = 0;
        for (; index < jobs.Length && times[jobs[index]] < ratio * shop.Rate[jobs[index]]; index++)
        {
            if (jobs[index] != turn)
            {
                chain.Add(jobs[index], new(growth[jobs[index]], times[jobs[index]]));
            }
        }

        chain.Add(turn, turnMap);
        return jobs[index..];
    }

    // Once the turning job itself is scheduled, its path is the one along machine 2.
    private void EndPath(int turn, TimeMap tail)
    {
        var results = turning.AsSpan(paths++ * shop.JobCount, shop.JobCount);
        chain.LeaveEachOut(results, tail);
        results[turn] = default;
    }

    /// <summary>
    /// Any of these jobs with total growth G add at least Least · G − Slope on machine 2. Over G, a chain's offset is
    /// ∫ p2 / rate along v = 1 / growth so far; its least value is convex in 1 / G, and this is a tangent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Least, double Slope) LeastAfterTurn(ReadOnlySpan<int> jobsByRatio2)
    {
        double toCome = 1,
            share = 1,
            integral = 0,
            slope = 0;
        foreach (var job in jobsByRatio2)
        {
            toCome *= growth[job];
        }

        foreach (var job in jobsByRatio2)
        {
            // Near a rate of 0 the slope is so steep that subtracting it would lose digits.
            if (toCome * share < GrowthAfterTangent || shop.Rate[job] < 1e-3)
            {
                break;
            }

            share /= growth[job];
            (integral, slope) = (integral + (share * shop.P2[job]), shop.P2[job] / shop.Rate[job]);
        }

        return (integral + (slope * share), slope);
    }
}
