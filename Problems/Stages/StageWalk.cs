using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>
/// Places whole jobs one after the other, each on the machines on which it ends soonest. Among equals it takes the one
/// that it leaves least idle. No later job moves an earlier one. One walk serves one thread.
/// </summary>
internal sealed class StageWalk : IJobWalk
{
    public const ShopFeatures Supported = FeatureSets.Hybrid;

    // Only downtime can make a chain end later than its operations would alone, and then so many choices are tried.
    private const int MostChainsTried = 256;

    private readonly Shop shop;
    private readonly Station[] stations;
    private readonly StateLayout layout;
    private readonly int stageCount;
    private readonly JobRoute? route;

    // The stages of the operations that longest waits tie together, the machines in hand, and the best ones so far.
    private readonly int[] chain;
    private readonly int[] links;
    private readonly (int Machine, long Start)[] best;
    private (long End, long Least, int Tried) search;

    public StageWalk(Shop shop)
    {
        (this.shop, stations, layout, stageCount) = (shop, shop.Machines, shop.States, shop.Stages.Count);
        route = shop.Uses(ShopFeatures.MaxWaits) ? new(shop) : null;
        (chain, links, best) = (new int[stageCount], new int[stageCount], new (int, long)[stageCount]);
        Ends = new long[shop.JobCount * stageCount];
        Machines = new byte[Ends.Length];
    }

    /// <summary>By job and stage, when each operation ended as it was last placed.</summary>
    private long[] Ends { get; }

    /// <summary>Likewise its machine.</summary>
    private byte[] Machines { get; }

    /// <summary>
    /// How much the time that a turn takes up on a machine counts beside its end. Above 0, a job may wait for a machine
    /// that is faster or set up for it. Longest waits need 0.
    /// </summary>
    public int Thrift { get; init; }

    public bool LooksBack => !shop.Precedence.IsEmpty;

    public static StageWalk Through(Shop shop, ReadOnlySpan<int> order)
    {
        var (walk, state) = (new StageWalk(shop), new long[shop.States.Width]);
        foreach (var job in order)
        {
            walk.Append(state, job);
        }

        return walk;
    }

    public bool IsStuck(int job) =>
        Ends.AsSpan(job * stageCount, stageCount).ContainsAnyInRange(Calendar.Never, long.MaxValue);

    /// <summary>The plan of the order that was walked last.</summary>
    public int[] Plan(int[] order) => [.. Placed(order).Select(it => it.Step.Code)];

    /// <summary>Its timing. An order that breaks a precedence has one too, for the checker to judge.</summary>
    public StageTiming Timing(int[] order) =>
        shop.Precedence.Allows(order)
        && new StageTiming(shop, Plan(order)) is var earliest
        && earliest.Cost != Cost.Invalid
            ? earliest
            : StageTiming.Given(shop, WithFreeStops(order));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(Span<long> state, int job, ReadOnlySpan<bool> stopsEarly = default)
    {
        var (arrival, tied) = (shop.Release[job], 0);
        for (var first = shop.First[job]; first != Station.NoMachine; first = stations[first].Next[job])
        {
            var stage = shop.Stages.StageOf(first);
            chain[tied++] = stage;
            if (route is not null && stations[first].MaxWait[job] < Calendar.Never)
            {
                continue;
            }

            arrival =
                (tied == 1 ? Place(state, job, stage, arrival).End : PlaceChain(state, job, tied, arrival))
                + stations[first].MinWait[job];
            tied = 0;
        }

        StateLayout.Charge(shop, state, job, arrival);
    }

    /// <summary>
    /// Places one operation that no longest wait leads to or from, and says where it runs and when it ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Machine, long End) Place(Span<long> state, int job, int stage, long arrival)
    {
        var (machine, after) = Soonest(state, job, stage, Math.Max(arrival, LeadersEnd(job, stage)));
        return (machine, Keep(state, job, stage, machine, after));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Keep(Span<long> state, int job, int stage, int machine, MachineState after)
    {
        // A stuck job holds no machine, so that the others can still be judged.
        if (after.Free < Calendar.Never)
        {
            layout.SetMachine(state, machine, after);
        }

        Machines[(job * stageCount) + stage] = (byte)machine;
        return Ends[(job * stageCount) + stage] = Math.Min(after.Free, Calendar.Never);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LeadersEnd(int job, int stage)
    {
        long end = 0;
        foreach (var first in shop.Precedence.Predecessors[job])
        {
            end = Math.Max(end, Ends[(first * stageCount) + stage]);
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Machine, MachineState After) Soonest(ReadOnlySpan<long> state, int job, int stage, long arrival)
    {
        var machines = shop.Stages.MachinesOf(stage);
        var (chosen, after, wasFree, least) = (
            machines[0],
            new MachineState(Calendar.Never, 0, 0),
            -1L,
            Calendar.Never
        );
        foreach (var machine in machines)
        {
            var (station, free) = (stations[machine], state[StateLayout.FirstClockSlot + machine]);
            if (Math.Max(arrival, free) + station.P[job] <= least && station.CanTake(job))
            {
                var before = layout.Machine(state, machine);
                var trial = station.TakeWhole(before, job, arrival, stopsEarly: false);
                var price =
                    trial.Free
                    + (Thrift == 0 ? 0 : Thrift * (station.P[job] + station.PreparationAfter(before.Family, job)));
                if (price < least || (price == least && free > wasFree))
                {
                    (chosen, after, wasFree, least) = (machine, trial, free, price);
                }
            }
        }

        return (chosen, after);
    }

    private long PlaceChain(Span<long> state, int job, int count, long arrival)
    {
        search = (Calendar.Never, Calendar.Never, 0);
        TryChains(state, job, count, 0, arrival, arrival);
        var end = Calendar.Never;
        for (var link = 0; link < count; link++)
        {
            var (machine, start) =
                search.End < Calendar.Never ? best[link] : (shop.Stages.MachinesOf(chain[link])[0], Calendar.Never);
            var after = stations[machine].TakeWhole(layout.Machine(state, machine), job, start, stopsEarly: false);

            // An operation that was put off may now fit a busier machine.
            var other = Soonest(state, job, chain[link], start);
            var isSame =
                other.After.Free == after.Free && stations[other.Machine].OperationStart(after.Free, job) == start;
            end = isSame
                ? Keep(state, job, chain[link], other.Machine, other.After)
                : Keep(state, job, chain[link], machine, after);
        }

        return end;
    }

    /// <summary>The first choice is each operation's soonest machine, whose end no other choice can beat.</summary>
    private void TryChains(ReadOnlySpan<long> state, int job, int count, int link, long arrival, long reached)
    {
        if (link == count)
        {
            search.Least = search.Tried++ == 0 ? reached : search.Least;
            SettleChain(state, job, count, arrival);
            return;
        }

        var (stage, machines) = (chain[link], shop.Stages.MachinesOf(chain[link]));
        var ready = Math.Max(
            reached + (link == 0 ? 0 : stations[links[link - 1]].MinWait[job]),
            LeadersEnd(job, stage)
        );
        var soonest = Soonest(state, job, stage, ready).Machine - machines[0];
        for (
            var turn = 0;
            turn < machines.Length
                && (search.Tried == 0 || search.End > search.Least)
                && search.Tried < MostChainsTried;
            turn++
        )
        {
            var machine = links[link] = machines[(soonest + turn) % machines.Length];
            var end = stations[machine].CanTake(job)
                ? stations[machine].TakeWhole(layout.Machine(state, machine), job, ready, stopsEarly: false).Free
                : Calendar.Never;
            if (end < search.End)
            {
                TryChains(state, job, count, link + 1, arrival, end);
            }
            else
            {
                search.Tried++;
            }
        }
    }

    private void SettleChain(ReadOnlySpan<long> state, int job, int count, long arrival)
    {
        for (var link = 0; link < count; link++)
        {
            var (station, before) = (stations[links[link]], layout.Machine(state, links[link]));
            var ready = station.Ready(before, job, station.MustStop(before.Wear, job));
            route!.Starts[links[link]] = Math.Max(ready, LeadersEnd(job, chain[link]));
        }

        route!.SettleChain(links.AsSpan(0, count), job, arrival);
        if (route.Ends[links[count - 1]] is var end && end < search.End)
        {
            search.End = end;
            for (var link = 0; link < count; link++)
            {
                best[link] = (links[link], route.Starts[links[link]]);
            }
        }
    }

    private IEnumerable<(Step Step, long End)> Placed(int[] order)
    {
        foreach (var job in order)
        {
            for (var first = shop.First[job]; first != Station.NoMachine; first = stations[first].Next[job])
            {
                var slot = (job * stageCount) + shop.Stages.StageOf(first);
                yield return (new(job, Machines[slot]), Ends[slot]);
            }
        }
    }

    private IEnumerable<(Step Step, long End)> WithFreeStops(int[] order)
    {
        var states = Vectors.Of(shop.MachineCount, _ => MachineState.Fresh);
        foreach (var (step, end) in Placed(order))
        {
            var (station, before) = (stations[step.Machine], states[step.Machine]);
            states[step.Machine] = station.TakeWhole(
                before,
                step.Job,
                station.OperationStart(end, step.Job),
                stopsEarly: false
            );
            yield return (
                step with
                {
                    StopsEarly = states[step.Machine].Wear < before.Wear + station.P[step.Job],
                },
                end
            );
        }
    }
}
