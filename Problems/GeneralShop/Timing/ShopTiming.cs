namespace FlowShopMip.Problems;

/// <summary>Every stop and time of a plan, indexed by machine and then by position.</summary>
internal sealed class ShopTiming : ITiming
{
    private readonly long[]?[] leaves;
    private readonly int[]?[] turnsBefore;

    public ShopTiming(Shop shop, ReadOnlySpan<int> plan)
        : this(
            shop,
            [.. plan[..shop.JobCount]],
            Vectors.Of(shop.MachineCount, _ => new bool[shop.JobCount]),
            Vectors.Of(shop.MachineCount, _ => new long[shop.JobCount])
        )
    {
        var (walk, state, wear) = (new ShopWalk(shop), new long[shop.States.Width], new long[shop.MachineCount]);
        var stops = new ShopPlan.StopReader(shop, plan);
        foreach (var (k, job) in Order.Index())
        {
            walk.Append(state, job, stops.Next());
            for (var index = 0; index < wear.Length; index++)
            {
                var (machine, worn) = (shop.Machines[index], wear[index]);
                wear[index] = shop.States.Wear(state, index);
                Stops[index][k] = machine.Visits[job] && worn > 0 && wear[index] == machine.WearOf(job);
                End[index][k] = machine.Visits[job] ? walk.EndOn(state, index) : End[index][Math.Max(0, k - 1)];
            }
        }

        var listed = ShopPlan.EarlyStops(shop, [.. plan]).ToHashSet();
        foreach (var index in shop.MachinesWhere(machine => machine.ChoosesStops))
        {
            DropNeedless(shop.Machines[index], Order, Stops[index], k => listed.Contains(new(k, index)));
        }
    }

    /// <summary>A timing whose operations end when a model says, which may be later than they could.</summary>
    public ShopTiming(Shop shop, int[] order, bool[][] stops, long[][] end)
    {
        Shop = shop;
        Order = order;
        Stops = stops;
        End = end;
        leaves = new long[shop.MachineCount][];
        turnsBefore = new int[shop.MachineCount][];
    }

    public Shop Shop { get; }

    public int[] Order { get; }

    /// <summary>Whether the machine stops before the position.</summary>
    public bool[][] Stops { get; }

    /// <summary>When the operation ends. For a job that skips the machine, when the one before it there did, or 0.</summary>
    public long[][] End { get; }

    public IEnumerable<TimedTurn> Turns
    {
        get
        {
            foreach (var (k, job) in Order.Index())
            {
                for (var at = Shop.First[job]; at != Station.NoMachine; at = Shop.Machines[at].Next[job])
                {
                    yield return new(
                        job,
                        at,
                        Stops[at][k],
                        StopEnd(at, k),
                        Preparation(at, k),
                        SetupEnd(at, k),
                        End[at][k],
                        Leave(at, k)
                    );
                }
            }
        }
    }

    public long Makespan => Enumerable.Range(0, Order.Length).Max(Completion);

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

    public bool Visits(int machine, int position) => Shop.Machines[machine].Visits[Order[position]];

    /// <summary>When the job's last operation ends.</summary>
    public long Completion(int position)
    {
        var machine = Shop.MachineCount - 1;
        while (!Visits(machine, position))
        {
            machine--;
        }

        return End[machine][position];
    }

    /// <summary>The first moment of work on the operation.</summary>
    public long Start(int machine, int position) =>
        Shop.Machines[machine].OperationStart(End[machine][position], Order[position]);

    /// <summary>When the job leaves the machine, which is after its end if the buffer is full.</summary>
    public long Leave(int machine, int position) => (leaves[machine] ??= Leaves(machine))[position];

    /// <summary>The machine's job before the position, or <see cref="Station.NoJob"/>.</summary>
    public int Previous(int machine, int position) =>
        TurnBefore(machine, position) is var k and >= 0 ? Order[k] : Station.NoJob;

    /// <summary>When that job has left the machine.</summary>
    public long Free(int machine, int position) =>
        TurnBefore(machine, position) is var k and >= 0 ? Leave(machine, k) : 0;

    public long StopLength(int machine, int position) =>
        Stops[machine][position] ? Shop.Machines[machine].StopLength : 0;

    public long StopEnd(int machine, int position) =>
        Shop.Machines[machine].Finish(Free(machine, position), StopLength(machine, position));

    public long Preparation(int machine, int position) =>
        Visits(machine, position)
            ? Shop.Machines[machine].Preparation(Previous(machine, position), Order[position])
            : 0;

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
        var position = Array.FindIndex(Vectors.Of(Order.Length, Completion), end => end >= Calendar.Never);
        return position < 0 ? null : (Order[position], Array.FindIndex(End, ends => ends[position] >= Calendar.Never));
    }

    private int TurnBefore(int machine, int position) =>
        Shop.Uses(ShopFeatures.Skips) ? (turnsBefore[machine] ??= TurnsBefore(machine))[position] : position - 1;

    private int[] TurnsBefore(int machine)
    {
        var last = -1;
        return Vectors.Of(Order.Length, k => last = k > 0 && Visits(machine, k - 1) ? k - 1 : last);
    }

    private long[] Leaves(int machine)
    {
        var (station, ends) = (Shop.Machines[machine], End[machine]);
        var places = new long[Math.Max(0, station.Buffer)];
        return station.Buffer == Station.Unlimited
            ? ends
            : Vectors.Of(
                Order.Length,
                k =>
                    station.Next[Order[k]] is var next and not Station.NoMachine
                        ? BufferPlaces.Admit(places, ends[k], Start(next, k))
                        : ends[k]
            );
    }
}
