using System.Runtime.CompilerServices;
using static FlowShopMip.Problems.StateLayout;

namespace FlowShopMip.Problems;

/// <summary>
/// The one step that places a whole job, from a state as <see cref="StateLayout"/> has it. Timelines, searches and
/// heuristics all take it. No later job moves an earlier one. One walk serves one thread.
/// </summary>
internal sealed class ShopWalk(Shop shop) : IJobWalk
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    private readonly Station[] machines = shop.Machines;
    private readonly StateLayout layout = shop.States;
    private readonly bool flowsFreely = shop.UsesOnly(FeatureSets.FreeFlow);
    private readonly JobRoute? route = shop.Uses(ShopFeatures.MaxWaits) ? new(shop) : null;
    private readonly long[] ends = new long[shop.MachineCount];

    public bool LooksBack => false;

    public Cost CostOf(ReadOnlySpan<int> plan)
    {
        var state = new long[layout.Width];
        var stops = new ShopPlan.StopReader(shop, plan);
        foreach (var job in plan[..shop.JobCount])
        {
            Append(state, job, stops.Next());
        }

        return state[OverrunSlot] == 0 && !shop.HasJobOverWorkLimit && shop.Precedence.Allows(plan[..shop.JobCount])
            ? Cost.Exact(state[CostSlot])
            : Cost.Invalid;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(Span<long> state, int job, ReadOnlySpan<bool> stopsEarly = default)
    {
        var end = flowsFreely ? PassAll(state, job, stopsEarly) : PassLine(state, job, stopsEarly);
        layout.SetSharedFamily(state, shop.Family[job]);
        Charge(shop, state, job, end);
    }

    /// <summary>When the job that was appended last, and left this state, ended on a machine that it visits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndOn(ReadOnlySpan<long> state, int machine) =>
        flowsFreely ? state[FirstClockSlot + machine] : ends[machine];

    /// <summary>
    /// Whether it might have paid to stop a machine before the job between two states. It would not if the machine
    /// did stop, if the work that is left fits without a stop, or if it would be ready as soon by stopping afterwards.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayPayToStop(ReadOnlySpan<long> before, ReadOnlySpan<long> after, int machine, int job, long workAfter)
    {
        var (station, wear) = (machines[machine], layout.Wear(after, machine));
        if (wear <= station.P[job] || wear + workAfter <= station.WorkLimit || !station.Visits[job])
        {
            return false;
        }

        // A stop afterwards is no match where the job may be kept on the machine, or moved by a later one.
        return station.Buffer != Station.Unlimited
            || station.MaxWait[job] < Calendar.Never
            || station.Finish(station.Ready(layout.Machine(before, machine), job, stops: true), station.P[job])
                < station.Finish(after[FirstClockSlot + machine], station.StopLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long PassAll(Span<long> state, int job, ReadOnlySpan<bool> stopsEarly)
    {
        var time = shop.Release[job];
        for (var machine = 0; machine < machines.Length; machine++)
        {
            if (machines[machine] is { IsPlain: true } station)
            {
                ref var clock = ref state[FirstClockSlot + machine];
                clock = time = Math.Max(time, clock) + station.P[job];
            }
            else
            {
                time = Pass(state, machine, job, time, stopsEarly);
            }
        }

        return time;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long PassLine(Span<long> state, int job, ReadOnlySpan<bool> stopsEarly)
    {
        route?.Settle(state, job, stopsEarly);
        var (arrival, left) = (shop.Release[job], Station.NoMachine);
        for (var machine = shop.First[job]; machine != Station.NoMachine; machine = machines[machine].Next[job])
        {
            ends[machine] = Pass(state, machine, job, route is null ? arrival : route.Starts[machine], stopsEarly);
            if (left != Station.NoMachine && machines[left].Buffer != Station.Unlimited)
            {
                var goesOn = machines[machine].OperationStart(ends[machine], job);
                state[FirstClockSlot + left] = BufferPlaces.Admit(layout.Places(state, left), ends[left], goesOn);
            }

            arrival = ends[machine] + machines[machine].MinWait[job];
            left = machine;
        }

        return arrival;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Pass(Span<long> state, int machine, int job, long arrival, ReadOnlySpan<bool> stopsEarly)
    {
        var after = machines[machine]
            .Take(layout.Machine(state, machine), job, arrival, !stopsEarly.IsEmpty && stopsEarly[machine]);
        layout.SetMachine(state, machine, after);
        return after.Free;
    }
}
