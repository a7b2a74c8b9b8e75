using static FlowShopMip.Solvers.EnumeratedMachine;

namespace FlowShopMip.Solvers;

/// <summary>
/// Tries every order and every choice of stops of a general shop. It reads the instance's own fields and shares no
/// timing or cost with the solvers. Its one cut is that a start which costs as much as a whole schedule is given up.
/// </summary>
internal sealed class ShopEnumeration
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    private readonly FlowShopInstance shop;
    private readonly EnumeratedMachine[] machines;
    private readonly EnumeratedJob[] jobs;
    private readonly long cycle;

    // By position and then machine: how the machine stands before it, and the times of the job that takes it.
    private readonly Stand[][] stands;
    private readonly (long Start, long End)[][] times;
    private readonly long[][] goesOn;
    private int[] order = [];
    private int fixedJobs;
    private long best;

    public ShopEnumeration(FlowShopInstance shop)
    {
        shop.Shop.Require(Supported, "Enumeration");
        this.shop = shop;
        machines = Vectors.Of(shop.MachineCount, index => new EnumeratedMachine(shop, index));
        jobs = EnumeratedJob.All(shop);
        cycle = CommonMultiple(machines.Select(machine => machine.Cycle));
        stands = Vectors.Of(jobs.Length + 1, _ => new Stand[machines.Length]);
        times = Vectors.Of(jobs.Length, _ => new (long, long)[machines.Length]);
        goesOn = Vectors.Of(jobs.Length, _ => new long[machines.Length]);
    }

    /// <summary>The least cost of the orders that begin with so many jobs of this one, or <see cref="Cost.Invalid"/>.</summary>
    public Cost Best(int[] start, int fixedJobs)
    {
        (order, this.fixedJobs, best) = ([.. start], fixedJobs, long.MaxValue);
        Fill(0, 0);
        return Cost.Exact(best);
    }

    private void Fill(int position, long cost)
    {
        if (position == order.Length || cost >= best)
        {
            best = Math.Min(best, cost);
            return;
        }

        for (var other = position; other < (position < fixedJobs ? position + 1 : order.Length); other++)
        {
            (order[position], order[other]) = (order[other], order[position]);
            if (!order.AsSpan(position).ContainsAny(jobs[order[position]].After))
            {
                stands[position].CopyTo(stands[position + 1], 0);
                ChooseStops(position, 0, cost);
            }

            (order[position], order[other]) = (order[other], order[position]);
        }
    }

    /// <summary>Sets each machine on the job's route up for it, with a stop first or without.</summary>
    private void ChooseStops(int position, int step, long cost)
    {
        var job = order[position];
        if (step == jobs[job].Route.Length)
        {
            if (Time(position) is var end && end <= jobs[job].FinishBy)
            {
                Fill(position + 1, jobs[job].Added(shop.Objective, cost, end));
            }

            return;
        }

        var index = jobs[job].Route[step];
        var (machine, before) = (machines[index], stands[position][index]);
        var isDue = machine.Rules.Maintenance is StopsByCount rule && before.Jobs > 0 && before.Jobs % rule.Every == 0;
        foreach (
            var stops in (ReadOnlySpan<bool>)(
                machine.WorkLimit is not null && before.Jobs > 0 ? [false, true] : [isDue]
            )
        )
        {
            var wear = (stops ? 0 : before.Wear) + machine.P[job];
            var stopped = machine.Work(FreeBefore(position, index), stops ? machine.StopLength : 0).End;
            var ready = machine.Work(stopped, machine.Preparation[before.LastJob][job]).End;
            stands[position + 1][index] = new(before.Jobs + 1, job + 1, position, wear, ready);
            if (wear <= (machine.WorkLimit ?? Never))
            {
                ChooseStops(position, step + 1, cost);
            }
        }
    }

    /// <summary>The first moment after the machine's last job at which no more jobs wait than its buffer holds.</summary>
    private long FreeBefore(int position, int machine)
    {
        var before = stands[position][machine];
        var free = before.Jobs == 0 ? 0 : times[before.LastPosition][machine].End;
        while (machines[machine].Rules.Buffer is { } room)
        {
            var (waiting, firstToGo) = (0, Never);
            for (var earlier = 0; earlier < position; earlier++)
            {
                if (goesOn[earlier][machine] > free)
                {
                    (waiting, firstToGo) = (waiting + 1, Math.Min(firstToGo, goesOn[earlier][machine]));
                }
            }

            if (waiting <= room)
            {
                break;
            }

            free = firstToGo;
        }

        return free;
    }

    /// <summary>Times the job from its release, and again whenever it waits too long. Returns its end.</summary>
    private long Time(int position)
    {
        var (job, own) = (order[position], times[position]);
        var route = jobs[job].Route;
        var (latest, span) = (jobs[job].Release, 0L);
        foreach (var index in route)
        {
            own[index].Start = stands[position + 1][index].Ready;
            latest = Math.Max(latest, Math.Max(own[index].Start, machines[index].Settled));
            span += (2 * cycle) + machines[index].P[job] + machines[index].MinWait[job];
        }

        Array.Clear(goesOn[position]);
        for (var step = 0; step < route.Length; step++)
        {
            var (index, left) = (route[step], route[Math.Max(0, step - 1)]);
            var arrival = step == 0 ? jobs[job].Release : own[left].End + machines[left].MinWait[job];
            var isTied = step + 1 < route.Length && machines[index].MaxWait[job] is not null;
            own[index] = machines[index].Work(Math.Max(arrival, own[index].Start), machines[index].P[job], !isTied);
            if (own[index].End >= Never)
            {
                return Never;
            }

            if (step > 0 && (goesOn[position][left] = own[index].Start) - own[left].End > machines[left].MaxWait[job])
            {
                // Whatever fits at all fits within a cycle of each operation's arrival.
                if (own[left].Start > latest + span + Busy(route.AsSpan(0, step), own))
                {
                    return Never;
                }

                own[left].Start = own[index].Start - machines[left].MaxWait[job]!.Value - machines[left].P[job];
                step = -1;
            }
        }

        return own[route[^1]].End;
    }

    private static long Busy(ReadOnlySpan<int> route, (long Start, long End)[] own)
    {
        long sum = 0;
        foreach (var machine in route)
        {
            sum += own[machine].End - own[machine].Start;
        }

        return sum;
    }

    /// <param name="Jobs">How many the machine has had.</param>
    /// <param name="LastJob">Counted from 1, with 0 for none.</param>
    /// <param name="LastPosition">That job's.</param>
    /// <param name="Wear">Its work since its last stop.</param>
    /// <param name="Ready">When it was set up for that job.</param>
    private readonly record struct Stand(int Jobs, int LastJob, int LastPosition, long Wear, long Ready);
}
