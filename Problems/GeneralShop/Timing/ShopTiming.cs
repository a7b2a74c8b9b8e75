namespace FlowShopMip.Problems;

/// <summary>Every stop and time of a plan, indexed by machine and then by position.</summary>
internal sealed class ShopTiming
{
    public ShopTiming(Shop shop, ReadOnlySpan<int> plan)
    {
        Shop = shop;
        Order = [.. plan[..shop.JobCount]];
        var listed = ShopPlan.EarlyStops(shop, [.. plan]).ToHashSet();
        Stops = Vectors.Of(shop.MachineCount, _ => new bool[Order.Length]);
        End = Vectors.Of(shop.MachineCount, _ => new long[Order.Length]);
        foreach (var (index, machine) in shop.Machines.Index())
        {
            MachineState state = default;
            for (var k = 0; k < Order.Length; k++)
            {
                var isListed = listed.Count > 0 && listed.Contains(new(k, index));
                state = machine.Take(state, k, Previous(k), Order[k], Arrival(index, k), isListed, out Stops[index][k]);
                End[index][k] = state.Free;
            }

            if (machine.ChoosesStops)
            {
                DropNeedless(machine, Order, Stops[index], k => listed.Contains(new(k, index)));
            }
        }
    }

    /// <summary>A timing whose operations end when a model says, which may be later than they could.</summary>
    public ShopTiming(Shop shop, int[] order, bool[][] stops, long[][] end)
    {
        Shop = shop;
        Order = order;
        Stops = stops;
        End = end;
    }

    public Shop Shop { get; }

    public int[] Order { get; }

    /// <summary>Whether the machine stops before the position.</summary>
    public bool[][] Stops { get; }

    /// <summary>When the operation ends.</summary>
    public long[][] End { get; }

    /// <summary>Clears the stops without which the work limit still holds, the earlier ones first.</summary>
    public static void DropNeedless(Station machine, int[] order, bool[] stops, Func<int, bool> isKept)
    {
        var (wear, work, open) = (0L, 0L, 0);
        for (var k = 0; k <= order.Length; k++)
        {
            if (k == order.Length || stops[k])
            {
                stops[open] = open > 0 && (isKept(open) || wear + work > machine.WorkLimit);
                wear = (stops[open] ? 0 : wear) + work;
                work = 0;
                open = k;
            }

            work += k < order.Length ? machine.P[order[k]] : 0;
        }
    }

    public int Previous(int position) => position == 0 ? Station.NoJob : Order[position - 1];

    public long Arrival(int machine, int position) =>
        machine == 0 ? Shop.Release[Order[position]] : End[machine - 1][position];

    /// <summary>When the machine finished the job before.</summary>
    public long Free(int machine, int position) => position == 0 ? 0 : End[machine][position - 1];

    public long StopLength(int machine, int position) =>
        Stops[machine][position] ? Shop.Machines[machine].StopLength : 0;

    public long StopEnd(int machine, int position) =>
        Shop.Machines[machine].Finish(Free(machine, position), StopLength(machine, position));

    public long Preparation(int machine, int position) =>
        Shop.Machines[machine].Preparation(Previous(position), Order[position]);

    public long SetupEnd(int machine, int position) =>
        Shop.Machines[machine].Finish(StopEnd(machine, position), Preparation(machine, position));

    /// <summary>The work since the last stop, after each position.</summary>
    public long[] Wear(int machine)
    {
        long wear = 0;
        return Vectors.Of(
            Order.Length,
            k => wear = (Stops[machine][k] ? 0 : wear) + Shop.Machines[machine].P[Order[k]]
        );
    }

    /// <summary>The first job that downtime holds up for good, and where.</summary>
    public (int Job, int Machine)? FirstStuck()
    {
        var position = Array.FindIndex(End[^1], end => end >= Calendar.Never);
        return position < 0 ? null : (Order[position], Array.FindIndex(End, ends => ends[position] >= Calendar.Never));
    }
}
