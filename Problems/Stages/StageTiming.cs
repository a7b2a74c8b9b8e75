using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>
/// The earliest timeline of a list of <see cref="Step"/>s. Where a job would wait too long, its operation before is put
/// off and the steps from there are timed again. Starts only rise, so the first that fit are the least.
/// </summary>
internal sealed class StageTiming : ITiming
{
    public const ShopFeatures Supported = FeatureSets.Hybrid;

    private const int None = -1;

    // Longest waits and repeating downtime can put each other off until the horizon. A plan that takes more work than
    // this counts as invalid, so no proof may rest on the plans that are rejected here.
    private const long SpareTimings = 2_000_000;
    private const long TimingsPerStep = 200;

    private readonly Step[] steps;
    private readonly MachineState[] after;

    // For each step, the one before it on its machine and on its job's route.
    private readonly int[] onMachine;
    private readonly int[] onRoute;

    // By job and stage.
    private readonly int[] positions;

    public StageTiming(Shop shop, ReadOnlySpan<int> plan)
        : this(shop, Array.ConvertAll(plan.ToArray(), Step.Of))
    {
        Cost = IsWellFormed() && Settle() ? Measured() : Cost.Invalid;
    }

    private StageTiming(Shop shop, Step[] steps)
    {
        (Shop, this.steps) = (shop, steps);
        after = new MachineState[steps.Length];
        (onMachine, onRoute) = (new int[steps.Length], new int[steps.Length]);
        positions = new int[shop.JobCount * shop.Stages.Count];
        var (lastOn, lastOf) = (new int[shop.MachineCount], new int[shop.JobCount]);
        Array.Fill(positions, None);
        Array.Fill(lastOn, None);
        Array.Fill(lastOf, None);
        for (var k = 0; k < steps.Length; k++)
        {
            var (job, machine, _) = steps[k];
            (onMachine[k], onRoute[k]) = (lastOn[machine], lastOf[job]);
            lastOn[machine] = lastOf[job] = PositionOf(job, StageAt(k)) = k;
        }
    }

    public Shop Shop { get; }

    /// <summary><see cref="Cost.Invalid"/> if the plan breaks a rule.</summary>
    public Cost Cost { get; private set; }

    /// <summary>
    /// In the order of the plan. A stop that the plan does not list is there only if the work limit needs it.
    /// </summary>
    public IEnumerable<TimedTurn> Turns
    {
        get
        {
            var stops = Stops();
            for (var k = 0; k < steps.Length; k++)
            {
                var (job, machine, _) = steps[k];
                var (station, before) = (Shop.Machines[machine], Before(k));
                var stopEnd = station.Finish(before.Free, stops[k] ? station.StopLength : 0);
                var (length, end) = (station.PreparationAfter(before.Family, job), after[k].Free);
                yield return new(job, machine, stops[k], stopEnd, length, station.Finish(stopEnd, length), end, end);
            }
        }
    }

    /// <summary>A timing whose operations end when a model says, which may be later than they could.</summary>
    public static StageTiming Given(Shop shop, IEnumerable<(Step Step, long End)> ends)
    {
        var given = ends.ToArray();
        var timing = new StageTiming(shop, Array.ConvertAll(given, it => it.Step));
        foreach (var (k, ((job, machine, stopsEarly), end)) in given.Index())
        {
            var (station, wear) = (shop.Machines[machine], timing.Before(k).Wear);
            timing.after[k] = new(
                end,
                (station.Stops(wear, job, stopsEarly) ? 0 : wear) + station.WearOf(job),
                shop.Family[job]
            );
        }

        timing.Cost = timing.Measured();
        return timing;
    }

    private ref int PositionOf(int job, int stage) => ref positions[(job * Shop.Stages.Count) + stage];

    private int StageAt(int k) => Shop.Stages.StageOf(steps[k].Machine);

    private MachineState Before(int k) => onMachine[k] == None ? MachineState.Fresh : after[onMachine[k]];

    private bool IsWellFormed()
    {
        for (var k = 0; k < steps.Length; k++)
        {
            var (job, stage) = (steps[k].Job, StageAt(k));
            if (!Shop.Machines[steps[k].Machine].CanTake(job) || (onRoute[k] != None && StageAt(onRoute[k]) >= stage))
            {
                return false;
            }

            foreach (var first in Shop.Precedence.Predecessors[job])
            {
                if (PositionOf(first, stage) > k)
                {
                    return false;
                }
            }
        }

        return steps.Length == Shop.OperationCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Settle()
    {
        var notBefore = new long[Shop.Uses(ShopFeatures.MaxWaits) ? steps.Length : 0];
        var (timingsLeft, furthestSetback) = (SpareTimings + (TimingsPerStep * steps.Length), None);
        for (var k = 0; k < steps.Length; timingsLeft--)
        {
            var ((job, machine, stopsEarly), previous) = (steps[k], onRoute[k]);
            var station = Shop.Machines[machine];
            after[k] = station.TakeWhole(
                Before(k),
                job,
                Math.Max(Arrival(k), notBefore is [] ? 0 : notBefore[k]),
                stopsEarly
            );
            if (after[k].Free > Shop.Horizon || timingsLeft == 0)
            {
                return false;
            }

            var left = previous == None || notBefore is [] ? null : Shop.Machines[steps[previous].Machine];
            var leastEnd = left is null ? 0 : station.OperationStart(after[k].Free, job) - left.MaxWait[job];
            if (left is null || after[previous].Free >= leastEnd)
            {
                k++;
                continue;
            }

            // Without downtime or a stop that came and went, a second setback means that the step waits for itself.
            if (k == furthestSetback && !Shop.Uses(FeatureSets.Calendars | ShopFeatures.StopsByWork))
            {
                return false;
            }

            (furthestSetback, notBefore[previous], k) = (
                Math.Max(furthestSetback, k),
                leastEnd - left.P[job],
                previous
            );
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Arrival(int k)
    {
        var (job, previous) = (steps[k].Job, onRoute[k]);
        var arrival =
            previous == None
                ? Shop.Release[job]
                : after[previous].Free + Shop.Machines[steps[previous].Machine].MinWait[job];
        foreach (var first in Shop.Precedence.Predecessors[job])
        {
            arrival = PositionOf(first, StageAt(k)) is var position and not None
                ? Math.Max(arrival, after[position].Free)
                : arrival;
        }

        return arrival;
    }

    private Cost Measured()
    {
        long cost = 0;
        for (var k = 0; k < steps.Length; k++)
        {
            var (job, end) = (steps[k].Job, after[k].Free);
            if (end > Shop.FinishBy[job])
            {
                return Cost.Invalid;
            }

            if (Shop.Machines[steps[k].Machine].Next[job] == Station.NoMachine)
            {
                cost = Shop.Goal.Combined(cost, Shop.Goal.Charge(job, end));
            }
        }

        return Cost.Exact(cost);
    }

    private bool[] Stops()
    {
        var stops = Vectors.Of(
            steps.Length,
            k => Before(k).Wear > 0 && after[k].Wear == Shop.Machines[steps[k].Machine].WearOf(steps[k].Job)
        );
        foreach (
            var turns in Enumerable
                .Range(0, steps.Length)
                .Where(k => Shop.Machines[steps[k].Machine].ChoosesStops)
                .GroupBy(k => steps[k].Machine)
        )
        {
            int[] own = [.. turns];
            var kept = Array.ConvertAll(own, k => stops[k]);
            ShopTiming.DropNeedless(
                Shop.Machines[turns.Key],
                Array.ConvertAll(own, k => steps[k].Job),
                kept,
                at => steps[own[at]].StopsEarly
            );
            foreach (var (at, k) in own.Index())
            {
                stops[k] = kept[at];
            }
        }

        return stops;
    }
}
