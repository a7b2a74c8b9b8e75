using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>
/// Lays out all that the jobs so far leave behind as one row of numbers, which is all zeros at the start. First come
/// those in which less is never worse: the cost, the overrun, each machine's clock, its buffer's places, and its wear
/// under a work limit. Then come its count of jobs and its last family, which are neither better nor worse.
/// </summary>
internal sealed class StateLayout
{
    public const int CostSlot = 0;

    /// <summary>By how much the jobs miss their finishBy times in all. A valid schedule has none.</summary>
    public const int OverrunSlot = 1;

    public const int FirstClockSlot = 2;

    private const int None = -1;
    private const long MostOverrun = long.MaxValue / 4;

    private readonly Station[] machines;
    private readonly int[] limited;
    private readonly int[] buffered;
    private readonly int[] placeSlots;
    private readonly int[] wearSlots;
    private readonly int[] familySlots;

    // Machines that every job visits have the same last family, and keep it in one slot.
    private readonly int sharedFamilySlot = None;

    public StateLayout(Shop shop)
    {
        machines = shop.Machines;
        limited = shop.MachinesWhere(machine => machine.ChoosesStops);
        buffered = shop.MachinesWhere(machine => machine.Buffer > 0);
        var width = FirstClockSlot + machines.Length;
        int Take(int count) => (width += count) - count;

        placeSlots = Array.ConvertAll(machines, machine => Take(Math.Max(0, machine.Buffer)));
        FirstWearSlot = width;
        wearSlots = Array.ConvertAll(machines, machine => machine.ChoosesStops ? Take(1) : None);
        OrderedWidth = width;
        foreach (var counting in shop.MachinesWhere(machine => machine.Wears && !machine.ChoosesStops))
        {
            wearSlots[counting] = Take(1);
        }

        FirstFamilySlot = width;
        familySlots = Array.ConvertAll(machines, _ => None);
        foreach (var index in shop.MachinesWhere(machine => machine.Changeovers is not null))
        {
            var isShared = machines[index].VisitorCount == shop.JobCount && !shop.Uses(ShopFeatures.Stages);
            sharedFamilySlot = isShared && sharedFamilySlot == None ? Take(1) : sharedFamilySlot;
            familySlots[index] = isShared ? sharedFamilySlot : Take(1);
        }

        Width = width;
    }

    public int Width { get; }

    /// <summary>From the first clock up to this slot, all are times.</summary>
    public int FirstWearSlot { get; }

    /// <summary>The slots in which less is never worse.</summary>
    public int OrderedWidth { get; }

    /// <summary>The counts before this slot are the same after the same set of jobs.</summary>
    public int FirstFamilySlot { get; }

    /// <summary>Adds the cost and the overrun of a job that ends then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Charge(Shop shop, Span<long> state, int job, long end)
    {
        // Only a job that is stuck for good passes the horizon. It counts as late by more than any other can be.
        var overrun = end >= Calendar.Never ? shop.Horizon + 1 : Math.Max(0, end - shop.FinishBy[job]);
        state[OverrunSlot] = Math.Min(MostOverrun, state[OverrunSlot] + overrun);
        state[CostSlot] = shop.Goal.Combined(state[CostSlot], shop.Goal.Charge(job, Math.Min(end, shop.Horizon)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MachineState Machine(ReadOnlySpan<long> state, int machine) =>
        new(
            state[FirstClockSlot + machine],
            Wear(state, machine),
            familySlots[machine] is var slot and not None ? (int)state[slot] - 1 : Station.NoFamily
        );

    /// <summary>A family that machines share is kept by <see cref="SetSharedFamily"/>, once all have read it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetMachine(Span<long> state, int machine, MachineState value)
    {
        state[FirstClockSlot + machine] = value.Free;
        if (wearSlots[machine] is var wear and not None)
        {
            state[wear] = value.Wear;
        }

        if (familySlots[machine] is var family and not None && family != sharedFamilySlot)
        {
            state[family] = value.Family + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetSharedFamily(Span<long> state, int family)
    {
        if (sharedFamilySlot != None)
        {
            state[sharedFamilySlot] = family + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Wear(ReadOnlySpan<long> state, int machine) =>
        wearSlots[machine] is var slot and not None ? state[slot] : 0;

    public void ClearWear(Span<long> state, int machine) => state[wearSlots[machine]] = 0;

    /// <summary>The <see cref="BufferPlaces"/> after a machine that has a limited buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<long> Places(Span<long> state, int machine) =>
        state.Slice(placeSlots[machine], machines[machine].Buffer);

    /// <summary>Sorts the places, and lifts them to their machine's clock, so that more states compare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TidyPlaces(Span<long> state)
    {
        foreach (var machine in buffered)
        {
            var places = Places(state, machine);
            foreach (ref var until in places)
            {
                until = Math.Max(until, state[FirstClockSlot + machine]);
            }

            places.Sort();
        }
    }

    /// <summary>Of two states after the same jobs, whether one is no worse in any slot from the given one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAtMost(ReadOnlySpan<long> state, ReadOnlySpan<long> other, int from = CostSlot)
    {
        for (var slot = from; slot < OrderedWidth; slot++)
        {
            if (state[slot] > other[slot])
            {
                return false;
            }
        }

        return HaveSameFamilies(state, other);
    }

    /// <summary>
    /// Of two states after the same jobs, whether in one every machine and place is free no later, and every machine is
    /// no more worn or could stop by then.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNoFurtherOn(ReadOnlySpan<long> state, ReadOnlySpan<long> other)
    {
        long leads = 0;
        for (var slot = FirstClockSlot; slot < FirstWearSlot; slot++)
        {
            leads |= other[slot] - state[slot];
        }

        for (var index = 0; leads >= 0 && index < limited.Length; index++)
        {
            if (state[FirstWearSlot + index] > other[FirstWearSlot + index])
            {
                var (station, clock) = (machines[limited[index]], FirstClockSlot + limited[index]);
                leads = other[clock] - station.Finish(state[clock], station.StopLength);
            }
        }

        return leads >= 0 && HaveSameFamilies(state, other);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HaveSameFamilies(ReadOnlySpan<long> state, ReadOnlySpan<long> other)
    {
        for (var slot = FirstFamilySlot; slot < Width; slot++)
        {
            if (state[slot] != other[slot])
            {
                return false;
            }
        }

        return true;
    }
}
