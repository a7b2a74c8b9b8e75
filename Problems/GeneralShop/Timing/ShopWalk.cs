using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>
/// Times a shop job by job. The state after some jobs is a row of numbers, in each of which less is never worse: the
/// cost, the overrun, when each machine is free, and the wear of those that have a work limit.
/// </summary>
internal sealed class ShopWalk
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow;

    public const int CostSlot = 0;

    /// <summary>By how much the jobs miss their finishBy times in all. A valid schedule has none.</summary>
    public const int OverrunSlot = 1;

    public const int FirstClockSlot = 2;

    private const long MostOverrun = long.MaxValue / 4;

    private readonly Shop shop;
    private readonly Station[] machines;
    private readonly int[] wearSlots;

    public ShopWalk(Shop shop)
    {
        this.shop = shop;
        machines = shop.Machines;
        Width = FirstClockSlot + machines.Length;
        wearSlots = Array.ConvertAll(machines, machine => machine.ChoosesStops ? Width++ : -1);
    }

    public int Width { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAtMost(ReadOnlySpan<long> state, ReadOnlySpan<long> other)
    {
        for (var slot = 0; slot < state.Length; slot++)
        {
            if (state[slot] > other[slot])
            {
                return false;
            }
        }

        return true;
    }

    public long Wear(ReadOnlySpan<long> state, int machine) => wearSlots[machine] < 0 ? 0 : state[wearSlots[machine]];

    public void SetWear(Span<long> state, int machine, long wear) => state[wearSlots[machine]] = wear;

    /// <summary>
    /// Whether every machine is free no later than in the other state, and is no more worn or could stop by then.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNoFurtherOn(ReadOnlySpan<long> state, ReadOnlySpan<long> other)
    {
        long leads = 0;
        for (var slot = FirstClockSlot; slot < FirstClockSlot + machines.Length; slot++)
        {
            leads |= other[slot] - state[slot];
        }

        for (var machine = 0; leads >= 0 && machine < machines.Length; machine++)
        {
            if (wearSlots[machine] is var wear and >= 0 && state[wear] > other[wear])
            {
                leads =
                    other[FirstClockSlot + machine]
                    - machines[machine].Finish(state[FirstClockSlot + machine], machines[machine].StopLength);
            }
        }

        return leads >= 0;
    }

    /// <summary>
    /// Whether a stop before this turn may pay, although it is neither forced nor free. It does not if all the work
    /// that is left fits without one, or if the machine would be ready as soon by stopping after the job.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasChoice(ReadOnlySpan<long> state, Turn turn, int previous, int job, long workAfter)
    {
        var (station, wear) = (machines[turn.Machine], Wear(state, turn.Machine));
        if (
            !station.MayStopEarly
            || wear == 0
            || wear + station.P[job] + workAfter <= station.WorkLimit
            || station.MustStop(wear, turn.Position, job)
        )
        {
            return false;
        }

        var free = state[FirstClockSlot + turn.Machine];
        var arrival = turn.Machine == 0 ? shop.Release[job] : state[FirstClockSlot + turn.Machine - 1];
        var straight = station.End(free, stops: false, previous, job, arrival);
        var stopped = station.End(free, stops: true, previous, job, arrival);
        return stopped > straight && stopped < station.Finish(straight, station.StopLength);
    }

    public Cost CostOf(ReadOnlySpan<int> plan)
    {
        var order = plan[..shop.JobCount];
        var state = new long[Width];
        var earlyStops = plan[shop.JobCount..];
        for (var position = 0; position < order.Length; position++)
        {
            for (var machine = 0; machine < machines.Length; machine++)
            {
                var stopsEarly = earlyStops is [var next, ..] && next == ShopPlan.Code(shop, new(position, machine));
                earlyStops = stopsEarly ? earlyStops[1..] : earlyStops;
                Pass(
                    state,
                    new(position, machine),
                    position == 0 ? Station.NoJob : order[position - 1],
                    order[position],
                    stopsEarly
                );
            }

            Charge(state, order[position]);
        }

        return state[OverrunSlot] == 0 && !shop.HasJobOverWorkLimit && shop.Precedence.Allows(order)
            ? Cost.Exact(state[CostSlot])
            : Cost.Invalid;
    }

    /// <summary>
    /// Takes a job through the whole shop. <paramref name="stopsEarly"/> is empty, or has every machine.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(Span<long> state, int position, int previous, int job, ReadOnlySpan<bool> stopsEarly = default)
    {
        for (var machine = 0; machine < machines.Length; machine++)
        {
            Pass(
                state,
                new(position, machine),
                previous,
                job,
                position > 0 && !stopsEarly.IsEmpty && stopsEarly[machine]
            );
        }

        Charge(state, job);
    }

    /// <summary>
    /// Takes a job over one machine, once it has passed those before. Says whether the machine stopped.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Pass(Span<long> state, Turn turn, int previous, int job, bool stopsEarly)
    {
        var (station, clock, wear) = (machines[turn.Machine], FirstClockSlot + turn.Machine, wearSlots[turn.Machine]);
        var arrival = turn.Machine == 0 ? shop.Release[job] : state[clock - 1];
        if (station.IsPlain && wear < 0)
        {
            state[clock] = Math.Max(arrival, state[clock]) + station.P[job];
            return false;
        }

        var before = new MachineState(state[clock], wear < 0 ? 0 : state[wear]);
        var after = station.Take(before, turn.Position, previous, job, arrival, stopsEarly, out var stops);
        state[clock] = after.Free;
        if (wear >= 0)
        {
            state[wear] = after.Wear;
        }

        return stops;
    }

    /// <summary>Adds what a job costs that has just left the last machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Charge(Span<long> state, int job)
    {
        // Only a job that is stuck for good passes the horizon. It counts as late by more than any other can be.
        var end = state[FirstClockSlot + machines.Length - 1];
        var overrun = end >= Calendar.Never ? shop.Horizon + 1 : Math.Max(0, end - shop.FinishBy[job]);
        state[OverrunSlot] = Math.Min(MostOverrun, state[OverrunSlot] + overrun);
        state[CostSlot] = shop.Goal.Combined(state[CostSlot], shop.Goal.Charge(job, Math.Min(end, shop.Horizon)));
    }
}
